import { get, record } from "./recorder.js";

for (const input of document.querySelectorAll("input")) {
    input.addEventListener("input", () => record(input.id, input.value));
    input.addEventListener("change", () => record("change " + input.id, input.value));
}

get("terms").addEventListener("click", () => record("click", "terms"));
get("pay-now").addEventListener("click", () => record("click", "Pay now"));
get("long").innerHTML = `${"word ".repeat(120)}<a href="#end">middle</a> and the end`;
