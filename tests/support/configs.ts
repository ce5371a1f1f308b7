// Generated configs, and what it means for a reader to give one back.

import { defineDataclass, field, PowerConfig, t } from "../../mod.ts";
import { kinds, SCALARS, text } from "./arbitraries.ts";
import { samples } from "./assertions.ts";
import { assert, fc } from "./deps.ts";

const setting = fc.oneof(kinds, fc.constant(SCALARS.str)).chain(({ tag, input }) =>
  // In a list, a generated class needs no variable names, which its odd field names could not make.
  /Generated|object/.test(tag.name)
    ? fc.tuple(fc.constant(t.list(tag)), fc.tuple(input))
    : fc.tuple(fc.constant(tag), input)
);

/** Instances of configs that have a section, each config with a prefix of its own. */
export async function generatedConfigs(count) {
  const parts = await samples(fc.tuple(setting, setting, setting, text), count);
  return parts.map(([plain, inner, secret, description], index) => {
    const declare = ([tag], options) => field(tag, { keepEmpty: true, description, ...options });
    const Config = PowerConfig.extend("Config", {
      plain: declare(plain),
      part: defineDataclass("Part", {
        inner: declare(inner),
        key: declare(secret, { secret: true }),
      }),
    }, { envvarPrefix: `C${index}` });
    return Config.of(plain[1], [inner[1], secret[1]]);
  });
}

/**
 * Writes each config in `format`, unless it is refused by the name of a field. `read` gives the
 * variables of all of them as one file, or the path for `load` to read them from, and each must come back unchanged.
 */
export async function assertSurvive(configs, format, read) {
  const blocks = new Map();
  for (const config of configs) {
    try {
      blocks.set(config, config.asEnv({ format, showSecrets: true }));
    } catch (error) {
      for (const { path } of error.issues) assert.match(path.join("."), /^(?:plain|part\.\w+)$/);
    }
  }
  assert.ok(blocks.size > configs.length * 0.7, `only ${blocks.size} could be written`);
  const found = await read([...blocks.values()].join("\n"));
  const sources = typeof found === "string" ? { envFiles: [found], env: {} } : { env: found };
  for (const [config, block] of blocks) {
    assert.ok(config.constructor.load(sources).equals(config), block);
  }
}

/** A config that holds each text, in the variables V0, V1 and so on. */
export function holdingAll(texts) {
  const declared = field(t.str, { keepEmpty: true, description: "$(touch pwned)\ntouch pwned\\" });
  const fields = Object.fromEntries(texts.map((_, index) => [`v${index}`, declared]));
  return PowerConfig.extend("Config", fields, { envvarPrefix: "" }).of(...texts);
}

export function fromAssignments(assignments) {
  return Object.fromEntries(assignments.map((line) => line.split(/=([^]*)/, 2)));
}

/** The variables that a shell has once it has sourced `content`. */
export async function sourced(workspace, content) {
  workspace.write("sourced.env", content);
  const { stdout, stderr } = await workspace.bash("set -a; . ./sourced.env; env -0");
  assert.deepEqual([stderr, (await workspace.bash("test -e pwned")).code], ["", 1]);
  return fromAssignments(stdout.split("\0").slice(0, -1));
}
