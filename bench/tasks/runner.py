"""Runs whole tasks in real apps, each in a new home on a desktop of its own, and prints a table. See docs/tasks.md."""
import argparse
import contextlib
import json
import os
import pathlib
import re
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass

import apps_files
import apps_media
import apps_office
import apps_tools
import apps_web
from task import App, Home, Task

APPS = [*apps_office.APPS, *apps_files.APPS, *apps_media.APPS, *apps_tools.APPS, *apps_web.APPS]

# An app may write its file some time after it was told to.
SAVE_SECONDS = 15
AGENT_STEPS = 60


@dataclass(frozen=True)
class Attempt:
    """What deskctl reported. `failure` is empty if it claimed success."""
    failure: str
    calls: int = 0
    bytes_read: int = 0
    seconds: float = 0


@dataclass(frozen=True)
class Result:
    attempt: Attempt
    is_done: bool

    @property
    def has_passed(self) -> bool:
        return self.is_done and not self.attempt.failure

    @property
    def is_false_success(self) -> bool:
        return not self.is_done and not self.attempt.failure

    def __str__(self) -> str:
        verdict = "passed"
        if self.is_false_success:
            verdict = "FALSE SUCCESS: every step succeeded, and the check fails"
        elif not self.has_passed:
            verdict = "failed: " + " ".join(self.attempt.failure.split()).replace("|", "\\|")[:400]
        return f"{self.attempt.calls} | {self.attempt.bytes_read} | {self.attempt.seconds:.1f} | {verdict}"


def holds(task: Task, home: Home, within: float = 0) -> bool:
    deadline = time.monotonic() + within
    while True:
        with contextlib.suppress(Exception):
            if task.check(home):
                return True
        if time.monotonic() >= deadline:
            return False
        time.sleep(0.2)


@contextlib.contextmanager
def opened(app: App, wayland: bool) -> Iterator[Home]:
    with tempfile.TemporaryDirectory(prefix="deskctl-task-", ignore_cleanup_errors=True) as folder:
        home = Home(pathlib.Path(folder, "home"), {
            "PATH": os.environ["PATH"], "HOME": f"{folder}/home", "DESKCTL_SOCKET_DIR": folder, "LANG": "C.UTF-8",
            "TMPDIR": folder, "SHELL": "/bin/bash",
            "GSK_RENDERER": "cairo", "JAVA_TOOL_OPTIONS": f"-Duser.home={folder}/home"})
        home.path.mkdir()
        try:
            started = home.run("deskctl", "--json", "desktop", "start", *(["--wayland"] if wayland else []))
            home.env.update(json.loads(started)["data"]["env"])
            program, *arguments = app.prepare(home)
            home.run("deskctl", "launch", "--wait", "--timeout", "120", program, "--", *arguments)
            yield home
        finally:
            home.run("deskctl", "desktop", "stop")
            home.run("deskctl", "daemon", "stop")


def broken_rule(solution: str) -> str:
    """A solution finds its way by what the app shows, so that it can be run again."""
    rules = {
        "a point": r'"(selector|from|to)": *"[\d.]+,[\d.]+"|"command": *"mouse-(move|drag)"',
        "a ref": r'"(selector|from|to|window|ref_id)": *"@?([etw]|win)\d+"',
        "a sleep": r'"command": *"wait"|"(delay_)?ms":|"sleep:\d',
    }
    return next((name for name, pattern in rules.items() if re.search(pattern, solution)), "")


def run_solution(task: Task, home: Home, quiet: bool) -> Attempt:
    if not task.solution.exists():
        return Attempt("it has no solution")
    if rule := broken_rule(task.solution.read_text(encoding="utf-8")):
        return Attempt(f"its solution has {rule}")
    start = time.monotonic()
    printed = home.run("deskctl", "batch", "--file", str(task.solution),
                       *(["--quiet"] if quiet else []))
    seconds = time.monotonic() - start
    *steps, summary = re.split(r"\n(?! )", printed.strip())
    succeeded, total = re.findall(r"\d+", summary)[:2]
    calls = int(steps[-1].split(".")[0])
    return Attempt("" if succeeded == total else steps[-1], calls, len(printed.encode()), seconds)


