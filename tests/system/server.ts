import { extname, join } from "node:path";

const TYPES = {
  ".css": "text/css",
  ".html": "text/html",
  ".js": "text/javascript",
  ".ts": "application/typescript",
};

/** Serves a folder on the loopback interface, and lists the bodies that are posted to it. */
export function serve(folder, headers = {}) {
  const posts = [];
  const server = Deno.serve({ hostname: "127.0.0.1", port: 0, onListen() {} }, async (request) => {
    if (request.method === "POST") return new Response(`${posts.push(await request.text())}`);
    const path = join(folder, new URL(request.url).pathname);
    const body = await Deno.readFile(path).catch(() => null);
    const type = { "content-type": `${TYPES[extname(path)]}; charset=utf-8` };
    return new Response(body, { status: body ? 200 : 404, headers: { ...type, ...headers } });
  });
  return {
    url: `http://127.0.0.1:${server.addr.port}`,
    posts,
    [Symbol.asyncDispose]: () => server.shutdown(),
  };
}
