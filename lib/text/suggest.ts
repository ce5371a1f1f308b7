import { quote } from "./quote.ts";

/** The choice that `word` most likely misspells, if any is close. */
export function nearest(word: string, choices: Iterable<string>): string | undefined {
  const typed = simplify(word);
  let fewestEdits = typed.length < 3 ? 1 : typed.length < 5 ? 2 : 3;
  let best: string | undefined;
  for (const choice of choices) {
    const meant = simplify(choice);
    if (Math.abs(meant.length - typed.length) >= fewestEdits) continue;
    const edits = countEdits(typed, meant);
    if (edits < fewestEdits) [best, fewestEdits] = [choice, edits];
  }
  return best;
}

/** The end of a message: `; did you mean "paid"?`, or nothing. */
export function didYouMean(word: string, choices: Iterable<string>): string {
  const meant = nearest(word, choices);
  return meant === undefined ? "" : `; did you mean ${quote(meant)}?`;
}

function simplify(word: string): string {
  return word.toLowerCase().replace(/[-_ ]/g, "");
}

/** Edit distance, with two swapped neighbours counting as one edit. */
function countEdits(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = [...Array(b.length + 1).keys()];
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      row[j] = Math.min(last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
      const swapped = i > 1 && j > 1 && a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      if (swapped) row[j] = Math.min(row[j], beforeLast[j - 2] + 1);
    }
    [beforeLast, last] = [last, row];
  }
  return last[b.length];
}
