"""The views that draw their own items. Usage: old_views.py 3|4 icons|rows|checks|pictures [NAME...]"""
import sys

import gi
from recorder import record

gi.require_version("Gtk", sys.argv[1] + ".0")
from gi.repository import GLib, Gtk  # noqa: E402

GLib.set_prgname("views")
store = Gtk.ListStore(str)
for name in sys.argv[3:] or ("Lisbon", "Nairobi", "Santiago"):
    store.append([name])

if sys.argv[2] == "icons":
    view = Gtk.IconView(model=store, text_column=0, item_width=110)
    view.connect("selection-changed", lambda _: [record("city", store[path][0]) for path in view.get_selected_items()])
elif sys.argv[2] == "pictures":
    icons = Gtk.ListStore(str)
    for name in ("edit-cut", "edit-copy", "open-menu", "edit-find"):
        icons.append([name + "-symbolic"])
    view = Gtk.IconView(model=icons)
    cell = Gtk.CellRendererPixbuf()
    view.pack_start(cell, True)
    view.add_attribute(cell, "icon-name", 0)
    view.connect("selection-changed", lambda _: [record("icon", icons[path][0]) for path in view.get_selected_items()])
elif sys.argv[2] == "checks":
    view = Gtk.TreeView(model=store, can_focus=False)
    # With no highlight or focus outline, only their names tell the rows apart.
    view.get_selection().set_mode(Gtk.SelectionMode.NONE)
    cell = Gtk.CellRendererToggle()
    cell.connect("toggled", lambda _, path: record("toggled", store[path][0]))
    view.append_column(Gtk.TreeViewColumn("Visit", cell))
    column = Gtk.TreeViewColumn("City", Gtk.CellRendererText(), text=0)
    column.set_clickable(True)
    column.connect("clicked", lambda _: store.set_sort_column_id(0, Gtk.SortType.DESCENDING))
    view.append_column(column)
else:
    view = Gtk.TreeView(model=store, activate_on_single_click=True)
    view.append_column(Gtk.TreeViewColumn("City", Gtk.CellRendererText(), text=0))
    view.connect("row-activated", lambda _, path, column: record("city", store[path][0]))

window = Gtk.Window(title="Views", default_width=400, default_height=300, child=Gtk.ScrolledWindow(child=view))
if sys.argv[1] == "3":
    window.show_all()
window.present()
GLib.MainLoop().run()
