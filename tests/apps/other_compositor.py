"""Stands in for a compositor. It passes clients on to WAYLAND_DISPLAY, and differs as the real one does.

Usage: other_compositor.py cosmic|hyprland|niri SOCKET [--session]
The screen counts as locked while a file `locked` exists.
"""
import os
import pathlib
import select
import socket
import struct
import sys
import threading

NAME = sys.argv[1]
NOT_IN_COSMIC = [b"zwlr_screencopy_manager_v1", b"zwlr_foreign_toplevel_manager_v1", b"zwlr_data_control_manager_v1"]
HIDDEN = NOT_IN_COSMIC if NAME == "cosmic" else []
LOCK_NOTIFIER = b"hyprland_lock_notifier_v1"
DISPLAY, GET_REGISTRY = 1, 1


def message(target, opcode, body=b""):
    return struct.pack("IHH", target, opcode, 8 + len(body)) + body


def number(body, index):
    return struct.unpack_from("I", body, 4 * index)[0]


def interface_in(body):
    """Of a global that is announced or bound."""
    return body[8:8 + number(body, 1) - 1]


class Client:
    def __init__(self, connection):
        self.client = connection
        self.server = socket.socket(socket.AF_UNIX)
        self.server.connect(os.path.join(os.environ["XDG_RUNTIME_DIR"], os.environ["WAYLAND_DISPLAY"]))
        self.kinds = {}
        self.pool_sizes = {}
        self.told_locked = {}

    def reserve(self, new, kind):
        """The server must give out the same ids, so it gets a spare registry for each object that it does not know."""
        self.kinds[new] = kind
        return message(DISPLAY, GET_REGISTRY, struct.pack("I", new))

    def request(self, target, opcode, body):
        kind = self.kinds.get(target)
        if (target, opcode) == (DISPLAY, GET_REGISTRY):
            self.kinds[number(body, 0)] = b"wl_registry"
            if NAME == "hyprland":
                announcement = struct.pack("II28sI", 9999, len(LOCK_NOTIFIER) + 1, LOCK_NOTIFIER, 1)
                self.client.sendall(message(number(body, 0), 0, announcement))
        elif kind == b"wl_registry":
            new = number(body[-4:], 0)
            self.kinds[new] = interface_in(body)
            if self.kinds[new] == LOCK_NOTIFIER:
                return self.reserve(new, LOCK_NOTIFIER)
        elif kind == LOCK_NOTIFIER:
            self.told_locked[number(body, 0)] = False
            return self.reserve(number(body, 0), b"notification")
        elif kind == b"wl_shm" and opcode == 0:
            self.pool_sizes[number(body, 0)] = number(body, 1)
        elif target in self.pool_sizes and opcode == 1:
            del self.pool_sizes[target]
        elif target in self.pool_sizes and NAME == "niri":
            height, stride = number(body, 3), number(body, 4)
            if self.pool_sizes[target] != height * stride:
                raise ConnectionError("invalid buffer")

        is_locked = os.path.exists("locked")
        for notification, told in self.told_locked.items():
            if told != is_locked:
                self.told_locked[notification] = is_locked
                self.client.sendall(message(notification, 0 if is_locked else 1))
        return message(target, opcode, body)

    def event(self, target, opcode, body):
        kind = self.kinds.get(target)
        is_hidden = kind == b"wl_registry" and opcode == 0 and interface_in(body) in HIDDEN
        return b"" if is_hidden or kind in (LOCK_NOTIFIER, b"notification") else message(target, opcode, body)

    def serve(self):
        routes = {self.client: (self.server, self.request), self.server: (self.client, self.event)}
        unread = {end: (bytearray(), []) for end in routes}
        with self.client, self.server:
            while True:
                source = select.select(list(routes), [], [])[0][0]
                data, descriptors, _, _ = socket.recv_fds(source, 65536, 28)
                if not data:
                    return
                (sink, change), (waiting, held) = routes[source], unread[source]
                waiting += data
                held += descriptors
                whole = b""
                while len(waiting) >= 8 and len(waiting) >= struct.unpack_from("IHH", waiting)[2]:
                    target, opcode, size = struct.unpack_from("IHH", waiting)
                    whole += change(target, opcode, bytes(waiting[8:size]))
                    del waiting[:size]
                if whole:
                    socket.send_fds(sink, [whole], held)
                    while held:
                        os.close(held.pop())


pathlib.Path("/proc/self/comm").write_text(NAME)
listener = socket.create_server(sys.argv[2], family=socket.AF_UNIX)
print(sys.argv[2], flush=True)
while True:
    threading.Thread(target=Client(listener.accept()[0]).serve, daemon=True).start()
