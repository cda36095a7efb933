"""Reads each toolkit's tree while its dialogs, lists and pages change. No app may crash."""
import itertools
import threading
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any

from stage import APPS, PYTHON, Socket, chromium, deskctl, desktop, firefox, launch
from timing import require

ROUNDS, MODAL_ROUNDS = 40, 1000

FORMS: dict[str, Callable[[], int]] = {
    "GTK 3": lambda: launch(PYTHON, str(APPS / "form_gtk.py"), "3", "Order form"),
    "GTK 4": lambda: launch(PYTHON, str(APPS / "form_gtk.py"), "4", "Order form"),
    "Qt 5": lambda: launch(PYTHON, str(APPS / "form_qt.py"), "5", "Order form"),
    "Qt 6": lambda: launch(PYTHON, str(APPS / "form_qt.py"), "6", "Order form"),
    "Qt Quick": lambda: launch(PYTHON, str(APPS / "form_quick.py"), "window", "Order form"),
    "Chromium": lambda: chromium("form.html"),
    "Firefox": lambda: firefox("form.html"),
}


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


def change_while_reading(name: str) -> None:
    app, done = f"pid={FORMS[name]()}", threading.Event()
    with ThreadPoolExecutor(1) as pool:
        reads = pool.submit(read_until, done, app)
        try:
            for number in range(ROUNDS):
                open_and_close_dialog(app)
                deskctl("select", "text=Orders", f"Order {(30, 1)[number % 2]}", "--app", app, "--timeout", "30")
                if name in ("Chromium", "Firefox"):
                    deskctl("press", "f5", "--app", app, "--expect", "button[name=Confirm]", "--timeout", "30")
        finally:
            done.set()
    require_running(name, app)
    print(f"| {name} | {ROUNDS} | {reads.result()} |", flush=True)
    deskctl("quit", "--app", app, "--force")


def all_toolkits() -> None:
    print("| toolkit | rounds of changes | reads meanwhile |\n|---|--:|--:|")
    for name in FORMS:
        with desktop():
            change_while_reading(name)


def firefox_modals() -> None:
    """A modal dialog takes the rest of the page out of Firefox's tree, and a read of the wrong kind then kills it."""
    with desktop():
        app = f"pid={FORMS['Firefox']()}"
        for _ in range(MODAL_ROUNDS):
            open_and_close_dialog(app)
        require_running("Firefox", app)
    print(f"\nFirefox opened and closed a modal dialog {MODAL_ROUNDS} times under --diff.\n")
