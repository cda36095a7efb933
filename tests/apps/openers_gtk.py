"""Controls that open a dialog or a menu, each in another way. Usage: openers_gtk.py 3|4"""
import hashlib
import sys
import threading
import time

import gi

GTK4 = sys.argv[1] == "4"
gi.require_version("Gtk", sys.argv[1] + ".0")
from gi.repository import Gio, GLib, Gtk  # noqa: E402


def add(child):
    (column.append if GTK4 else column.add)(child)
    return child


def open_dialog():
    dialog = Gtk.Dialog(title="Opened", transient_for=window, modal=True)
    dialog.add_buttons("Opened item", Gtk.ResponseType.CANCEL)
    dialog.connect("response", lambda *_: dialog.destroy())
    (dialog.present if GTK4 else dialog.show_all)()


def count():
    status.set_text(str(int(status.get_text()) + 1))


def animate(_):
    """Moves a label for a quarter of a second, and opens the dialog at the end."""
    def step(*_):
        part = min(1, (time.monotonic() - start) / 0.25)
        status.set_xalign(part)
        if part == 1:
            open_dialog()
        return part < 1
    start = time.monotonic()
    count()
    status.add_tick_callback(step)


def work(_):
    def compute():
        until = time.monotonic() + 0.6
        while time.monotonic() < until:
            hashlib.sha256(block)
        GLib.idle_add(open_dialog)
    block = bytes(1 << 20)
    count()
    threading.Thread(target=compute).start()


Gtk.Settings.get_default().props.gtk_enable_animations = True
window = Gtk.Window(title="Openers", default_width=400)
column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
(window.set_child if GTK4 else window.add)(column)

status = add(Gtk.Label(label="0"))
add(Gtk.Button(label="Dialog")).connect("clicked", lambda _: open_dialog())
add(Gtk.CheckButton(label="Ask")).connect("toggled", lambda _: GLib.idle_add(open_dialog))
add(Gtk.Button(label="Animate")).connect("clicked", animate)
add(Gtk.Button(label="Work")).connect("clicked", work)
menu = Gio.Menu()
menu.append("Opened item")
add(Gtk.MenuButton(label="Menu", menu_model=menu))

(window.present if GTK4 else window.show_all)()
GLib.MainLoop().run()
