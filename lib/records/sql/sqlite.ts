import type { TagBody } from "../../core/tag.ts";
import type { WriteOptions } from "../types.ts";
import type { RecordWriter, WriteJob } from "../writer.ts";
import { base64ToHex, ScriptWriter, type SqlDialect } from "./script.ts";

const ROWS_PER_INSERT = 200;

const SQLITE: SqlDialect = {
  name: "SQLite",
  types: {
    text: "TEXT",
    boolean: "INTEGER",
    integer: "INTEGER",
    bigint: "INTEGER",
    float: "REAL",
    // A numeric column would round it to a float.
    decimal: "TEXT",
    number: "NUMERIC",
    day: "TEXT",
    time: "TEXT",
    dateTime: "TEXT",
    zoned: "TEXT",
    instant: "TEXT",
    bytes: "BLOB",
    json: "TEXT",
  },
  // The shell would otherwise go on after an error, and commit the rest.
  preamble: ".bail on\n",
  nullLiteral: "NULL",

  whyBadName(name, others) {
    const fold = (text: string) => text.replace(/[A-Z]/g, (letter) => letter.toLowerCase());
    if (others.some((other) => fold(other) === fold(name))) {
      return "it differs from another only in case";
    }
  },

  literal(text, type, refuse) {
    switch (type) {
      case "boolean":
        return text === "true" ? "1" : "0";
      case "integer":
        return text;
      case "bigint":
      case "number":
        if (!/^-?\d+$/.test(text)) return floatLiteral(+text);
        return BigInt.asIntN(64, BigInt(text)) === BigInt(text)
          ? text
          : refuse("would round an integer of more than 64 bits; use t.decimal");
      case "float":
        return floatLiteral(+text);
      case "bytes":
        return `x'${base64ToHex(text)}'`;
      default:
        // The shell reads by lines and drops a CR, so each row stays on one line.
        return /\p{Cc}/u.test(text)
          ? `json_extract(${quoteText(JSON.stringify(text))}, '$')`
          : quoteText(text);
    }
  },

  quote: "'",
  rowStart: (index, target) =>
    index % ROWS_PER_INSERT > 0
      ? ",\n("
      : `${index > 0 ? ";\n" : ""}INSERT INTO ${target} VALUES\n(`,
  separator: ", ",
  rowEnd: ")",
  ending: (count) => count > 0 ? ";\n" : "",
};

function quoteText(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

/** SQLite may read a long literal as the float next to it. Division and `ieee754` are exact. */
function floatLiteral(number: number): string {
  const text = `${number}`;
  const [, whole, fraction = ""] = /^(-?\d+)(?:\.(\d+))?$/.exec(text) ?? [];
  if (whole && text.length <= 16) {
    return fraction.length <= 4 ? text : `${Number(whole + fraction)} / 1e${fraction.length}`;
  }
  const view = new DataView(new ArrayBuffer(8));
  view.setFloat64(0, number);
  return `ieee754_from_blob(x'${view.getBigUint64(0).toString(16).padStart(16, "0")}')`;
}

export function openWriter({ tag, options, bytes }: WriteJob): RecordWriter {
  return new ScriptWriter(SQLITE, tag, options, bytes);
}

export function schemaOf(tag: TagBody, options: WriteOptions): string {
  return new ScriptWriter(SQLITE, tag, options).createTable;
}
