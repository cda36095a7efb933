// Each click or key loads this page anew, with the next number.
import { get, record } from "./recorder.js";

const number = Number(sessionStorage.getItem(location.search) ?? 1);
get("page").textContent = `Page ${number}`;
for (const event of ["mousedown", "keydown"]) {
    addEventListener(event, () => {
        sessionStorage.setItem(location.search, number + 1);
        record("input", number);
        setTimeout(() => location.reload(), 100);
    });
}
