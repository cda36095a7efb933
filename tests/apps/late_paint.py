"""A window whose button is in its tree at once, and on the screen only after half a second."""
import gi

gi.require_version("Gtk", "3.0")
from gi.repository import GLib, Gtk  # noqa: E402


def paint_later(*_):
    GLib.timeout_add(500, button.set_opacity, 1)


button = Gtk.Button(label="Painted", opacity=0)
window = Gtk.Window(title="Late", child=button, default_width=200, default_height=100)
window.connect("map-event", paint_later)
window.show_all()
Gtk.main()
