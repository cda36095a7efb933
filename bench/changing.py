"""Reads each toolkit's tree while its dialogs, lists and pages change. No app may crash."""
import itertools
import os
import shutil
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from stage import APPS, PYTHON, Socket, chromium, deskctl, desktop, firefox, launch
from timing import require

ROUNDS, MODAL_ROUNDS = 40, 1000


def read_until(done: threading.Event, app: str) -> int:
    """Gives how many reads there were."""
    line = Socket()
    reads: list[Callable[[], Any]] = [
        lambda: line.call("snapshot", app=app),
        lambda: line.call("snapshot", app=app, all=True, bounds=True),
        lambda: line.call("find", selector="button", app=app),
    ]
    count = 0
    for read in itertools.cycle(reads):
        if done.is_set():
            break
        require(read().get("kind") not in ("internal", "invalid_argument"), f"a read failed: {line.last[:300]!r}")
        count += 1
    return count


def open_and_close_dialog(app: str) -> None:
    deskctl("click", "button[name=Confirm]", "--diff", "--app", app, "--timeout", "30")
    deskctl("dialog", "dismiss", "--app", app, "--timeout", "30")


def require_running(name: str, app: str) -> None:
    pids = [f"pid={each.get('pid')}" for each in deskctl("list-windows")["windows"]]
    require(app in pids, f"{name} has crashed")


def change_form(app: str, number: int) -> None:
    open_and_close_dialog(app)
    deskctl("select", "text=Orders", f"Order {(30, 1)[number % 2]}", "--app", app, "--timeout", "30")


def change_page(app: str, number: int) -> None:
    change_form(app, number)
    deskctl("press", "f5", "--app", app, "--expect", "button[name=Confirm]", "--timeout", "30")


def change_swing_form(app: str, number: int) -> None:
    open_and_close_dialog(app)
    deskctl("select", "text=Colour", ("Blue", "Red")[number % 2], "--app", app, "--timeout", "30")


def change_sheet(app: str, number: int) -> None:
    deskctl("press", "ctrl+1", "--app", app, "--expect", "dialog", "--timeout", "30")
    deskctl("dialog", "dismiss", "--app", app, "--timeout", "30")
    deskctl("press", ("pagedown", "pageup")[number % 2], "--diff", "--app", app)


def form(script: str, variant: str) -> int:
    return launch(PYTHON, str(APPS / script), variant, "Order form")


def sheet() -> int:
    return launch("localc", "--norestore", "--nologo", shutil.copy(APPS / "stock.fods", os.getcwd()))


# How to start each toolkit's app, and one round of changes to it.
TOOLKITS: dict[str, tuple[Callable[[], int], Callable[[str, int], None]]] = {
    "GTK 3": (lambda: form("form_gtk.py", "3"), change_form),
    "GTK 4": (lambda: form("form_gtk.py", "4"), change_form),
    "Qt 5": (lambda: form("form_qt.py", "5"), change_form),
    "Qt 6": (lambda: form("form_qt.py", "6"), change_form),
    "Qt Quick": (lambda: form("form_quick.py", "window"), change_form),
    "Chromium": (lambda: chromium("form.html"), change_page),
    "Firefox": (lambda: firefox("form.html"), change_page),
    "Swing": (lambda: launch("java", str(APPS / "OrderForm.java")), change_swing_form),
    "LibreOffice": (sheet, change_sheet),
}


def change_while_reading(name: str) -> None:
    start, change = TOOLKITS[name]
    app, done = f"pid={start()}", threading.Event()
    with ThreadPoolExecutor(1) as pool:
        reads = pool.submit(read_until, done, app)
        try:
            for number in range(ROUNDS):
                change(app, number)
        finally:
            done.set()
    require_running(name, app)
    print(f"| {name} | {ROUNDS} | {reads.result()} |", flush=True)
    deskctl("quit", "--app", app, "--force")


def all_toolkits() -> None:
    print("| toolkit | rounds of changes | reads meanwhile |\n|---|--:|--:|")
    for name in TOOLKITS:
        with desktop():
            change_while_reading(name)


def firefox_modals() -> None:
    """A modal dialog takes the rest of the page out of Firefox's tree, and a read of the wrong kind then kills it."""
    with desktop():
        app = f"pid={firefox('form.html')}"
        for _ in range(MODAL_ROUNDS):
            open_and_close_dialog(app)
        require_running("Firefox", app)
    print(f"\nFirefox opened and closed a modal dialog {MODAL_ROUNDS} times under --diff.\n")
