"""Holds the keyboard without taking the focus, as dmenu does, and records the keys."""
import gi
from recorder import record

gi.require_version("Gdk", "3.0")
gi.require_version("Gtk", "3.0")
from gi.repository import Gdk, Gtk  # noqa: E402


def grab(*_):
    seat = Gdk.Display.get_default().get_default_seat()
    status = seat.grab(window.get_window(), Gdk.SeatCapabilities.KEYBOARD, False)
    record("grab", status.value_nick)


window = Gtk.Window(type=Gtk.WindowType.POPUP)
window.connect("map-event", grab)
window.connect("key-press-event", lambda _, event: record("down", Gdk.keyval_name(event.keyval)))
window.show_all()
Gtk.main()
