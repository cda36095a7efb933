"""Checks every answer of a long mixed load, and shows what the daemon holds as it goes.

Usage: soak.py [CALLS] [load] [changes] [modals] [diffs] [sessions]
"""
import itertools
import pathlib
import random
import sys
import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

import changing
import opening
from stage import APPS, PYTHON, Socket, deskctl, desktop, launch, memory
from timing import ENVIRONMENT, require

CALLS = next((int(word) for word in sys.argv[1:] if word.isdigit()), 100_000)
CLIENTS, SESSIONS, SAMPLES = 16, 20, 5


def usage(pid: int) -> str:
    descriptors, threads = (len(list(pathlib.Path(f"/proc/{pid}/{part}").iterdir())) for part in ("fd", "task"))
    return f"{memory(pid):.0f} | {descriptors} | {threads}"


def one_call(line: Socket, chance: random.Random, app: str, own: str) -> bool:
    """Each client has a field of its own, so it knows what that must hold."""
    field = {"selector": f"text_field[name='{own}']", "app": app}
    kind = chance.choices(range(10), weights=(20, 20, 15, 10, 10, 8, 8, 4, 4, 1))[0]
    text = f"{own} é {chance.random()}"
    checks: list[Callable[[], object]] = [
        lambda: line.call("ping")["message"] == "pong",
        lambda: "Fields" in [window["title"] for window in line.call("list-windows")["windows"]],
        lambda: line.call("get-screen-size")["width"] == 1920,
        lambda: line.call("fill", **field, text=text, via="accessibility")["element"]["value"] == text,
        lambda: line.call("get-value", **field)["value"].startswith(own),
        lambda: line.call("snapshot", app=app)["ref_count"] == CLIENTS + 1,
        lambda: line.call("focus", selector="title=No such window")["kind"] == "selector_not_found",
        lambda: line.call("wait-window", selector="title=Fields")["window"]["title"] == "Fields",
        lambda: line.call("snapshot", app="*")["ref_count"] > CLIENTS,
        lambda: line.call("screenshot", path=f"{own}.png", region="0,0,640,480")["width"] == 640,
    ]
    return bool(checks[kind]())


def load() -> None:
    app = f"pid={launch(PYTHON, str(pathlib.Path(__file__).with_name('fields.py')), str(CLIENTS))}"
    daemon, counter = deskctl("daemon", "status")["pid"], itertools.count(1)
    done, start = threading.Event(), time.time()

    def client(number: int) -> int:
        line, chance, wrong = Socket(), random.Random(number), 0
        while (call := next(counter)) <= CALLS:
            line = Socket() if chance.random() < 0.1 else line
            try:
                right = one_call(line, chance, app, f"Field {number}")
            except KeyError:
                right = False
            if not right:
                wrong += 1
                print(f"wrong: {line.last[:300]!r}", file=sys.stderr)
            if call % (CALLS // SAMPLES) == 0:
                print(f"| {call} | {usage(daemon)} |", flush=True)
        return wrong

    def churn() -> int:
        for opened in itertools.count():
            if done.is_set():
                break
            form = (["form_gtk.py", "3"], ["form_qt.py", "6"])[opened % 2]
            pid = launch(PYTHON, str(APPS / form[0]), form[1], "Passing")
            deskctl("quit", "--app", f"pid={pid}", *(["--force"] if opened % 3 else []))
        return opened

    print("| calls | memory, MB | descriptors | threads |\n|--:|--:|--:|--:|")
    with ThreadPoolExecutor(CLIENTS + 1) as pool:
        apps = pool.submit(churn)
        try:
            wrong = sum(pool.map(client, range(CLIENTS)))
        finally:
            done.set()
    print(f"\n{wrong} wrong answers in {time.time() - start:.0f} s, while {apps.result()} apps opened and closed.\n")
    require(wrong == 0, "some answers were wrong")


def sessions() -> None:
    names = [f"soak-{number}" for number in range(SESSIONS)]
    try:
        daemons = desktops = 0.0
        folders = {name: deskctl("--session", name, "desktop", "start")["env"]["XDG_RUNTIME_DIR"] for name in names}
        for name in names:
            deskctl("--session", name, "launch", "--wait", "galculator")
            for digit in name[5:]:
                deskctl("--session", name, "click", f"text={digit}")
        for name in names:
            require(deskctl("--session", name, "get", "value", "text_area")["value"] == name[5:], f"{name} is mixed up")
            deskctl("--session", name, "quit", "--app", "galculator")
        for name in names:
            daemons += memory(deskctl("--session", name, "daemon", "status")["pid"], "Pss")
            desktops += sum(memory(pid, "Pss") for pid in members(folders[name]))
        print(f"{SESSIONS} sessions at once: each costs {daemons / SESSIONS:.0f} MB for its daemon and "
              f"{desktops / SESSIONS:.0f} MB for its 1920x1080 desktop (proportional set size, without apps).")
    finally:
        for name in names:
            deskctl("--session", name, "desktop", "stop")
            deskctl("--session", name, "daemon", "stop")


def members(folder: str) -> list[int]:
    def belongs(process: pathlib.Path) -> bool:
        try:
            return f"XDG_RUNTIME_DIR={folder}\0".encode() in (process / "environ").read_bytes()
        except OSError:
            return False
    return [int(process.name) for process in pathlib.Path("/proc").glob("[0-9]*") if belongs(process)]


def load_on_a_desktop() -> None:
    with desktop():
        load()


PARTS = {"load": load_on_a_desktop, "changes": changing.all_toolkits, "modals": changing.firefox_modals,
         "diffs": opening.opened_under_diff, "sessions": sessions}
CHOSEN = [word for word in sys.argv[1:] if not word.isdigit()] or list(PARTS)
require(set(CHOSEN) <= set(PARTS), f"the parts are: {' '.join(PARTS)}")
ENVIRONMENT["RECORD"] = "/dev/null"
for part in CHOSEN:
    PARTS[part]()
