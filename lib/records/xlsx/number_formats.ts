// Whether a number format shows a date, a time, a percentage or padded digits. A reader needs no
// more.

export interface NumberFormat {
  readonly type: "number" | "percent" | "padded" | "day" | "dateTime" | "time" | "duration";
  /** For `padded`: how many digits are shown. */
  readonly width?: number;
}

export const GENERAL: NumberFormat = { type: "number" };

/** The formats that a file refers to without spelling them out. From 27 on, most are East Asian. */
const BUILT_IN: Partial<Record<NumberFormat["type"], readonly number[]>> = {
  percent: [9, 10, 67, 68],
  day: [
    14,
    15,
    16,
    17,
    27,
    28,
    29,
    30,
    31,
    34,
    35,
    36,
    50,
    51,
    52,
    53,
    54,
    55,
    56,
    57,
    58,
    71,
    72,
    73,
    74,
    81,
  ],
  dateTime: [22, 77],
  time: [18, 19, 20, 21, 32, 33, 45, 47, 75, 76, 78, 80],
  duration: [46, 79],
};

export function builtInFormat(id: number): NumberFormat {
  const [type] = Object.entries(BUILT_IN).find(([, ids]) => ids.includes(id)) ?? ["number"];
  return { type } as NumberFormat;
}

/** Quoted text, an escaped character, padding, and brackets other than those of `[h]`. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/gi;

export function parseFormat(code: string): NumberFormat {
  const [first] = code.split(";");
  if (/^0{2,30}$/.test(first)) return { type: "padded", width: first.length };
  const [tokens] = code.slice(0, 1000).replace(LITERALS, "").toLowerCase().replace(
    /general|e[-+]/g,
    "0",
  ).split(";");
  if (tokens.includes("[")) return { type: "duration" };
  const hasTime = /[hs]/.test(tokens);
  // An `m` beside hours or seconds is minutes. `e` is the year of an era.
  const hasDay = /[yd]|mmm/.test(tokens) ||
    !hasTime && /[me]/.test(tokens) && !/[0#?]/.test(tokens);
  if (hasDay || hasTime) return { type: !hasDay ? "time" : hasTime ? "dateTime" : "day" };
  return tokens.includes("%") ? { type: "percent" } : GENERAL;
}
