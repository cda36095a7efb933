// Controls that open a dialog or a menu, each in another way. The menu takes no focus, so a browser is in no hurry to report it.
import { get } from "./recorder.js";

const count = () => (get("status").textContent = Number(get("status").textContent) + 1);
const openMenu = () => (get("panel").hidden = false);
const computing = "onmessage = () => { const until = Date.now() + 600; while (Date.now() < until); postMessage(0); }";
const worker = new Worker(URL.createObjectURL(new Blob([computing])));
worker.onmessage = openMenu;

get("Dialog").addEventListener("click", () => get("dialog").showModal());
get("Ask").addEventListener("change", () => requestAnimationFrame(() => requestAnimationFrame(openMenu)));
get("Animate").addEventListener("click", () => {
    count();
    get("status").animate({ transform: "translateX(300px)" }, 250).finished.then(openMenu);
});
get("Work").addEventListener("click", () => {
    count();
    worker.postMessage(0);
});
get("Menu").addEventListener("click", () => {
    count();
    openMenu();
    get("panel").animate([{ transform: "translateX(110%)" }, { transform: "none" }], { duration: 250, easing: "ease-out" });
});
addEventListener("keydown", (event) => event.key === "Escape" && (get("panel").hidden = true));