def run_agent(app: App, task: Task, home: Home, provider: dict[str, str]) -> Attempt:
    start = time.monotonic()
    printed = subprocess.run(
        ["deskctl", "--json", "agent", f"{app.name} is open. {task.sentence}", "--max-steps", str(AGENT_STEPS)],
        cwd=home.path, env=home.env | provider, capture_output=True, encoding="utf-8", check=False).stdout
    reply = json.loads(printed)
    data, seconds = reply["data"], time.monotonic() - start
    return Attempt(reply["error"] or "", len(data.get("steps", [])), data.get("bytes_read", 0), seconds)


def run(app: App, task: Task, options: argparse.Namespace, provider: dict[str, str] | None) -> Result:
    try:
        with opened(app, options.wayland) as home:
            if holds(task, home):
                return Result(Attempt("its check holds before anything is done"), False)
            if provider is None:
                attempt = run_solution(task, home, options.quiet)
            else:
                attempt = run_agent(app, task, home, provider)
            return Result(attempt, holds(task, home, 0 if attempt.failure else SAVE_SECONDS))
    except subprocess.CalledProcessError as error:
        return Result(Attempt(f"{' '.join(error.cmd[:2])}: {error.stderr}"), False)


def hold(app: App, task: Task, wayland: bool) -> None:
    """Leaves the task to someone in another terminal."""
    signal.signal(signal.SIGTERM, lambda *_: sys.exit(1))
    with opened(app, wayland) as home:
        print(f"{app.name} is open. {task.sentence}\ncd {home.path}; export DESKCTL_SOCKET_DIR={home.path.parent}\n"
              f"To end it: kill {os.getpid()}", flush=True)
        holds(task, home, within=float("inf"))
        print("The check holds.", flush=True)
        signal.pause()


def main() -> int:
    parser = argparse.ArgumentParser(prog="scripts/tasks", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help="a task, or the part of its name before the dash")
    parser.add_argument("--wayland", action="store_true", help="on sway, not X11")
    parser.add_argument("--jobs", type=int, default=1, help="how many to run at once")
    parser.add_argument("--quiet", action="store_true", help="run the solutions with `batch --quiet`")
    mode = parser.add_mutually_exclusive_group()
    mode.add_argument("--list", action="store_true", help="print the sentences")
    mode.add_argument("--hold", action="store_true", help="open one task's app, and say when its check holds")
    mode.add_argument("--agent", action="store_true", help="give the sentences to `deskctl agent`, not the solutions")
    options = parser.parse_args()

    chosen = [(app, task) for app in APPS for task in app.tasks]
    for name in options.names:
        if not any(name in (task.name, task.name.split("-")[0]) for _, task in chosen):
            parser.error(f"there is no task {name}; --list shows them")
    if options.names:
        chosen = [(app, task) for app, task in chosen if {task.name, task.name.split("-")[0]} & set(options.names)]

    if options.list:
        print("\n".join(f"{task.name} ({app.name}, {app.toolkit}): {task.sentence}" for app, task in chosen))
        return 0
    if options.hold:
        if len(chosen) != 1:
            parser.error("--hold takes one task")
        hold(*chosen[0], options.wayland)
        return 0

    # The provider's variables come on standard input, so that no key is on a command line or in an app's environment.
    provider = dict(line.rstrip("\n").split("=", 1) for line in sys.stdin) if options.agent else None
    print("| task | toolkit | calls | bytes read | seconds | result |\n|---|---|--:|--:|--:|---|", flush=True)
    results = []
    with ThreadPoolExecutor(options.jobs) as pool:
        running = [pool.submit(run, app, task, options, provider) for app, task in chosen]
        for (app, task), future in zip(chosen, running):
            results.append(future.result())
            print(f"| {task.name} | {app.toolkit} | {results[-1]} |", flush=True)

    passed = [result.attempt for result in results if result.has_passed]
    print(f"\n{len(passed)} of {len(results)} passed in {sum(each.calls for each in passed)} calls, "
          f"{sum(each.bytes_read for each in passed)} bytes and {sum(each.seconds for each in passed):.0f} s; "
          f"false successes: {sum(result.is_false_success for result in results)}")
    return 0 if len(passed) == len(results) else 1


if __name__ == "__main__":
    sys.exit(main())
