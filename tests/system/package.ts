import { assert } from "../support/deps.ts";
import { ROOT, Workspace } from "../support/workspace.ts";

// The task that runs these tests sets it, where a user's shell would not.
Deno.env.delete("npm_config_user_agent");

export async function succeed(workspace, script) {
  const { code, stdout, stderr } = await workspace.bash(`set -e; ${script}`);
  assert.equal(code, 0, `${script}\n${stdout}\n${stderr}`);
  return stdout;
}

/** A repository of the files as they are now, whether committed or not. */
export const origin = new Workspace();
await succeed(
  origin,
  `git -C '${ROOT}' ls-files -zco --exclude-standard | tar -C '${ROOT}' --null --ignore-failed-read -cT - | tar -x
  git init -q; git add -A; git -c user.name=test -c user.email=test@example.com commit -qm test
  npm pack --silent`,
);
export const tarball = origin.path(
  [...Deno.readDirSync(origin.folder)].find(({ name }) => name.endsWith(".tgz")).name,
);

/** A Node project that has installed the tarball, and `packages`. */
export async function installed(...packages) {
  const workspace = new Workspace({ "package.json": '{"type": "module"}' });
  await succeed(workspace, `npm install --silent '${tarball}' ${packages.join(" ")}`);
  return workspace;
}
