import { CastError, type Issue } from "../../errors.ts";
import { separateWords } from "../../text/cases.ts";
import { escapeMarkdown, markdownTable } from "../../text/markdown.ts";
import { quote } from "../../text/quote.ts";
import type { Setting } from "../settings.ts";
import type { EnvFormat } from "../types.ts";
import { type Assigned, factsOf, type Line, writeAssignments } from "./lines.ts";
import {
  composeMisreadsBare,
  escapeForYaml,
  isPlain,
  isShellName,
  misreadersOf,
  quoteForDotenv,
  quoteForShell,
  quoteForSystemd,
} from "./quoting.ts";

/** What is being listed. */
export interface Listing {
  /** That of the config's class. */
  readonly name: string;
  /** What heads the values in a table. */
  readonly column: string;
}

interface Format {
  write(lines: readonly Line[], listing: Listing): string;
  /** Why its reader could not get this variable, if it could not. */
  whyUnwritable?(name: string, text: string): string | undefined;
  /** The limit on the total size of the values. Secret values are counted separately. */
  readonly maxBytes?: number;
}

export const FORMATS: Record<EnvFormat, Format> = {
  dotenv: { write: (lines) => writeAssignments(lines, assignInDotenv) },
  shell: {
    write: (lines) =>
      writeAssignments(lines, (name, text) => [`export ${name}=${quoteForShell(text)}`]),
    whyUnwritable: (name, text) => whyNoShellName(name) ?? whyNoVariable(text),
  },
  docker: {
    write: (lines) =>
      (lines.every(({ text }) => isPlain(text)) ? "" : SOURCING_GUARD) +
      writeAssignments(
        lines,
        (name, text) => [`${name}=${text}`, composeMisreadsBare(text) ? ["Compose"] : []],
      ),
    whyUnwritable(name, text) {
      if (/[\r\n]/.test(text)) return "docker --env-file takes no line break";
      const isLong = new TextEncoder().encode(`${name}=${text}\n`).length > DOCKER_LINE_BYTES;
      return isLong ? "docker --env-file takes no line of over 64 KiB" : whyNoVariable(text);
    },
  },
  systemd: {
    write: (lines) => writeAssignments(lines, (name, text) => [`${name}=${quoteForSystemd(text)}`]),
    whyUnwritable(name, text) {
      if (/\p{Noncharacter_Code_Point}/u.test(text)) return "systemd takes no Unicode noncharacter";
      return whyNoShellName(name) ?? whyNoVariable(text);
    },
  },
  kubernetes: {
    write: writeManifests,
    whyUnwritable: (name, text) =>
      name.length > 253 ? "Kubernetes takes no key of over 253 characters" : whyNoVariable(text),
    maxBytes: 1_048_576,
  },
  github: {
    write: writeForGithub,
    whyUnwritable(name, text) {
      if (name.toUpperCase() === "NODE_OPTIONS") return "the runner refuses that name";
      if (SET_BY_GITHUB.test(name)) return "the runner sets that name itself, for every step";
      return text.endsWith("\r")
        ? "a Windows runner drops a last carriage return"
        : whyNoVariable(text);
    },
  },
  markdown: {
    write: (lines, { column }) =>
      markdownTable(
        ["Variable", "Type", column, "Description"],
        lines.map((line) => [
          `\`${line.setting.variable}\``,
          ...[factsOf(line), line.text, line.setting.field.info.description ?? ""]
            .map(escapeMarkdown),
        ]),
      ),
  },
};

/** Other names with these prefixes, such as `GITHUB_TOKEN`, can be set. */
const SET_BY_GITHUB = /* @__PURE__ */ new RegExp(
  "^(?:GITHUB_(?:ACTIONS?|ACTION_(?:PATH|REF|REPOSITORY)|(?:ACTOR|REPOSITORY(?:_OWNER)?)(?:_ID)?|" +
    "(?:API|GRAPHQL|SERVER)_URL|(?:BASE|HEAD)_REF|ENV|EVENT_(?:NAME|PATH)|JOB|OUTPUT|PATH|" +
    "REF(?:_NAME|_PROTECTED|_TYPE)?|RETENTION_DAYS|RUN_(?:ATTEMPT|ID|NUMBER)|SHA|STATE|STEP_SUMMARY|" +
    "TRIGGERING_ACTOR|WORKFLOW(?:_REF|_SHA)?|WORKSPACE)|" +
    "RUNNER_(?:ARCH|DEBUG|ENVIRONMENT|NAME|OS|TEMP|TOOL_CACHE|WORKSPACE))$",
);

