// Clicks after its private desktop has ended, which must reach no other. Usage: mcp_private.js stopped|orphaned POINT
import assert from "node:assert/strict";
import { setTimeout } from "node:timers/promises";
import { Client } from "@modelcontextprotocol/sdk/client/index.js";
import { StdioClientTransport } from "@modelcontextprotocol/sdk/client/stdio.js";

const [ending, selector] = process.argv.slice(2);

async function connect() {
    const client = new Client({ name: "test", version: "1" });
    await client.connect(new StdioClientTransport({ command: "deskctl", args: ["--session", "shared", "mcp", "--desktop"], env: process.env }));
    return client;
}

const owner = await connect();
const client = ending === "orphaned" ? await connect() : owner;
const call = (name, given) => client.callTool({ name, arguments: given });
if (ending === "orphaned") {
    await owner.close();
    const status = async () => (await call("session", { command: "desktop-status" })).content[0].text;
    for (let looks = 0; looks < 200 && (await status()) !== "no private desktop"; looks++) {
        await setTimeout(50);
    }
    assert.equal(await status(), "no private desktop");
} else {
    assert.ok(!(await call("session", { command: "desktop-stop" })).isError);
}

for (const [name, given] of [["click", { selector }], ["screenshot", {}], ["batch", { steps: [{ command: "click", args: { selector } }] }]]) {
    const { isError, content } = await call(name, given);
    assert.ok(isError, content[0].text);
    assert.match(content[0].text, /asked for a private desktop/);
}

assert.ok(!(await call("session", { command: "desktop-start" })).isError);
assert.ok(!(await call("screenshot", {})).isError);
await client.close();
