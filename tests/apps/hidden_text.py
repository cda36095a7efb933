"""GTK entries whose text is hidden, beside ones that show theirs. Usage: hidden_text.py 3|4"""
import sys

import gi

from recorder import record

gi.require_version("Gtk", sys.argv[1] + ".0")
from gi.repository import GLib, Gtk  # noqa: E402

grid = Gtk.Grid(row_spacing=6, column_spacing=6)
FIELDS = {
    "User": Gtk.Entry(text="ada"),
    "Dots": Gtk.Entry(text="a.b.c..."),
    "Same": Gtk.Entry(text="0000"),
    "Key": Gtk.Entry(text="hunter2-old", visibility=False),
    "Stars": Gtk.Entry(text="hunter2-stars", visibility=False),
    "Empty": Gtk.Entry(visibility=False),
}
FIELDS["Stars"].set_invisible_char("*")
for row, (name, entry) in enumerate(FIELDS.items()):
    label = Gtk.Label(label=name)
    label.set_mnemonic_widget(entry)
    entry.connect("changed", lambda changed, name=name: record(name, changed.get_text()))
    grid.attach(label, 0, row, 1, 1)
    grid.attach(entry, 1, row, 1, 1)

show = Gtk.CheckButton(label="Show")
show.connect("toggled", lambda _: FIELDS["Key"].set_visibility(show.get_active()))
grid.attach(show, 1, len(FIELDS), 1, 1)
window = Gtk.Window(title="Hidden text", child=grid)
if sys.argv[1] == "3":
    window.show_all()
window.present()
GLib.MainLoop().run()
