// One variable as a listing has it, with the comments around it.

import { describeLimits } from "../../tags/checks.ts";
import { withoutOptional } from "../../tags/wrappers.ts";
import { printable } from "../../text/quote.ts";
import type { Setting } from "../settings.ts";

/** One variable, as it is to be written. */
export interface Line {
  readonly setting: Setting;
  readonly text: string;
  /** Whether it is commented out. */
  readonly isInactive: boolean;
  /** Whether its value is a secret, or holds one. */
  readonly isSecret: boolean;
  /** Such as `required`, to follow its type and limits. */
  readonly notes: readonly string[];
}

/** An assignment, and the other readers that would get it wrong. */
export type Assigned = [assignment: string, misreaders?: readonly string[]];

export function writeAssignments(
  lines: readonly Line[],
  assign: (name: string, text: string) => Assigned,
): string {
  return lines.map((line) => {
    const { variable, field: { info: { description } } } = line.setting;
    const [assignment, misreaders = []] = assign(variable!, line.text);
    const warning = misreaders.length > 0 ? `Misread by ${misreaders.join(", ")}` : undefined;
    return comment(description) + comment(factsOf(line)) + comment(warning) +
      (line.isInactive ? comment(assignment) : `${assignment}\n`);
  }).join("\n");
}

function comment(text: string | undefined): string {
  return text ? text.split(/\r?\n/).map((line) => `# ${printable(line)}\n`).join("") : "";
}

/** Such as `int, min 1, max 65535, required`. */
export function factsOf({ setting: { field }, notes }: Line): string {
  return [withoutOptional(field.tag).name, ...describeLimits(field.info), ...notes].join(", ");
}
