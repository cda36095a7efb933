"""Opens dialogs and menus under --diff, which must show every one."""
import contextlib
import itertools
import multiprocessing
import os
import subprocess
import time
from collections import Counter
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor

from stage import APPS, PYTHON, Socket, chromium, deskctl, desktop, firefox, launch
from timing import ENVIRONMENT, require

ROUNDS = 500
OPENERS = ("Dialog", "Ask", "Animate", "Menu", "Work")
OPENED = "Opened item"

APPS_BY_TOOLKIT: dict[str, Callable[[], int]] = {
    "GTK 3": lambda: launch(PYTHON, str(APPS / "openers_gtk.py"), "3"),
    "GTK 4": lambda: launch(PYTHON, str(APPS / "openers_gtk.py"), "4"),
    "Qt 6": lambda: launch(PYTHON, str(APPS / "openers_qt.py")),
    "Chromium": lambda: chromium("openers.html"),
    "Firefox": lambda: firefox("openers.html"),
}


@contextlib.contextmanager
def busy_cores(count: int) -> Iterator[None]:
    loops = [subprocess.Popen(["sh", "-c", "while :; do :; done"]) for _ in range(count)]
    try:
        yield
    finally:
        for loop in loops:
            loop.kill()
            loop.wait()


def open_and_close(line: Socket, app: str, opener: str) -> str:
    """Gives "shown", "missed", or "unsettled" for a miss that the reply warned of."""
    reply = line.call("click", selector=f"text={opener}", app=app, diff=True, timeout_ms=10_000)
    require("changes" in reply, f"{opener} was not clicked: {reply}")
    shown = any(added.get("name") == OPENED for added in reply["changes"]["added"])

    deskctl("wait", "element", "--selector", f"text={OPENED}", "--app", app)
    deskctl("press", "escape", "--app", app)
    deskctl("wait", "element", "--selector", f"text={OPENED}", "--app", app, "--state", "hidden")
    return "shown" if shown else "unsettled" if reply.get("settled") is False else "missed"


def not_shown(toolkit: str) -> Counter[str]:
    """Takes all the rounds of one toolkit, on a desktop of its own."""
    session = ENVIRONMENT["DESKCTL_SESSION"] = toolkit.replace(" ", "")
    with desktop():
        app, line = f"pid={APPS_BY_TOOLKIT[toolkit]()}", Socket(session)
        deskctl("wait", "element", "--selector", "text=Work", "--app", app, "--timeout", "60")
        time.sleep(3)
        openers = itertools.islice(itertools.cycle(OPENERS), ROUNDS)
        outcomes = [(opener, open_and_close(line, app, opener)) for opener in openers]
    return Counter(f"{opener} {outcome}" for opener, outcome in outcomes if outcome != "shown")


def opened_under_diff() -> None:
    """First with a core for each toolkit that runs, and then with all toolkits at once and every core kept busy."""
    print("| toolkit | busy cores | rounds | shown | others |\n|---|--:|--:|--:|---|", flush=True)
    cores, missed = os.cpu_count() or 1, 0
    for busy, at_once in ((0, cores), (cores, len(APPS_BY_TOOLKIT))):
        with busy_cores(busy), ProcessPoolExecutor(at_once, multiprocessing.get_context("fork")) as pool:
            for toolkit, others in zip(APPS_BY_TOOLKIT, pool.map(not_shown, APPS_BY_TOOLKIT)):
                listed = ", ".join(f"{count} × {what}" for what, count in others.items())
                print(f"| {toolkit} | {busy} | {ROUNDS} | {ROUNDS - others.total()} | {listed} |", flush=True)
                missed += others.total()
    require(missed == 0, f"--diff left out {missed}")
