export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Runs the jobs in turn, round after round, so that a noisy moment touches all of them alike. */
export function interleave(jobs: Record<string, () => number>, rounds: number) {
  const names = Object.keys(jobs);
  const samples = Object.fromEntries(names.map((name) => [name, [] as number[]]));
  for (let round = 0; round < rounds; round++) {
    for (const offset of names.keys()) {
      const name = names[(round + offset) % names.length];
      samples[name].push(jobs[name]());
    }
  }
  return {
    median: (name: string) => median(samples[name]),
    /** The median, over the rounds, of one job's time over another's. */
    ratio: (name: string, base: string) =>
      median(samples[name].map((time, round) => time / samples[base][round])).toFixed(2),
  };
}

export function printTable(title: string, [head, ...rows]: string[][]): void {
  const lines = [head, head.map(() => "---"), ...rows].map((cells) => `| ${cells.join(" | ")} |`);
  console.log(`\n${title}\n\n${lines.join("\n")}`);
}
