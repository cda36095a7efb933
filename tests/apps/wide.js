import { get } from "./recorder.js";

const items = Array.from({ length: 3000 }, (_, index) => `<button>Item ${index + 1}</button>`).join("");
for (const list of ["plain", "mixed"]) {
    get(list).insertAdjacentHTML("afterbegin", items);
}