const DOCKER_LINE_BYTES = 65_536;

/** To Docker, a bare name passes on the variable of that name, and there is none. */
const SOURCING_GUARD =
  `# Docker takes no quotes, so a shell could run these values. The next line stops one.
# Misread by kubectl, which takes that line for a key
return

`;

/** The text of a listing, or an error that names each field which the format cannot hold. */
export function writeLines(
  lines: readonly Line[],
  format: EnvFormat,
  listing: Listing,
  action: string,
): string {
  const { write, whyUnwritable, maxBytes = Infinity } = FORMATS[format];
  const totals = [0, 0];
  refuseUnwritable(lines, ({ setting, text, isSecret, isInactive }) => {
    const before = totals[+isSecret];
    totals[+isSecret] += isInactive ? 0 : new TextEncoder().encode(text).length;
    return before <= maxBytes && totals[+isSecret] > maxBytes
      ? `with it, the values pass the limit of ${maxBytes} bytes`
      : whyUnwritable?.(setting.variable!, text);
  }, action);
  return write(lines, listing);
}

export function refuseUnwritable<Item extends { readonly setting: Setting }>(
  items: readonly Item[],
  whyUnwritable: (item: Item) => string | undefined,
  action: string,
): void {
  const issues = items.flatMap((item): Issue[] => {
    const { path, variable } = item.setting;
    const reason = whyUnwritable(item);
    return reason
      ? [{ path, code: "loss", message: `${variable} cannot hold this value: ${reason}` }]
      : [];
  });
  if (issues.length > 0) throw new CastError(action, issues);
}

function whyNoShellName(name: string): string | undefined {
  if (!isShellName(name)) return "this format takes no name with a dot, a dash or a leading digit";
}

function whyNoVariable(text: string): string | undefined {
  if (/[\0\p{Cs}]/u.test(text)) return "no variable of a process takes a NUL or a lone surrogate";
}

function assignInDotenv(name: string, text: string): Assigned {
  const quoted = quoteForDotenv(text);
  return [`${name}=${quoted}`, misreadersOf(name, quoted)];
}

/** Applied over an old Secret, `stringData` leaves alone the keys that are withheld here. */
function writeManifests(lines: readonly Line[], { name }: Listing): string {
  const objectName =
    separateWords(name, "-").toLowerCase().replace(/[^a-z\d]+/g, "-").slice(0, 63).replace(
      /^-|-$/g,
      "",
    ) || "config";
  const manifest = (kind: string, section: string, isSecret: boolean) => {
    // Unquoted, YAML would take the name NO for false.
    const entries = writeAssignments(
      lines.filter((line) => line.isSecret === isSecret),
      (name, text) => [`${quote(name)}: ${quote(text)}`],
    );
    const head = `apiVersion: v1\nkind: ${kind}\nmetadata:\n  name: ${
      quote(objectName)
    }\n${section}:`;
    return `${head}${entries ? "" : " {}"}\n${escapeForYaml(entries).replace(/^(?=.)/gm, "  ")}`;
  };
  return `${manifest("ConfigMap", "data", false)}---\n${manifest("Secret", "stringData", true)}`;
}

/** The runner takes no comment. A value of several lines ends at a word that is nowhere in it. */
function writeForGithub(lines: readonly Line[]): string {
  return lines.filter(({ isInactive }) => !isInactive).map(({ setting: { variable }, text }) => {
    if (!/[\r\n]/.test(text)) return `${variable}=${text}\n`;
    const longest = (text.match(/EOF_*/g) ?? []).reduce(
      (most, { length }) => Math.max(most, length),
      2,
    );
    const delimiter = "EOF".padEnd(longest + 1, "_");
    return `${variable}<<${delimiter}\n${text}\n${delimiter}\n`;
  }).join("");
}
