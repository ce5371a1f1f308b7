// The XML of a written workbook, other than its rows.

import { escapeXml } from "./cell_syntax.ts";
import { APP_NAME } from "./workbook.ts";

const DECLARATION = '<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n';
const SCHEMAS = "http://schemas.openxmlformats.org";
const MAIN = `${SCHEMAS}/spreadsheetml/2006/main`;
const RELATIONSHIPS = `${SCHEMAS}/officeDocument/2006/relationships`;

export const SHEET_PATH = "xl/worksheets/sheet1.xml";
export const HEADER_STYLE = 1;
const FIRST_CUSTOM_FORMAT = 164;

/** Gives each number format a style as it is first used. */
export class Styles {
  readonly #byCode = new Map<string, number>();

  /** The index of the style that has the format `code`. */
  of(code: string): number {
    const style = this.#byCode.get(code);
    if (style !== undefined) return style;
    return this.#byCode.set(code, HEADER_STYLE + 1 + this.#byCode.size).get(code)!;
  }

  toXml(): string {
    const codes = [...this.#byCode.keys()];
    const list = (name: string, items: string[]) =>
      items.length > 0 ? `<${name} count="${items.length}">${items.join("")}</${name}>` : "";
    const font = (weight: string) => `<font>${weight}<sz val="11"/><name val="Calibri"/></font>`;
    const style = (format: number, font = 0) =>
      `<xf numFmtId="${format}" fontId="${font}" fillId="0" borderId="0" xfId="0" applyNumberFormat="1" applyFont="1"/>`;
    return [
      `${DECLARATION}<styleSheet xmlns="${MAIN}">`,
      list(
        "numFmts",
        codes.map((code, index) =>
          `<numFmt numFmtId="${FIRST_CUSTOM_FORMAT + index}" formatCode="${escapeXml(code)}"/>`
        ),
      ),
      list("fonts", ["", "<b/>"].map(font)),
      list(
        "fills",
        ["none", "gray125"].map((type) => `<fill><patternFill patternType="${type}"/></fill>`),
      ),
      list("borders", ["<border><left/><right/><top/><bottom/><diagonal/></border>"]),
      list("cellStyleXfs", ['<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>']),
      list("cellXfs", [
        style(0),
        style(0, 1),
        ...codes.map((_, index) => style(FIRST_CUSTOM_FORMAT + index)),
      ]),
      list("cellStyles", ['<cellStyle name="Normal" xfId="0" builtinId="0"/>']),
      "</styleSheet>",
    ].join("");
  }
}

/** All that comes before a sheet's rows. `widths` are in characters. */
export function sheetStart(widths: readonly number[]): string {
  const columns = widths.map((width, index) =>
    `<col min="${index + 1}" max="${index + 1}" width="${width}" customWidth="1"/>`
  );
  return `${DECLARATION}<worksheet xmlns="${MAIN}"><sheetViews><sheetView workbookViewId="0">` +
    '<pane ySplit="1" topLeftCell="A2" activePane="bottomLeft" state="frozen"/></sheetView></sheetViews>' +
    `${columns.length > 0 ? `<cols>${columns.join("")}</cols>` : ""}<sheetData>`;
}

/** The last cell of a table, such as `{ column: "D", row: 12 }`. */
export interface Corner {
  readonly column: string;
  readonly row: number;
}

export function sheetEnd(corner: Corner | undefined): string {
  return `</sheetData>${
    corner ? `<autoFilter ref="A1:${corner.column}${corner.row}"/>` : ""
  }</worksheet>`;
}

/**
 * The parts that are known before any row is, by their paths. Programs that sniff a file's type
 * need them first.
 */
export function leadingParts(): Record<string, string> {
  const types = Object.entries({
    "xl/workbook.xml": "sheet.main",
    [SHEET_PATH]: "worksheet",
    "xl/styles.xml": "styles",
  })
    .map(([path, type]) =>
      `<Override PartName="/${path}" ContentType="application/vnd.openxmlformats-officedocument.spreadsheetml.${type}+xml"/>`
    );
  return {
    "[Content_Types].xml": `${DECLARATION}<Types xmlns="${SCHEMAS}/package/2006/content-types">` +
      '<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/>' +
      `<Default Extension="xml" ContentType="application/xml"/>${types.join("")}</Types>`,
    "_rels/.rels": relationships({ officeDocument: "xl/workbook.xml" }),
    "xl/_rels/workbook.xml.rels": relationships({
      worksheet: "worksheets/sheet1.xml",
      styles: "styles.xml",
    }),
  };
}

export function workbookXml(title: string, corner: Corner | undefined): string {
  // Excel refuses these characters in a sheet's name, a longer name, and this one word.
  const name = escapeXml(
    title.replace(/[\\/?*:[\]']/g, "_").slice(0, 31).toWellFormed().replace(/^history$/i, "$&_"),
  );
  // LibreOffice shows a filter only if it has this name too.
  const filter = corner &&
    `<definedNames><definedName name="_xlnm._FilterDatabase" localSheetId="0" hidden="1">'${name}'!$A$1:$${corner.column}$${corner.row}</definedName></definedNames>`;
  return `${DECLARATION}<workbook xmlns="${MAIN}" xmlns:r="${RELATIONSHIPS}"><fileVersion appName="${APP_NAME}"/>` +
    `<bookViews><workbookView/></bookViews><sheets><sheet name="${name}" sheetId="1" r:id="rId1"/></sheets>${
      filter ?? ""
    }</workbook>`;
}

function relationships(targets: Record<string, string>): string {
  const items = Object.entries(targets).map(([type, target], index) =>
    `<Relationship Id="rId${index + 1}" Type="${RELATIONSHIPS}/${type}" Target="${target}"/>`
  );
  return `${DECLARATION}<Relationships xmlns="${SCHEMAS}/package/2006/relationships">${
    items.join("")
  }</Relationships>`;
}
