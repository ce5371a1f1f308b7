// What the first bytes of an input show it to be. These rules run before any text is decoded.

import { ReadError } from "../events.ts";

interface ByteRule {
  readonly name: string;
  /** The first bytes, as Latin-1 text. */
  readonly signature: string;
  readonly advice: string;
}

export const GZIP_SIGNATURE = "\x1f\x8b";

const FOR_ARROW = "convert it, as with pyarrow.csv.write_csv";

const RULES: readonly ByteRule[] = [
  { name: "zstd data", signature: "\x28\xb5\x2f\xfd", advice: "unpack it first" },
  {
    name: "an Excel workbook or a zip archive",
    signature: "PK\x03\x04",
    advice: "save the sheet as CSV, or unpack the archive",
  },
  { name: "an Excel workbook", signature: "\xd0\xcf\x11\xe0", advice: "save the sheet as CSV" },
  {
    name: "Parquet",
    signature: "PAR1\x15",
    advice: `convert it, as with duckdb -csv -c "FROM 'data.parquet'"`,
  },
  { name: "Arrow", signature: "ARROW1\0", advice: FOR_ARROW },
  { name: "Arrow", signature: "\xff\xff\xff\xff", advice: FOR_ARROW },
];

export const SIGNATURES = [GZIP_SIGNATURE, ...RULES.map(({ signature }) => signature)];

/** Throws if an input that starts with `signature` is in a format that has no reader. */
export function refuseSignature(signature: string | undefined): void {
  const rule = RULES.find((rule) => rule.signature === signature);
  if (rule) throw new ReadError({ problem: `this is ${rule.name}; ${rule.advice}` });
}
