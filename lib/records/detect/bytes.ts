// What the first bytes of an input show it to be. These rules run before any text is decoded.

import { ReadError } from "../events.ts";
import { type Format, FORMATS } from "../formats.ts";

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
    name: "an .xls workbook, or an encrypted one",
    signature: "\xd0\xcf\x11\xe0",
    advice: "save it as .xlsx, with no password",
  },
  {
    name: "Parquet",
    signature: "PAR1\x15",
    advice: `convert it, as with duckdb -csv -c "FROM 'data.parquet'"`,
  },
  { name: "Arrow", signature: "ARROW1\0", advice: FOR_ARROW },
  { name: "Arrow", signature: "\xff\xff\xff\xff", advice: FOR_ARROW },
];

export const SIGNATURES = [
  GZIP_SIGNATURE,
  ...[...Object.values(FORMATS), ...RULES].flatMap(({ signature }) => signature ?? []),
];

/** The format that starts with `signature`, or `undefined` for text. Throws if it has no reader. */
export function detectBytes(signature: string | undefined): Format | undefined {
  const rule = RULES.find((rule) => rule.signature === signature);
  if (rule) throw new ReadError({ problem: `this is ${rule.name}; ${rule.advice}` });
  return signature
    ? Object.values(FORMATS).find((format) => format.signature === signature)
    : undefined;
}
