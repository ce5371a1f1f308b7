import { assert } from "../support/deps.ts";

/** A real terminal: a shell in tmux, on a server of its own. */
export class Terminal {
  constructor(readonly workspace) {}

  static async open(workspace, rows = 50) {
    const terminal = new Terminal(workspace);
    // A home of its own would hide Deno's cache too.
    const { denoDir } = JSON.parse((await workspace.deno(["info", "--json"])).stdout);
    const shell = `DENO_DIR='${denoDir}' ` +
      "env -u NO_COLOR HOME=. PS1='$ ' HISTFILE= bash --norc --noprofile";
    await terminal.#tmux("new-session", "-d", "-x", "80", "-y", `${rows}`, shell);
    await terminal.waitFor(/\$$/);
    return terminal;
  }

  async #tmux(...args) {
    const options = ["-u", "-f", "/dev/null", "-S", this.workspace.path("tmux.socket")];
    const { code, stdout, stderr } = await this.workspace.run("tmux", [...options, ...args]);
    assert.equal(code, 0, stderr);
    return stdout;
  }

  type(text) {
    return this.#tmux("send-keys", "-l", "--", text);
  }

  /** Keys by their tmux names, such as `Up` and `C-c`. */
  press(...keys) {
    return this.#tmux("send-keys", ...keys);
  }

  async paste(text) {
    await this.#tmux("load-buffer", this.workspace.write("pasted", text));
    await this.#tmux("paste-buffer", "-p");
  }

  /** Types a line, and waits for the screen to match. */
  async enter(line, pattern, options) {
    await this.type(line);
    await this.press("Enter");
    return this.waitFor(pattern, options);
  }

  async waitFor(pattern, { withColour = false } = {}) {
    let screen;
    for (let attempt = 0; attempt < 600; attempt++) {
      screen = (await this.#tmux("capture-pane", "-p", ...withColour ? ["-e"] : [])).trimEnd();
      if (pattern.test(screen)) return screen;
      await new Promise((resolve) => setTimeout(resolve, 50));
    }
    assert.fail(`${pattern} never showed on this screen:\n${screen}`);
  }

  async [Symbol.asyncDispose]() {
    await this.#tmux("kill-server");
  }
}
