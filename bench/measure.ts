/** Figures, with the words that label them. */
export interface Table {
  readonly title: string;
  readonly head: string[];
  readonly rows: (string | number)[][];
}

const SAMPLE_MS = 12;

export function median(values: readonly number[]): number {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** The time for one input. Results are kept, so that no engine can skip making them. */
export function nanoseconds(job: (input: never) => unknown, inputs: unknown[]): number {
  const results = new Array(inputs.length);
  const start = performance.now();
  let passes = 0;
  for (; performance.now() - start < SAMPLE_MS; passes++) {
    for (let index = 0; index < inputs.length; index++) {
      results[index] = job(inputs[index] as never);
    }
  }
  return (performance.now() - start) * 1e6 / passes / inputs.length;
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
      median(samples[name].map((time, round) => time / samples[base][round])),
  };
}

/** Hands a table to main.ts, which runs each benchmark as a process. */
export function report(table: Table): void {
  console.log(JSON.stringify(table));
}
