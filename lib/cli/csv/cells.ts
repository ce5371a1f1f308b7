// deno-lint-ignore no-import-prefix -- Deno applies no import map to a module loaded by URL.
import { Parser as CsvParser } from "npm:csv-parse@7.0.3";

/** Makes the function that gives the cells of one whole row. If it `isPadded`, as `a, b` is, they are trimmed. */
export function cellReader(delimiter: string, isPadded = false): (row: string) => string[] {
  let cells: string[] = [];
  const parser = new CsvParser({
    delimiter,
    record_delimiter: "\n",
    relax_column_count: true,
    relax_quotes: true,
    ltrim: isPadded,
    skip_empty_lines: true,
    on_record: (record) => void (cells = record),
  });
  return (row) => {
    if (!isPadded && !row.includes('"')) return splitPlain(row, delimiter);
    // The parser looks a few bytes ahead, so empty lines push the row through.
    parser.write(`${row}\n\n\n\n`);
    return cells;
  };
}

/** `row.split` calls out of compiled code, and takes twice as long. */
function splitPlain(row: string, delimiter: string): string[] {
  const cells = [];
  let start = 0;
  for (let end; (end = row.indexOf(delimiter, start)) !== -1; start = end + delimiter.length) {
    cells.push(row.slice(start, end));
  }
  cells.push(row.slice(start));
  return cells;
}
