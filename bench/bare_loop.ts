// The least that any JSON Lines filter does: parse each line and write it again, casting nothing.

const buffer = new Uint8Array(1 << 16);
const decoder = new TextDecoder();
const encoder = new TextEncoder();
let rest = "";

for (let length; (length = Deno.stdin.readSync(buffer)) !== null;) {
  const lines = (rest + decoder.decode(buffer.subarray(0, length), { stream: true })).split("\n");
  rest = lines.pop()!;
  let output = "";
  for (const line of lines) output += `${JSON.stringify(JSON.parse(line))}\n`;
  const bytes = encoder.encode(output);
  for (let done = 0; done < bytes.length;) done += Deno.stdout.writeSync(bytes.subarray(done));
}
