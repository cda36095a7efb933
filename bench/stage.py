"""The desktop and the apps that are measured."""
import contextlib
import functools
import http.server
import json
import os
import pathlib
import shutil
import socket
import subprocess
import tempfile
import threading
import time
from collections.abc import Callable, Iterator
from typing import Any

from timing import ENVIRONMENT, spawn

HERE = pathlib.Path(__file__).parent
APPS = HERE.parent / "tests/apps"
PYTHON = "/usr/bin/python3"


def deskctl(*words: str) -> Any:
    return json.loads(spawn("deskctl", "--json", *words)[1])["data"]


@contextlib.contextmanager
def desktop(size: str = "1920x1080", *options: str) -> Iterator[None]:
    deskctl("desktop", "start", "--size", size, *options)
    exports, before = deskctl("desktop", "env"), dict(ENVIRONMENT)
    ENVIRONMENT.update(exports["env"])
    for name in exports["unset"]:
        ENVIRONMENT.pop(name, None)
    try:
        yield
    finally:
        deskctl("desktop", "stop")
        deskctl("daemon", "stop")
        deskctl("--session", "other", "daemon", "stop")
        ENVIRONMENT.clear()
        ENVIRONMENT.update(before)


def launch(*argv: str) -> int:
    """Gives the process that owns the program's window."""
    return int(deskctl("launch", "--wait", "--timeout", "60", argv[0], "--", *argv[1:])["window"]["pid"])


def chromium(page: str, *options: str) -> int:
    """Opens one of the test pages, in a new profile."""
    flags = (APPS / "chromium.flags").read_text(encoding="utf-8").splitlines()
    sandbox = ["--no-sandbox"] if os.geteuid() == 0 else []
    profile = tempfile.mkdtemp(dir=os.getcwd())
    return launch("chromium", *flags, *sandbox, *options, f"--user-data-dir={profile}", f"http://{pages()}/{page}")


def firefox(page: str) -> int:
    """Opens one of the test pages, in a new profile."""
    profile = tempfile.mkdtemp(dir=os.getcwd())
    shutil.copy(APPS / "firefox.js", pathlib.Path(profile, "user.js"))
    return launch("firefox-esr", "--no-remote", "--profile", profile, f"http://{pages()}/{page}")


@functools.cache
def pages() -> str:
    """The address of a loopback server for the test pages."""
    class Quiet(http.server.SimpleHTTPRequestHandler):
        def log_message(self, *_: Any) -> None:
            pass

        def do_GET(self) -> None:
            # A test page moves on when this is answered.
            if self.path.startswith("/next"):
                threading.Event().wait()
            super().do_GET()

        def do_POST(self) -> None:
            with open("page-record", "ab") as record:
                record.write(self.rfile.read(int(self.headers["Content-Length"])))
            self.send_response(204)
            self.end_headers()

    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=str(APPS)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    return f"127.0.0.1:{server.server_port}"


@contextlib.contextmanager
def cua_driver() -> Iterator[Callable[[str], list[str]]]:
    """Gives a function that sends cua.js a line, and returns the words of its answer."""
    quiet = {"CUA_DRIVER_RS_TELEMETRY_ENABLED": "false", "CUA_DRIVER_RS_UPDATE_CHECK": "false"}
    with subprocess.Popen(["node", str(HERE / "cua.js")], stdin=subprocess.PIPE, stdout=subprocess.PIPE, text=True,
                          env=ENVIRONMENT | quiet) as node:
        def ask(line: str) -> list[str]:
            assert node.stdin and node.stdout
            print(line, file=node.stdin, flush=True)
            return node.stdout.readline().split()
        yield ask


def memory(pid: int, kind: str = "Rss") -> float:
    """In MB."""
    lines = pathlib.Path(f"/proc/{pid}/smaps_rollup").read_text(encoding="utf-8").splitlines()
    return next(int(line.split()[1]) / 1024 for line in lines if line.startswith(kind + ":"))


class Socket:
    """An open connection to the daemon. It keeps the last reply, and the milliseconds that it took to come."""

    def __init__(self, session: str = "default") -> None:
        with socket.socket(socket.AF_UNIX) as stream:
            stream.connect(os.path.join(ENVIRONMENT["DESKCTL_SOCKET_DIR"], f"{session}.sock"))
            self.file, self.last, self.elapsed = stream.makefile("rwb"), b"", 0.0

    def call(self, method: str, **params: object) -> Any:
        """The result, or the failure."""
        request = json.dumps({"jsonrpc": "2.0", "id": 1, "method": method, "params": params}).encode() + b"\n"
        start = time.perf_counter()
        self.file.write(request)
        self.file.flush()
        self.last = self.file.readline()
        self.elapsed = (time.perf_counter() - start) * 1000
        reply = json.loads(self.last)
        return reply["result"] if "result" in reply else reply["error"]["data"]


def daemon_memory() -> str:
    return f"{memory(deskctl('daemon', 'status')['pid']):.0f} MB"
