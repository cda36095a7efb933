"""An app whose accessibility tree is wrong on purpose.

Usage: broken.py cycle|deep|wide|endless|signature|name|slow|unshown|bare
The last two have a real window, whose button the tree calls hidden or leaves out.
"""
import os
import sys
import time

import gi
from gi.repository import Gio, GLib
from recorder import record

FAULT = sys.argv[1]
ROOT, BASE = "/org/a11y/atspi/accessible/root", "/org/a11y/atspi/accessible/"
APPLICATION, FRAME, PANEL, BUTTON = 75, 23, 39, 43
SHOWN = [1 << 8 | 1 << 24 | 1 << 25 | 1 << 30, 0]
DELAYS = iter([3.5])
WINDOWED = FAULT in ("unshown", "bare")


def open_window():
    os.environ["NO_AT_BRIDGE"] = "1"
    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk
    button = Gtk.Button(label="Good")
    button.connect("clicked", lambda _: record("click", "Good"))
    Gtk.Window(title="w", child=button, default_width=200, default_height=100).show_all()


def children(node):
    """A node is named after its way down from the window, "w"."""
    if node == "root":
        return ["w"]
    if node == "w":
        return {"unshown": ["w_good"], "bare": []}.get(FAULT, ["w_good", "w_0"])
    if node == "w_good":
        return []
    if FAULT == "deep":
        return [f"w_{int(node[2:]) + 1}"] if node != "w_10000" else []
    if FAULT == "slow":
        return ["w_0_late"] if node == "w_0" else []
    return {"cycle": ["w", node], "endless": [f"{node}_{index}" for index in range(300)]}.get(FAULT, [])


def parent(node):
    if FAULT == "deep" and node[2:].isdigit() and node != "w_0":
        return f"w_{int(node[2:]) - 1}"
    return node.rpartition("_")[0] or "root"


def answer(node, member, arguments):
    bad = node == "w_0"
    member = arguments[1] if member == "Get" else member
    if bad and FAULT == "signature":
        return GLib.Variant("(ad)", ([1.5],))
    if bad and FAULT == "slow" and member == "GetChildren":
        time.sleep(next(DELAYS, 0))
    name = {"root": "broken", "w_good": "Good"}.get(node, "x" * 20_000_000 if bad and FAULT == "name" else node)
    count = 2**31 - 1 if bad and FAULT == "wide" else len(children(node))
    signature, value = {
        "Name": ("v", GLib.Variant("s", name) if member == "Name" else None),
        "ToolkitName": ("v", GLib.Variant("s", "Chromium" if FAULT == "slow" else "")),
        "ChildCount": ("v", GLib.Variant("i", count)),
        "Parent": ("v", GLib.Variant("(so)", (ME, BASE + parent(node)))),
        "GetRole": ("u", {"root": APPLICATION, "w": FRAME, "w_good": BUTTON}.get(node, PANEL)),
        "GetState": ("au", [1 << 8 | 1 << 24 | 1 << 30, 0] if FAULT == "unshown" and node == "w_good" else SHOWN),
        "GetInterfaces": ("as", ["org.a11y.atspi.Component"] if WINDOWED else []),
        "GetExtents": ("(iiii)", (0, 0, 200, 100)),
        "GetChildren": ("a(so)", [(ME, BASE + child) for child in children(node)]),
        "GetChildAtIndex": ("(so)", (ME, f"{BASE}{node}_{arguments[0] if arguments else 0}")),
    }.get(member, (None, None))
    return signature and GLib.Variant(f"({signature})", (value,))


def on_message(connection, message, incoming):
    if not incoming or message.get_message_type() != Gio.DBusMessageType.METHOD_CALL:
        return message
    body = answer(message.get_path().rpartition("/")[2], message.get_member(), (message.get_body() or ()))
    reply = message.new_method_reply() if body else message.new_method_error_literal("org.example.Unknown", "")
    if body:
        reply.set_body(body)
    connection.send_message(reply, 0)


address = Gio.bus_get_sync(Gio.BusType.SESSION).call_sync(
    "org.a11y.Bus", "/org/a11y/bus", "org.a11y.Bus", "GetAddress", None, None, 0, -1)[0]
bus = Gio.DBusConnection.new_for_address_sync(
    address, Gio.DBusConnectionFlags.AUTHENTICATION_CLIENT | Gio.DBusConnectionFlags.MESSAGE_BUS_CONNECTION)
ME = bus.get_unique_name()
bus.add_filter(on_message)
bus.call_sync("org.a11y.atspi.Registry", ROOT, "org.a11y.atspi.Socket", "Embed",
              GLib.Variant("((so))", ((ME, ROOT),)), None, 0, -1)
if WINDOWED:
    open_window()
print("embedded", flush=True)
GLib.MainLoop().run()
