"""How time and memory grow with the size of what is read."""
import itertools
import pathlib
import statistics
import subprocess
from collections import defaultdict

from acting import entering, pause, received
from processor import profile
from stage import chromium, daemon_memory, deskctl, desktop, launch
from timing import ENVIRONMENT, OTHER_BUILD, Trial, compare, figure, process, require
from trees import fresh_snapshot


def median(trial: Trial, rounds: int = 7) -> float:
    return statistics.median(trial() for _ in range(rounds))


def measure(work: str, trial: Trial, rounds: int = 7) -> tuple[float, str]:
    """Its time and the daemon's memory. These rows have no peer, so only another build is timed beside them."""
    measured = median(trial, rounds), daemon_memory()
    if OTHER_BUILD:
        compare(work, trial, "", trial, 3 * rounds)
    return measured


def show(work: str, sizes: list[tuple[float, str]]) -> None:
    small = sizes[0][0]
    times = " → ".join(f"{time:.1f}" for time, _ in sizes)
    factors = ", ".join(f"{time / small:.1f}×" for time, _ in sizes[1:])
    figure(work, f"{times} ms ({factors}); {' → '.join(memory for _, memory in sizes)}")


def rows() -> None:
    sizes = (500, 5000, 15_000)
    results: dict[str, list[tuple[float, str]]] = defaultdict(list)
    for size in sizes:
        deskctl("daemon", "stop")
        pathlib.Path("page-record").write_bytes(b"")
        pid = chromium(f"table.html?rows={size}")
        deskctl("wait", "element", "--selector", "text=Close books", "--timeout", "120")
        field = "text_field[name=Note]:nth(1)"

        # A ref saves the search, but the other build's session would not know it.
        if not OTHER_BUILD:
            field = "@" + deskctl("find", field)["elements"][0]["ref_id"]
        fill = entering("fill", field, map(str, itertools.count(10)))
        deskctl("fill", field, "1")
        search = process("Close books", "deskctl", "find", "text=Close books")
        click = process("Close books", "deskctl", "click", "text=Close books", "--timeout", "30")
        trials = {"snapshot": fresh_snapshot(pid, field), "fill with `--diff`": fill, "find": search,
                  "find and click": click}
        for work, trial in trials.items():
            results[work].append(measure(f"{work}, {size} rows", trial, 5))
            if trial in (fill, click):
                profile(f"{work}, {size} rows", pid, trial, 3)
        pause()
        require(OTHER_BUILD is not None or len(received("close")) == 8, "a click was lost")
        deskctl("quit", "--force", "--app", f"pid={pid}")
    for work, measured in results.items():
        show(f"{work}, {' → '.join(f'{size:,}' for size in sizes)} rows", measured)


def growth() -> None:
    lists, logos = [], list[subprocess.Popen[bytes]]()
    for count in (20, 200):
        while len(logos) < count:
            logos.append(subprocess.Popen(["xlogo", "-title", f"L{len(logos)}"], env=ENVIRONMENT,
                                          stderr=subprocess.DEVNULL))
            deskctl("wait", "window", "--selector", f"title=L{len(logos) - 1}")
        lists.append(measure(f"list {count} windows", process(f"L{count - 1}", "deskctl", "list-windows"), 50))
    show("list 20 → 200 windows", lists)

    pictures = []
    for size in ("1216x684", "3840x2160"):
        deskctl("desktop", "stop")
        deskctl("daemon", "stop")
        deskctl("--session", "other", "daemon", "stop")
        with desktop(size):
            deskctl("maximize", f"pid={launch('gtk3-demo')}")
            pictures.append(measure(f"screenshot, {size}", process(size, "deskctl", "screenshot", "ours.png"), 30))
    show("screenshot, 1216×684 → 4K", pictures)
