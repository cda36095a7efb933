// The cua-driver peer. Each line on standard input is a process id, and maybe the name of an element to click first.
// It prints the milliseconds that the click and a read of the window took, how many elements that gave, and whether it was cut short.
import { createInterface } from "node:readline";
import * as cua from "../artifacts/peers/node_modules/@trycua/cua-driver/dist/index.js";

const driver = cua.CuaDriver.create(undefined);
for await (const line of createInterface({ input: process.stdin })) {
    const [first, ...words] = line.split(" ");
    const pid = Number(first);
    const { windows } = await driver.listWindows(cua.ListWindowsInput.create({ pid, onScreenOnly: true }));
    const { windowId } = windows[0];
    const read = () => driver.getWindowState(cua.GetWindowStateInput.create({ pid, windowId, includeScreenshot: false }));
    const target = words.length > 0 && (await read()).elements.find((element) => element.label === words.join(" "));

    const start = performance.now();
    if (target) {
        await driver.click(cua.ClickInput.create({
            target: new cua.ActionTarget.Window({ pid, windowId }),
            position: new cua.ClickPosition.Element({ elementToken: target.elementToken }),
            deliveryMode: cua.InputDeliveryMode.Background,
        }));
    }
    const state = await read();
    console.log(performance.now() - start, state.elements?.length ?? 0, state.truncated ? "cut" : "whole");
}
process.exit();
