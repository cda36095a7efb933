"""The views that draw their own items. Usage: old_views.py 3|4 icons|rows"""
import sys

import gi
from recorder import record

gi.require_version("Gtk", sys.argv[1] + ".0")
from gi.repository import GLib, Gtk  # noqa: E402

GLib.set_prgname("views")
store = Gtk.ListStore(str)
for name in ("Lisbon", "Nairobi", "Santiago"):
    store.append([name])

if sys.argv[2] == "icons":
    view = Gtk.IconView(model=store, text_column=0, item_width=110)
    view.connect("selection-changed", lambda _: [record("city", store[path][0]) for path in view.get_selected_items()])
else:
    view = Gtk.TreeView(model=store, activate_on_single_click=True)
    view.append_column(Gtk.TreeViewColumn("City", Gtk.CellRendererText(), text=0))
    view.connect("row-activated", lambda _, path, column: record("city", store[path][0]))

window = Gtk.Window(title="Views", default_width=400, default_height=300, child=Gtk.ScrolledWindow(child=view))
if sys.argv[1] == "3":
    window.show_all()
window.present()
GLib.MainLoop().run()
