// Which delimiter a table uses, where the model's names do not show it. The first rule that applies
// decides.

import type { ReadJob } from "../events.ts";
import { isValue, typeOfCell } from "../table/cell_types.ts";
import { type Sample, usualWidth } from "../table/header_by_shape.ts";

/** The samples, one for each delimiter, with the one that the file's name suggests first. */
type Rule = (samples: readonly Sample[], job: ReadJob) => Sample | undefined;

const RULES: readonly Rule[] = [byFileName, byGivenHeader, bestSample];

export function detectDelimiter(samples: readonly Sample[], job: ReadJob): Sample {
  return RULES.reduce<Sample | undefined>((found, rule) => found ?? rule(samples, job), undefined)!;
}

/** A `.tsv` file is split on tabs, unless it has none and another delimiter splits it evenly. */
function byFileName(samples: readonly Sample[], job: ReadJob): Sample | undefined {
  if (!job.namedFormat?.delimiter) return undefined;
  const [named] = samples;
  const { rows } = byGivenHeader(samples, job) ?? bestSample(samples);
  const isMisnamed = named.rows.every(({ cells }) => cells.length === 1) &&
    rows.every(({ cells }) => cells.length === rows[0].cells.length);
  return isMisnamed ? undefined : named;
}

/** Where the header's line is given, the delimiter must split that line, if any does. */
function byGivenHeader(samples: readonly Sample[], { options }: ReadJob): Sample | undefined {
  const splitting = samples.filter(({ rows }) => rows[0]?.cells.length > 1);
  return options.header && splitting.length > 0 ? bestSample(splitting) : undefined;
}

/**
 * The sample whose rows agree best on a width. Of those that nearly tie, the one with most values.
 */
function bestSample(samples: readonly Sample[]): Sample {
  const scores = samples.map((sample) => {
    const all = sample.comment ? [sample.comment, ...sample.rows] : sample.rows;
    const rows = all.filter(({ cells, issue }) => cells.length > 1 && !issue);
    const width = usualWidth(rows);
    const usual = rows.filter(({ cells }) => cells.length === width);
    const cells = usual.at(-1)?.cells ?? [];
    const values = cells.filter((cell) => isValue(typeOfCell(cell))).length;
    // `1,5;2,5` has two numbers either way, but a comma leaves some text between them.
    return { sample, width, count: usual.length, values: values && values + values / width };
  });
  const most = Math.max(...scores.map(({ count }) => count));
  return scores.filter(({ count }) => count >= most * 0.75)
    .sort((a, b) => b.values - a.values || b.count - a.count || b.width - a.width)[0].sample;
}
