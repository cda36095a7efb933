"""The rows about a whole step, "act and see what changed", on the order form in each toolkit."""
import itertools
import json
import pathlib
import time
from collections.abc import Callable, Iterator

from processor import profile
from stage import APPS, PYTHON, chromium, cua_driver, deskctl, firefox, launch
from timing import ENVIRONMENT, OTHER_BUILD, Trial, compare, process, require

ROUNDS = 15

# The apps and the pages alike add to this file.
RECORD = pathlib.Path("page-record")

FORMS: dict[str, Callable[[], int]] = {
    "GTK 3": lambda: launch(PYTHON, str(APPS / "form_gtk.py"), "3", "Order form"),
    "GTK 4": lambda: launch(PYTHON, str(APPS / "form_gtk.py"), "4", "Order form"),
    "Qt 6": lambda: launch(PYTHON, str(APPS / "form_qt.py"), "6", "Order form"),
    "Chromium": lambda: chromium("form.html"),
    "Firefox": lambda: firefox("form.html"),
}


def pause() -> None:
    """An agent thinks between its calls."""
    time.sleep(0.3)


def received(event: str) -> list[str]:
    lines = map(json.loads, RECORD.read_text(encoding="utf-8").splitlines())
    return [line["value"] for line in lines if line["event"] == event]


def toggling() -> Trial:
    def trial() -> float:
        was_on = received("Gift wrap")[-1:] == ["true"]
        return process("(was checked" if was_on else "not checked", "deskctl", "toggle", "text=Gift wrap", "--diff")()
    return trial


def entering(verb: str, target: str, values: Iterator[str]) -> Trial:
    def trial() -> float:
        value = next(values)
        return process(f'= "{value}" (was', "deskctl", verb, target, value, "--diff")()
    return trial


def beside_cua(pid: int, toggle: Trial) -> None:
    with cua_driver() as ask:
        def theirs() -> float:
            before = len(received("Gift wrap"))
            elapsed = float(ask(f"{pid} Gift wrap")[0])
            pause()
            require(len(received("Gift wrap")) == before + 1, "cua-driver's click was lost")
            return elapsed
        compare("", toggle, "cua-driver's click and window state", theirs, 7, before=pause)


def acting() -> None:
    ENVIRONMENT["RECORD"] = str(RECORD.absolute())
    for toolkit, start in FORMS.items():
        RECORD.write_text("", encoding="utf-8")
        pid = start()
        deskctl("wait", "element", "--selector", "text=Coupon", "--timeout", "60")

        # A browser goes on starting for a while.
        time.sleep(8)
        snapshot = "a snapshot", process("Gift wrap", "deskctl", "snapshot", "--app", f"pid={pid}")
        names = (f"Bo{number}" for number in itertools.count(10))
        colours = itertools.cycle(("Blue", "Green"))
        compare(f"{toolkit}: toggle with `--diff`", toggling(), *snapshot, ROUNDS, before=pause)
        profile("that toggle", pid, toggling(), 7, pause)
        if toolkit == "GTK 3":
            beside_cua(pid, toggling())
        compare(f"{toolkit}: fill with `--diff`", entering("fill", "text=Name", names), *snapshot, ROUNDS, before=pause)
        profile("that fill", pid, entering("fill", "text=Name", names), 7, pause)
        compare(f"{toolkit}: select with `--diff`", entering("select", "text=Colour", colours), *snapshot, ROUNDS,
                before=pause)
        compare(f"{toolkit}: click", process("Coupon", "deskctl", "click", "text=Coupon"), *snapshot, ROUNDS,
                before=pause)
        pause()
        require(received("click") == ["Coupon"] * (ROUNDS + 1) * (2 if OTHER_BUILD else 1), "a click was lost")
        deskctl("quit", "--force", "--app", f"pid={pid}")
