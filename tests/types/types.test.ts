import { pathToFileURL } from "node:url";
import { assert } from "../support/deps.ts";
import { LIBRARY, ROOT, Workspace } from "../support/workspace.ts";

Deno.test("the compiler infers what the type tests say", async () => {
  const files = ["fields", "classes", "applications", "composing"].map((name) =>
    `${ROOT}/tests/types/${name}.types.ts`
  );
  const { code, stderr } = await new Workspace().deno(["check", "-q", ...files]);
  assert.deepEqual([code, stderr], [0, ""]);
});

/** Asks Deno's language server, as an editor would, and waits for its answers. */
function connect(server) {
  const [writer, reader] = [
    server.stdin.getWriter(),
    server.stdout.pipeThrough(new TextDecoderStream()).getReader(),
  ];
  let received = "";
  let lastId = 0;
  const send = (message) => {
    const body = JSON.stringify({ jsonrpc: "2.0", ...message });
    return writer.write(new TextEncoder().encode(`Content-Length: ${body.length}\r\n\r\n${body}`));
  };
  async function ask(method, params) {
    await send({ id: ++lastId, method, params });
    for (;;) {
      const bodies = received.split(/Content-Length: \d+\r\n\r\n/);
      const answer = bodies.find((body) =>
        /"result"/.test(body) && body.endsWith(`"id":${lastId}}`)
      );
      if (answer) return JSON.parse(answer).result;
      const { value, done } = await reader.read();
      assert.ok(!done, "the language server has stopped");
      received += value;
    }
  }
  return {
    ask,
    tell: (method, params) => send({ method, params }),
    close: () => Promise.all([writer.close(), reader.cancel()]),
  };
}

Deno.test("hovering over a field shows its type, not machinery", async () => {
  const lines = [
    `import { defineDataclass, field, t } from "${LIBRARY}";`,
    `const Row = defineDataclass("Row", { qty: t.int, tags: field(t.list(t.str), { default: null }) });`,
    "Row.of().qty;",
    "Row.of().tags;",
    `const Item = defineDataclass("Item", { sku: t.str, qty: t.int, tags: t.list(t.str) });`,
    "export const item = Item.of();",
  ];
  const workspace = new Workspace({ "deno.json": "{}" });
  const text = lines.join("\n");
  const uri = pathToFileURL(workspace.write("main.ts", text)).href;
  const server = workspace.spawn(Deno.execPath(), ["lsp"]);
  await server.stderr.cancel();
  const { ask, tell, close } = connect(server);
  const rootUri = pathToFileURL(workspace.folder).href;
  await ask("initialize", { rootUri, capabilities: {}, initializationOptions: { enable: true } });
  await tell("initialized", {});
  await tell("textDocument/didOpen", {
    textDocument: { uri, languageId: "typescript", version: 1, text },
  });
  for (const [line, shown] of [[2, "qty: number"], [3, "tags: string[] | null"]]) {
    const hover = await ask("textDocument/hover", {
      textDocument: { uri },
      position: { line, character: 10 },
    });
    assert.ok(hover.contents.value.includes(`(property) ${shown}\n`), hover.contents.value);
  }
  const { contents } = await ask("textDocument/hover", {
    textDocument: { uri },
    position: { line: 5, character: 14 },
  });
  const shown = contents.value.replace(/```\w*/g, "").replace(/\s+/g, " ").trim();
  assert.ok(shown.startsWith("const item: { sku: string; qty: number; tags: string[]; }"), shown);
  assert.ok(shown.length <= 140, shown);
  server.kill();
  await Promise.all([close().catch(() => {}), server.status]);
});
