// Workbooks made of plain XML, so that a test can spell each cell as a producer would.

import { Buffer } from "node:buffer";
import { crc32, deflateRawSync } from "node:zlib";

function struct(...fields) {
  return Buffer.concat(fields.map(([length, value]) => {
    const bytes = Buffer.alloc(8);
    bytes.writeBigUInt64LE(BigInt(value));
    return bytes.subarray(0, length);
  }));
}

/** `claimedSize` makes the directory lie about how much each part unpacks to. */
export function zip(parts, { isStored, isZip64, flags = 0, claimedSize } = {}) {
  const [locals, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(parts)) {
    const [name, data] = [Buffer.from(path), Buffer.from(content)];
    const packed = isStored ? data : deflateRawSync(data);
    const numbers = [claimedSize?.[path] ?? data.length, packed.length, offset];
    const [size, packedSize, place] = isZip64 ? numbers.map(() => 0xffffffff) : numbers;
    const extra = isZip64 ? struct([2, 1], [2, 24], ...numbers.map((one) => [8, one])) : struct();
    const common = [
      [2, 20],
      [2, flags],
      [2, isStored ? 0 : 8],
      [4, 0],
      [4, crc32(data)],
      [4, packedSize],
      [4, size],
      [2, name.length],
    ];
    locals.push(Buffer.concat([struct([4, 0x04034b50], ...common, [2, 0]), name, packed]));
    directory.push(
      struct([4, 0x02014b50], [2, 20], ...common, [2, extra.length], [6, 0], [4, 0], [4, place]),
      name,
      extra,
    );
    offset += locals.at(-1).length;
  }
  const [listing, count] = [Buffer.concat(directory), locals.length];
  const wide = isZip64
    ? struct(
      [4, 0x06064b50],
      [8, 44],
      [4, 0],
      [8, 0],
      [8, count],
      [8, count],
      [8, listing.length],
      [8, offset],
      [4, 0x07064b50],
      [4, 0],
      [8, offset + listing.length],
      [4, 1],
    )
    : struct();
  const end = struct([4, 0x06054b50], [4, 0], [2, count], [2, count], [4, listing.length], [
    4,
    isZip64 ? 0xffffffff : offset,
  ], [2, 0]);
  return new Uint8Array(Buffer.concat([...locals, listing, wide, end]));
}

/** The styles that `s` can name: a built-in format's number, or a code. */
const FORMATS = {
  general: 0,
  day: 14,
  dateTime: 22,
  time: 21,
  duration: 46,
  percent: 10,
  zip: "00000",
  money: "[Red]0.00\\ &quot;days&quot;",
  month: "[$-407]mmm yy",
};

export const number = (stored, format = "general") => ({
  xml: ` s="${Object.keys(FORMATS).indexOf(format)}"><v>${stored}</v>`,
});
export const typed = (type, inner) => ({ xml: ` t="${type}">${inner}` });

function cellXml(cell) {
  if (cell === null) return "<c/>";
  const { xml } = typeof cell === "string"
    ? typed("inlineStr", `<is><t>${cell}</t></is>`)
    : typeof cell === "number"
    ? number(cell)
    : cell;
  return `<c${xml}</c>`;
}

/** Its rows and cells have no addresses. */
export function sheetXml(rows, after = "") {
  return `<worksheet><dimension ref="A1"/><sheetData>${
    rows.map((cells) => `<row>${cells.map(cellXml).join("")}</row>`).join("")
  }</sheetData>${after}</worksheet>`;
}

/** The parts of a workbook, none under its usual name. A sheet is rows, or XML. */
export function workbookParts(sheets, { settings = "", strings = "" } = {}) {
  const names = Object.keys(sheets);
  const relate = (id, type, target) =>
    `<Relationship Id="${id}" Type="http://example.com/${type}" Target="${target}"/>`;
  const codes = Object.values(FORMATS);
  return {
    "_rels/.rels": `<Relationships>${relate("a", "officeDocument", "/Book.xml")}</Relationships>`,
    "book.xml": `<workbook>${settings}<sheets>${
      names.map((name, n) =>
        `<sheet name="${name}" r:id="s${n}" ${name.startsWith("Hidden") ? 'state="hidden"' : ""}/>`
      ).join("")
    }</sheets></workbook>`,
    "_rels/book.xml.rels": `<Relationships>${
      names.map((name, n) =>
        relate(`s${n}`, name === "Chart" ? "chartsheet" : "worksheet", `a/../${n}.xml`)
      ).join("")
    }${relate("t", "sharedStrings", "t.xml")}${relate("f", "styles", "f.xml")}</Relationships>`,
    ...Object.fromEntries(
      names.map((
        name,
        n,
      ) => [`${n}.xml`, Array.isArray(sheets[name]) ? sheetXml(sheets[name]) : sheets[name]]),
    ),
    "t.xml": `<sst>${strings}</sst>`,
    "f.xml": `<styleSheet><numFmts>${
      codes.map((code, n) => `<numFmt numFmtId="${200 + n}" formatCode="${code}"/>`).join("")
    }</numFmts><cellStyleXfs><xf numFmtId="14"/></cellStyleXfs><cellXfs>${
      codes.map((code, n) => `<xf numFmtId="${typeof code === "number" ? code : 200 + n}"/>`).join(
        "",
      )
    }</cellXfs></styleSheet>`,
  };
}

export const workbook = (sheets, options) => zip(workbookParts(sheets, options), options);
