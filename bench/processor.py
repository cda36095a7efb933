"""Whose work a row's time is: the app's or the daemon's."""
import contextlib
import pathlib
import statistics
import time
from collections.abc import Callable

from stage import deskctl
from timing import OTHER_BUILD, Trial, figure


def with_descendants(pid: int) -> list[int]:
    found = [pid]
    for listing in pathlib.Path(f"/proc/{pid}/task").glob("*/children"):
        with contextlib.suppress(OSError):
            for child in listing.read_text(encoding="utf-8").split():
                found += with_descendants(int(child))
    return found


def processor_ms(pid: int) -> float | None:
    """None if it has ended. The clock's id is the one that clock_getcpuclockid(3) gives."""
    try:
        return time.clock_gettime((~pid << 3) | 2) * 1000
    except OSError:
        return None


def used_since(before: dict[int, float | None]) -> float:
    pairs = ((start, processor_ms(pid)) for pid, start in before.items())
    return sum(end - start for start, end in pairs if start is not None and end is not None)


def profile(work: str, app: int, trial: Trial, rounds: int, before: Callable[[], object] = int) -> None:
    """Prints the processor time of the app's processes and of the daemon. The trial must time all that it does."""
    if OTHER_BUILD:
        return
    rows = []
    for _ in range(rounds):
        before()
        groups = with_descendants(app), [deskctl("daemon", "status")["pid"]]
        starts = [{pid: processor_ms(pid) for pid in group} for group in groups]
        rows.append((trial(), *map(used_since, starts)))
    whole, theirs, ours = map(statistics.median, zip(*rows))
    figure(f"processor time: {work}", f"the app {theirs:.0f} ms and the daemon {ours:.0f}, of {whole:.0f}")
