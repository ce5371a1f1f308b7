import type { TagBody } from "../../core/tag.ts";
import type { WriteOptions } from "../types.ts";
import type { RecordWriter, WriteJob } from "../writer.ts";
import { base64ToHex, ScriptWriter, type SqlDialect } from "./script.ts";

const MAX_NAME_BYTES = 63;
const SYSTEM_COLUMNS = ["tableoid", "xmin", "cmin", "xmax", "cmax", "ctid"];
const ESCAPES: Record<string, string> = { "\\": "\\\\", "\n": "\\n", "\r": "\\r", "\t": "\\t" };

const POSTGRES: SqlDialect = {
  name: "PostgreSQL",
  types: {
    text: "text",
    boolean: "boolean",
    integer: "bigint",
    bigint: "numeric",
    float: "double precision",
    decimal: "numeric",
    number: "numeric",
    day: "date",
    time: "time",
    dateTime: "timestamp",
    zoned: "timestamptz",
    instant: "timestamptz",
    bytes: "bytea",
    json: "jsonb",
  },
  // After a failed COPY, psql would otherwise run the rows as commands.
  preamble: "\\set ON_ERROR_STOP on\nSET client_encoding = 'UTF8';\n",
  nullLiteral: "\\N",

  whyBadName(name) {
    if (name === "") return "it is empty";
    if (SYSTEM_COLUMNS.includes(name)) return "it is that of a system column";
    if (new TextEncoder().encode(name).length > MAX_NAME_BYTES) {
      return `it would be cut to ${MAX_NAME_BYTES} bytes`;
    }
  },

  literal(text, type, refuse) {
    switch (type) {
      case "json":
        if (/(?<!\\)(?:\\\\)*\\u(?:0000|d[89a-f])/.test(text)) {
          refuse("cannot hold a NUL character, or half of a surrogate pair, in JSON");
        }
        return escapeCell(text);
      case "text":
        return escapeCell(text);
      case "bytes":
        return `\\\\x${base64ToHex(text)}`;
      case "day":
      case "time":
      case "dateTime":
      case "zoned":
      case "instant": {
        const iso = type === "zoned" ? toUtc(text) : text;
        if (/^(?:[-+]|0000)/.test(iso)) refuse("is given only the years from 1 to 9999");
        if (/\.\d{6}0*[1-9]/.test(iso)) refuse("would round a time to microseconds; use t.str");
        return iso.replace(/(\.\d{6})0+/, "$1");
      }
      default:
        return text;
    }
  },

  quote: "",
  rowStart: (index, target) => index === 0 ? `COPY ${target} FROM STDIN;\n` : "",
  separator: "\t",
  rowEnd: "\n",
  ending: (count) => count > 0 ? "\\.\n" : "",
};

function escapeCell(text: string): string {
  return text.replace(/[\\\n\r\t]/g, (char) => ESCAPES[char]);
}

/**
 * A table that exists may have a `timestamp` column, which would drop an offset without applying
 * it.
 */
function toUtc(text: string): string {
  const [, time, fraction = "", offset] = /^(.*?)(\.\d+)?(Z|[-+]\d\d:\d\d)$/.exec(text)!;
  if (offset === "Z" || /^[-+]/.test(time)) return text;
  return `${new Date(time + offset).toISOString().slice(0, -5)}${fraction}Z`;
}

export function openWriter({ tag, options, bytes }: WriteJob): RecordWriter {
  return new ScriptWriter(POSTGRES, tag, options, bytes);
}

export function schemaOf(tag: TagBody, options: WriteOptions): string {
  return new ScriptWriter(POSTGRES, tag, options).createTable;
}
