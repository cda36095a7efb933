"""The rows about element trees. Each snapshot follows a change to the app, which it must show."""
import itertools
import os
import pathlib
import time

from processor import profile
from stage import APPS, HERE, PYTHON, chromium, cua_driver, daemon_memory, deskctl, launch
from timing import Trial, compare, figure, process, require, spawn

NUMBERS = itertools.count(1000)


def walk(pid: int, *name: str) -> Trial:
    def trial() -> float:
        elapsed, count = spawn(PYTHON, str(HERE / "walk.py"), str(pid), *name)[1].split()
        require(int(count) > (0 if name else 100), "pyatspi saw next to nothing")
        return float(elapsed)
    return trial


def fresh_snapshot(pid: int, field: str, pause: float = 0.3) -> Trial:
    def trial() -> float:
        text = str(next(NUMBERS))
        deskctl("fill", field, text, "--app", f"pid={pid}", "--timeout", "30")
        time.sleep(pause)
        return process(text, "deskctl", "snapshot", "--app", f"pid={pid}")()
    return trial


def snapshots(name: str, pid: int, field: str, rounds: int, forgets_after: int = 0) -> None:
    ours = fresh_snapshot(pid, field)
    compare(f"snapshot of {name}", ours, "pyatspi walk", walk(pid), rounds)

    with cua_driver() as ask:
        def cua() -> tuple[float, str]:
            elapsed, count, whole = ask(str(pid))
            require(int(count) > 0, "cua-driver saw nothing")
            return float(elapsed), whole

        peer = "cua-driver" + (", cut short" if cua()[1] == "cut" else "")
        compare("", ours, peer, lambda: cua()[0], rounds)
        if forgets_after:
            late = fresh_snapshot(pid, field, forgets_after)
            compare(f"the same after {forgets_after} s", late, peer, lambda: cua()[0], 3)
            snapshot = process("table_cell", "deskctl", "snapshot", "--app", f"pid={pid}")
            profile("that snapshot", pid, snapshot, 3, lambda: time.sleep(forgets_after))


def gtk3() -> None:
    snapshots("gtk3-widget-factory", launch("gtk3-widget-factory"), "text_field[editable]:nth(2)", 31)


def gtk4() -> None:
    snapshots("gtk4-widget-factory", launch("gtk4-widget-factory"), "text_field[editable]:nth(2)", 7)


def qt() -> None:
    snapshots("FeatherPad", launch("featherpad"), "text_area", 15)


def web() -> None:
    pathlib.Path("page-record").unlink(missing_ok=True)
    pid, rounds = chromium("table.html"), 11
    snapshots("a 500-row page in Chromium", pid, "text_field[name=Note]:nth(1)", rounds)
    compare("find a button in it by name, and click it", process("Close books", "deskctl", "click", "text=Close books"),
            "pyatspi search and action", walk(pid, "Close books"), rounds)
    time.sleep(1)
    require(pathlib.Path("page-record").read_bytes().count(b"close") == 2 * (rounds + 1), "a click was lost")
    figure("daemon memory after that page", daemon_memory())


def calc() -> None:
    sheet = pathlib.Path(os.getcwd(), "stock.fods")
    sheet.write_bytes((APPS / sheet.name).read_bytes())
    pid = launch("localc", "--norestore", "--nologo", str(sheet))
    snapshots("LibreOffice Calc", pid, "table_cell[name=B4]", 15, forgets_after=16)
