"""A GTK 3 window that records raw input. Usage: probe.py TITLE [unfocusable|asks|shadow|source|target|animated]"""
import sys

import gi
from recorder import record

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, Gtk  # noqa: E402

OPTIONS = sys.argv[2:]
MODIFIERS = {"ctrl": 4, "shift": 1, "alt": 8, "super": 64}


def held(event):
    return "".join(name + "+" for name, mask in MODIFIERS.items() if event.state & mask)


def on_key(name):
    return lambda _, event: record(name, held(event) + Gdk.keyval_name(event.keyval)) or True


def on_press(_, event):
    if event.type == Gdk.EventType.BUTTON_PRESS:
        record("press", f"{held(event)}{event.button} {event.x_root:.0f},{event.y_root:.0f}")
    else:
        record("multiple", 2 if event.type == Gdk.EventType.DOUBLE_BUTTON_PRESS else 3)


def on_close(*_):
    if "asks" in OPTIONS:
        Gtk.MessageDialog(title="Really?", transient_for=window, modal=True, buttons=Gtk.ButtonsType.YES_NO).show()
        return True
    record("closed")
    Gtk.main_quit()


window = Gtk.Window(title=sys.argv[1], default_width=400, default_height=300, accept_focus="unfocusable" not in OPTIONS)
area = Gtk.EventBox()
area.add_events(Gdk.EventMask.POINTER_MOTION_MASK | Gdk.EventMask.SCROLL_MASK)
window.add(area)
if "shadow" in OPTIONS:
    window.set_titlebar(Gtk.HeaderBar(title=sys.argv[1]))
if "animated" in OPTIONS:
    area.add_tick_callback(lambda *_: area.queue_draw() or True)
if "source" in OPTIONS:
    area.drag_source_set(Gdk.ModifierType.BUTTON1_MASK, [], Gdk.DragAction.COPY)
    area.drag_source_add_text_targets()
    area.connect("drag-data-get", lambda _, context, data, *__: data.set_text("parcel", -1))
if "target" in OPTIONS:
    area.drag_dest_set(Gtk.DestDefaults.ALL, [], Gdk.DragAction.COPY)
    area.drag_dest_add_text_targets()
    area.connect("drag-data-received", lambda _, context, x, y, data, *__: record("drop", data.get_text()))

window.connect("key-press-event", on_key("down"))
window.connect("key-release-event", on_key("up"))
window.connect("delete-event", on_close)
area.connect("button-press-event", on_press)
area.connect("button-release-event", lambda _, e: record("release", f"{e.button} {e.x_root:.0f},{e.y_root:.0f}"))
area.connect("motion-notify-event", lambda _, e: record("motion", f"{e.x_root:.0f},{e.y_root:.0f}"))
area.connect("scroll-event", lambda _, e: record("scroll", e.direction.value_nick))
window.show_all()
Gtk.main()
