import { get } from "./recorder.js";

let made = 0;

function newRow() {
    const row = document.createElement("tr");
    row.innerHTML = `<td>Order ${++made}<td>open`;
    return row;
}

const rows = () => [...get("rows").rows];
const inView = () => rows().find((row) => row.getBoundingClientRect().top > 200);

// All but Remove keep the number of rows.
const changes = {
    Reverse: () => get("rows").append(...rows().reverse()),
    Swap: () => inView().nextSibling.after(inView()),
    Replace: () => {
        const old = inView();
        old.before(newRow());
        get("archive").append(old);
    },
    Remove: () => inView().remove(),
    Stick: () => Object.assign(rows()[900].style, { position: "sticky", bottom: "100px" }),
    Float: () => {
        const floating = newRow();
        Object.assign(floating.style, { position: "fixed", bottom: "200px" });
        rows()[700].before(floating);
        get("archive").moveBefore(floating.nextSibling, null);
    },
};

get("rows").append(...Array.from({ length: 1100 }, newRow));
for (const [name, change] of Object.entries(changes)) {
    get(name).addEventListener("click", () => {
        change();
        get("changes").value++;
    });
}
