// No result is larger than agent hosts take. Usage: mcp_limits.js PYTHON PHOTO_APP
import assert from "node:assert/strict";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const client = new Client({ name: "test", version: "1" });
await client.connect(new StdioClientTransport({ command: "deskctl", args: ["mcp", "--desktop"], env: process.env }));

async function call(name, given) {
    const result = await client.callTool({ name, arguments: given });
    const [{ text }, ...images] = result.content;
    assert.ok(!result.isError, text);
    assert.ok(text.length < 40_000, `${text.length} characters`);
    assert.ok(Buffer.byteLength(JSON.stringify(result)) < 1_000_000, `${name} is over 1 MB`);
    return { text, images };
}

await call("launch", { command: process.argv[2], args: [process.argv[3]], wait: true, env: [`RECORD=${process.env.RECORD}`] });
assert.equal((await call("click", { selector: "text=Like", screenshot: true })).images.length, 2);
assert.equal((await call("screenshot", {})).images.length, 1);
const many = await call("batch", { steps: Array(12).fill({ command: "screenshot" }) });
assert.match(many.text, new RegExp(`the first ${12 - many.images.length} of 12 pictures did not fit`));

const footer = /\n\(\d+ more characters: call get with command=get-more and part=(\d+)\)$/;
let { text } = await call("get", { command: "get-text", selector: "text_area" });
let whole = "";
for (let more; (more = text.match(footer)); ) {
    whole += text.slice(0, more.index);
    ({ text } = await call("get", { command: "get-more", part: Number(more[1]) }));
}
const story = Array.from({ length: 25_000 }, (_, number) => `Line ${number} of the story, é中😀\n`).join("");
assert.ok(JSON.parse(whole + text) === story, "the parts do not make the whole text");
await client.close();
