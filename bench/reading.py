"""How many of the labels in real apps OCR finds, with the accessibility tree as the truth."""
import os
import pathlib
import re
import shutil
from collections.abc import Iterator
from typing import Any

from stage import APPS, chromium, deskctl, launch
from timing import ENVIRONMENT

LABELLED = {"static_text", "heading", "button", "toggle_button", "check_box", "radio_button", "tab", "menu_item",
            "link", "list_item", "table_cell"}
DARK_QT = "* { background: #2b2b2b; color: #e0e0e0 } *:disabled { color: #808080 }"


def words(text: str) -> str:
    return " " + " ".join(re.findall(r"\w+", text.casefold())) + " "


def shown(node: Any) -> str:
    """A sheet's cell is named by its address, and shows its value."""
    return str(node.get("value") or node.get("name", ""))


def labels(node: Any) -> Iterator[Any]:
    """An icon has a name too, so tool bars are left out, and so is whatever is too narrow to show its name."""
    name, box = shown(node), node.get("bounds")
    padding = 16 if "button" in node["role"] else 0
    if node["role"] in LABELLED and box and words(name).strip() and box["width"] >= 6 * len(name) + padding:
        yield node
    elif node["role"] != "toolbar":
        for child in node.get("children", []):
            yield from labels(child)


def is_found(label: Any, items: list[Any]) -> bool:
    """Its words were read exactly and in order, at its place."""
    def overlaps(box: Any, other: Any) -> bool:
        return bool(box["x"] < other["x"] + other["width"] and other["x"] < box["x"] + box["width"]
                    and box["y"] <= other["y"] + other["height"] / 2 <= box["y"] + box["height"])
    there = [item["text"] for item in items if overlaps(label["bounds"], item["bounds"])]
    return words(shown(label)) in words(" ".join(there))


def scenes(dark: bool) -> Iterator[tuple[str, int]]:
    ENVIRONMENT["GTK_THEME"] = "Adwaita:dark" if dark else "Adwaita"
    pathlib.Path("style.qss").write_text(DARK_QT if dark else "", encoding="utf-8")
    for program in ("gtk3-widget-factory", "gtk4-widget-factory", "gtk3-demo"):
        yield program, launch(program)
    yield "Mousepad's preferences", launch("mousepad", "--preferences")
    yield "LibreOffice Calc", launch("localc", "--norestore", "--nologo", shutil.copy(APPS / "stock.fods", os.getcwd()))
    pid = launch("featherpad", "-stylesheet", os.path.abspath("style.qss"))
    deskctl("menu", "Options > Preferences", "--expect", "dialog")
    yield "FeatherPad's preferences", pid
    pid = chromium("form.html", *(["--force-dark-mode", "--enable-features=WebContentsForceDark"] if dark else []))
    yield "a form in Chromium", pid


def reading() -> None:
    print("\n| app | theme | labels | found | missed |\n|---|---|--:|--:|---|")
    total = found = 0
    for dark in (False, True):
        for app, pid in scenes(dark):
            deskctl("mouse", "move", "0", "0")
            deskctl("wait", "1000")
            truth = list(labels(deskctl("snapshot", "--window", "focused", "--bounds")["tree"]))
            items = deskctl("ocr", "--window", "focused")["items"]
            missed = [shown(label) for label in truth if not is_found(label, items)]
            total, found = total + len(truth), found + len(truth) - len(missed)
            print(f"| {app} | {'dark' if dark else 'light'} | {len(truth)} | {len(truth) - len(missed)} | {missed} |")
            deskctl("quit", "--force", "--app", f"pid={pid}")
    print(f"| all | | {total} | {found} ({found / total:.1%}) | |")
