"""The rows about calls, windows, input, pictures and waits."""
import functools
import itertools
import os
import pathlib
import signal
import struct
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor

from processor import profile
from stage import APPS, HERE, PYTHON, Socket, daemon_memory, deskctl, launch
from timing import ENVIRONMENT, OTHER_BUILD, Trial, compare, figure, process, require, spawn

POINTER = "`xdotool getmouselocation`", process("x:12 y:34", "xdotool", "getmouselocation")


def calls() -> None:
    deskctl("mouse", "move", "12", "34")
    warm = process("12,34", "deskctl", "get-mouse-position")
    compare("one trivial call", warm, *POINTER, 300)
    connect = functools.cache(Socket)

    def over_socket() -> float:
        line = connect(ENVIRONMENT.get("DESKCTL_SESSION", "default"))
        require(line.call("get-mouse-position")["x"] == 12, "the pointer is elsewhere")
        return line.elapsed
    compare("the same over an open socket", over_socket, *POINTER, 300)

    def cold() -> float:
        deskctl("daemon", "stop")
        return warm()
    compare("the first call, with no daemon", cold, "a warm call", lambda: (warm(), warm())[1], 20)
    deskctl("snapshot")
    time.sleep(8)
    figure("daemon memory, idle after a desktop snapshot", daemon_memory())


def windows() -> None:
    for number in range(20):
        launch("xlogo", "-title", f"Logo {number}")
    compare("list 20 windows", process("Logo 19", "deskctl", "list-windows"),
            "`wmctrl -lGpx`", process("Logo 19", "wmctrl", "-lGpx"), 200)


def typing() -> None:
    text = ("The quick brown fox, (aged 7), jumps over 2 LAZY dogs! " * 6)[:300]

    def until_received(*argv: str) -> Trial:
        def trial() -> float:
            with open("record", "w+", encoding="utf-8") as record:
                start = time.perf_counter()
                spawn(*argv)
                while text not in record.read():
                    record.seek(0)
                    require(time.perf_counter() < start + 20, f"{argv[0]} typed something else")
                    time.sleep(0.001)
                return (time.perf_counter() - start) * 1000
        return trial

    def clear() -> None:
        spawn("xdotool", "key", "ctrl+a", "BackSpace")

    def attached() -> float:
        deskctl("snapshot")
        return flat_out()

    def detached() -> float:
        deskctl("daemon", "stop")
        return flat_out()

    pid = launch(PYTHON, str(HERE / "field.py"), str(len(text)), "record")
    compare("type 300 characters", until_received("deskctl", "type", "--mode", "keys", text),
            "`xdotool type`", until_received("xdotool", "type", text), 7, before=clear)
    flat_out = until_received("xdotool", "type", "--delay", "0", text)
    compare("an editor takes 300 keys at once, with the daemon attached", attached, "with no daemon", detached, 11,
            before=clear)
    deskctl("snapshot")
    profile("those keys, with the daemon attached", pid, flat_out, 5, clear)


def busy_screen() -> None:
    for program, x, y in (("gtk3-widget-factory", 0, 0), ("gtk3-demo", 1100, 40), ("galculator", 1500, 700),
                          ("featherpad", 20, 560)):
        deskctl("move-window", f"pid={launch(program)}", str(x), str(y))
    deskctl("fill", "text_area", pathlib.Path(__file__).read_text(encoding="utf-8"))


def picture(file: str, *argv: str) -> Trial:
    def trial() -> float:
        pathlib.Path(file).unlink(missing_ok=True)
        elapsed = spawn(*argv, file)[0]
        require(struct.unpack(">II", pathlib.Path(file).read_bytes()[16:24]) == (1920, 1080), f"{file} is not whole")
        return elapsed
    return trial


def picture_size(peer: str) -> None:
    if not OTHER_BUILD:
        ours, theirs = os.path.getsize("ours.png"), os.path.getsize("theirs.png")
        figure("its size", f"{ours // 1000} KB, {ours / theirs:.2f}× {peer}'s")


def pictures() -> None:
    busy_screen()
    ours = picture("ours.png", "deskctl", "screenshot")
    compare("1920×1080 PNG", ours, "`scrot`", picture("theirs.png", "scrot"), 30)
    picture_size("scrot")
    figure("daemon memory after 100, 500 and 1,000 of them",
           ", ".join(([ours() for _ in range(count)], daemon_memory())[1] for count in (70, 400, 500)))


def order_form() -> pathlib.Path:
    record = pathlib.Path("record").absolute()
    record.write_text("", encoding="utf-8")
    ENVIRONMENT["RECORD"] = str(record)
    launch(PYTHON, str(APPS / "form_gtk.py"), "3", "Order form")
    return record


def steps() -> None:
    record, rounds = order_form(), 20
    box = deskctl("get", "bounds", "text=Gift wrap")["bounds"]
    x, y = str(box["x"] + 10), str(box["y"] + 10)
    scrot = picture("theirs.png", "scrot")
    compare("one agent step: click, settle, picture", process("after", "deskctl", "click", f"{x},{y}", "--screenshot"),
            "`xdotool click`, `scrot`", lambda: spawn("xdotool", "mousemove", x, y, "click", "1")[0] + scrot(), rounds,
            before=lambda: time.sleep(0.5))
    require(record.read_text(encoding="utf-8").count("Gift wrap") == 2 * (rounds + 1), "a click was lost")


def waits() -> None:
    pid, rounds = launch(PYTHON, str(HERE / "fields.py"), "8"), 50
    field, values = "text_field[name='Field 0']", ("Field 0" + "+" * count for count in itertools.count(1))

    def wait(value: str) -> None:
        deskctl("wait", "element", "--selector", field, "--value", value)

    def poll(value: str) -> None:
        while deskctl("get", "value", field)["value"] != value:
            time.sleep(0.1)

    def noticing(waiter: Callable[[str], None]) -> Trial:
        """From the signal that makes the app change until the waiter is done."""
        # The changes fall evenly over one turn of the poll, which is its sleep and a call.
        delays = (0.3 + 0.115 * step / rounds for step in itertools.count())

        def trial() -> float:
            with ThreadPoolExecutor(1) as pool:
                done = pool.submit(waiter, next(values))
                time.sleep(next(delays))
                changed = time.perf_counter()
                os.kill(pid, signal.SIGUSR1)
                done.result()
                return (time.perf_counter() - changed) * 1000
        return trial

    compare("a wait notices a change", noticing(wait), "a 100 ms poll", noticing(poll), rounds)
