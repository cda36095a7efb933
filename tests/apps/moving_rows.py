"""A GTK 4 list that never stops scrolling."""
import itertools

import gi

gi.require_version("Gtk", "4.0")
from gi.repository import GLib, Gtk  # noqa: E402

Gtk.init()
rows = Gtk.ListBox()
for number in range(1, 11):
    rows.append(Gtk.Label(label=f"Row {number}"))

column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL, margin_top=100, margin_bottom=600)
column.append(rows)
pane = Gtk.ScrolledWindow(child=column)
offsets = itertools.cycle(range(0, 100, 33))


def scroll(*_):
    pane.get_vadjustment().set_value(next(offsets))
    return True


pane.add_tick_callback(scroll)
Gtk.Window(title="Moving rows", child=pane, default_width=300, default_height=500).present()
GLib.MainLoop().run()
