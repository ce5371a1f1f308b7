// What a workbook says of its sheets, and what they share: strings, formats and the date system.

import { MAX_HELD_BYTES } from "../../limits.ts";
import type { RandomAccess } from "../../text/files.ts";
import { printable } from "../../text/quote.ts";
import { ReadError } from "../events.ts";
import { RichText, unescapeString } from "./cell_syntax.ts";
import { builtInFormat, type NumberFormat, parseFormat } from "./number_formats.ts";
import { decodeXml, type XmlHandler, XmlScanner } from "./xml.ts";
import { damaged, Zip, type ZipEntry } from "./zip_reader.ts";

export interface SheetInfo {
  readonly name: string;
  readonly isHidden: boolean;
  /** Absent for a chart, or any other sheet with no cells. */
  readonly entry: ZipEntry | undefined;
}

export interface Workbook {
  readonly zip: Zip;
  readonly sheets: readonly SheetInfo[];
  readonly strings: readonly string[];
  /** By the index of a cell's style. */
  readonly formats: readonly NumberFormat[];
  readonly is1904: boolean;
  /** Whether its producer asks for each formula to be calculated again. */
  readonly isUncalculated: boolean;
  /** Whether this library wrote it, and so told `null`, `""` and a missing value apart. */
  readonly isOurs: boolean;
}

/** What our writer gives as the application's name. */
export const APP_NAME = "powerdataclass";

interface Relationship {
  /**
   * The last word of the relationship's type, which is the same in strict and transitional files.
   */
  readonly type: string;
  readonly entry: ZipEntry | undefined;
}

export async function openWorkbook(file: RandomAccess): Promise<Workbook> {
  const zip = await Zip.open(file);
  const main = partOfType(await readRelationships(zip, ""), "officeDocument") ??
    zip.find("xl/workbook.xml");
  if (!main || main.name.endsWith(".bin")) throw notAWorkbook(zip);
  const related = await readRelationships(zip, main.name);
  const sheets: SheetInfo[] = [];
  const settings = { is1904: false, isUncalculated: false, isOurs: false };
  await readPart(zip, main, {
    open(name, element) {
      const isSet = (attribute: string) => ["1", "true"].includes(element.attribute(attribute)!);
      if (name === "workbookPr") settings.is1904 ||= isSet("date1904");
      if (name === "calcPr") settings.isUncalculated = isSet("fullCalcOnLoad");
      if (name === "fileVersion") settings.isOurs = element.attribute("appName") === APP_NAME;
      if (name !== "sheet") return;
      const { type = "worksheet", entry } = related.get(element.attribute("id")!) ?? {};
      const isHidden = (element.attribute("state") ?? "visible") !== "visible";
      if (type === "worksheet" && !entry && !isHidden) throw damaged("a sheet is missing");
      sheets.push({
        name: unescapeString(element.attribute("name") ?? ""),
        isHidden,
        entry: type === "worksheet" ? entry : undefined,
      });
    },
  });
  if (sheets.length === 0) throw notAWorkbook(zip);
  const strings = await readStrings(zip, partOfType(related, "sharedStrings"));
  return {
    zip,
    sheets,
    strings,
    formats: await readFormats(zip, partOfType(related, "styles")),
    ...settings,
  };
}

function notAWorkbook(zip: Zip): ReadError {
  const name = zip.find("xl/workbook.bin")
    ? "an .xlsb workbook"
    : zip.find("content.xml") && "an OpenDocument file, such as .ods";
  return new ReadError({
    problem: name
      ? `this is ${name}; save it as .xlsx`
      : "this is a zip archive, but no workbook; unpack it first",
  });
}

export function tooLargeToUnpack({ name }: ZipEntry): ReadError {
  return new ReadError({
    problem: `${printable(name)} in this workbook unpacks to more than the limit of ${
      MAX_HELD_BYTES >> 20
    } MiB`,
  });
}

async function readPart(zip: Zip, entry: ZipEntry | undefined, handler: XmlHandler): Promise<void> {
  if (!entry) return;
  if (entry.size > MAX_HELD_BYTES) throw tooLargeToUnpack(entry);
  const scanner = new XmlScanner(handler);
  for await (const text of decodeXml(zip.read(entry))) scanner.push(text);
  scanner.end();
}

function partOfType(
  related: ReadonlyMap<string, Relationship>,
  type: string,
): ZipEntry | undefined {
  const found = [...related.values()].filter((one) => one.type === type);
  return found.find(({ entry }) => entry)?.entry;
}

/** The parts that the part at `path` refers to, by their ids. */
async function readRelationships(zip: Zip, path: string): Promise<Map<string, Relationship>> {
  const [, folder, name] = /^(.*[\\/]|)([^]*)$/.exec(path)!;
  const related = new Map<string, Relationship>();
  await readPart(zip, zip.find(`${folder}_rels/${name}.rels`), {
    open(name, element) {
      if (name !== "Relationship") return;
      const [id, type, target] = ["Id", "Type", "Target"].map((name) =>
        element.attribute(name) ?? ""
      );
      const entry = zip.find(resolvePath(folder, target)) ?? zip.find(target);
      related.set(id, { type: type.slice(type.lastIndexOf("/") + 1), entry });
    },
  });
  return related;
}

function resolvePath(folder: string, target: string): string {
  const names: string[] = [];
  for (const name of (target.startsWith("/") ? target : folder + target).split(/[\\/]/)) {
    if (name === "..") names.pop();
    else if (name !== "." && name !== "") names.push(name.replaceAll("%20", " "));
  }
  return names.join("/");
}

async function readStrings(zip: Zip, entry: ZipEntry | undefined): Promise<string[]> {
  const strings: string[] = [];
  const item = new RichText();
  await readPart(zip, entry, {
    get wantsText() {
      return item.wantsText;
    },
    open: (name) => item.open(name),
    text: (text) => item.add(text),
    close: (name) => name === "si" ? void strings.push(item.take()) : item.close(name),
  });
  return strings;
}

async function readFormats(zip: Zip, entry: ZipEntry | undefined): Promise<NumberFormat[]> {
  const byId = new Map<number, NumberFormat>();
  const ids: number[] = [];
  // The section matters, since named styles and conditional formats use the same element names.
  let section = "";
  await readPart(zip, entry, {
    open(name, element) {
      const id = Number(element.attribute("numFmtId") ?? 0);
      if (name === "numFmts" || name === "cellXfs") section = name;
      if (name === "numFmt" && section === "numFmts") {
        byId.set(id, parseFormat(element.attribute("formatCode") ?? ""));
      }
      if (name === "xf" && section === "cellXfs") ids.push(id);
    },
    close(name) {
      if (name === section) section = "";
    },
  });
  for (const id of new Set(ids)) if (!byId.has(id)) byId.set(id, builtInFormat(id));
  return ids.map((id) => byId.get(id)!);
}
