// Checks the OpenRPC document, and real replies against it. Usage: openrpc.js, with the order form open.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { createRequire } from "node:module";
import Ajv from "ajv";

const require = createRequire(import.meta.url);
const { openrpcDocument } = require("@open-rpc/meta-schema");
const { jsonSchema } = require("@json-schema-tools/meta-schema");

function call(method, params) {
    const input = JSON.stringify({ jsonrpc: "2.0", id: 1, method, params }) + "\n";
    return spawnSync("deskctl", ["rpc"], { input, encoding: "utf8" }).stdout.trim().split("\n").map((line) => JSON.parse(line));
}

const [{ result: document }] = call("rpc.discover");
const meta = new Ajv({ strict: false, validateFormats: false, validateSchema: false });
// The OpenRPC schema names this one both with and without the final slash.
[jsonSchema.$id, jsonSchema.$id.replace(/\/$/, "")].forEach(($id) => meta.addSchema({ ...jsonSchema, $id }));
assert.ok(meta.validate(openrpcDocument, document), meta.errorsText());
assert.ok(!meta.validate(openrpcDocument, { ...document, methods: [{ name: "incomplete" }] }));
assert.deepEqual(JSON.parse(spawnSync("deskctl", ["schema"]).stdout), document);

// Stricter than a client need be: no field may be missing from the document.
Object.values(document.components.schemas).filter((schema) => schema.properties).forEach((schema) => (schema.additionalProperties = false));
const ajv = new Ajv({ strict: false });
const check = (schema, value) => assert.ok(ajv.validate({ ...schema, components: document.components }, value), `${ajv.errorsText()}: ${JSON.stringify(value)}`);
const named = (name) => ({ $ref: `#/components/schemas/${name}` });

const name = { selector: "text=Name" }, window = { selector: "focused" };
const calls = {
    ...Object.fromEntries(["list-windows", "list-apps", "get-active-window", "get-monitors", "get-screen-size", "get-systeminfo", "get-version", "get-title",
        "get-mouse-position", "workspace-list", "desktop-status", "desktop-env", "daemon-status", "session-list", "doctor", "config", "ping", "skill", "cleanup",
        "trace-start", "trace-stop", "ocr"].map((method) => [method, {}])),
    snapshot: { bounds: true },
    find: { selector: "button" },
    inspect: { selector: "slider" },
    fill: { ...name, text: "Ada", diff: true },
    type: { ...name, text: "!" },
    "get-text": name, "get-value": name, "get-name": name, "get-bounds": name,
    "get-attr": { ...name, name: "role" },
    "get-table": { selector: "list[name=Orders]" },
    is: { ...name, state: "focused" },
    press: { key: "end" },
    hotkey: { keys: ["ctrl", "a"] },
    keys: { steps: ["press:end"] },
    "mouse-drag": { x1: 1, y1: 1, x2: 9, y2: 9 },
    "mouse-scroll": { amount: 1 },
    focus: { selector: "title=Order form" },
    "move-window": { ...window, x: 40, y: 40 },
    screenshot: { app: "orderform", annotate: true },
    "clipboard-set": { text: "x" },
    "clipboard-get": {},
    "wait-element": name,
    batch: { steps: [{ command: "ping" }, { command: "focus", args: { selector: "title=None" } }], stop_on_error: false },
    click: { selector: "text=Confirm", expect: "dialog", screenshot: true },
    "dialog-show": {},
    "dialog-accept": {},
    launch: { command: "xlogo", wait: true },
    close: window,
    quit: { app: "orderform" },
};
for (const [method, params] of Object.entries(calls)) {
    const [{ result, error }] = call(method, params);
    assert.equal(error, undefined, method);
    const described = document.methods.find((each) => each.name === method);
    Object.entries(params).forEach(([key, value]) => check(described.params.find((param) => param.name === key).schema, value));
    check(described.result.schema, result);
}
check(named("Failure"), call("wait-window", { selector: "title=None", timeout_ms: 0 })[0].error.data);
check(named("WatchEvent"), call("watch", { ready: true, timeout_ms: 50 })[0].params);

for (const [format, key] of [["openai", "parameters"], ["anthropic", "input_schema"]]) {
    const tools = JSON.parse(spawnSync("deskctl", ["schema", "--format", format]).stdout).map((tool) => tool.function ?? tool);
    assert.ok(tools.length > 80 && tools.length <= 128);
    tools.forEach((tool) => assert.ok(/^[\w-]{1,64}$/.test(tool.name) && tool.description && ajv.validateSchema(tool[key]), tool.name));
}
