/** `name` with one character dropped, doubled or swapped with the next. */
export function typosOf(name: string): string[] {
  const typos = [...name].flatMap((char, index) => {
    const [before, after] = [name.slice(0, index), name.slice(index + 1)];
    return [
      before + after,
      before + char + char + after,
      before + after.slice(0, 1) + char + after.slice(1),
    ];
  });
  return [...typos, name.replaceAll("__", "_")].filter(Boolean);
}
