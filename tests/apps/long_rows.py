"""A long list, in which the rows at the given numbers are called Twin. Usage: long_rows.py gtk3|gtk4|qt6 COUNT
[NUMBER...]

In GTK 3, Reload makes it load its rows anew, again and again.
"""
import sys

import gi

from recorder import record

TWINS = [int(number) for number in sys.argv[3:]]
NAMES = ["Twin" if number in TWINS else f"Row {number}" for number in range(1, int(sys.argv[2]) + 1)]


def gtk3():
    gi.require_version("Gtk", "3.0")
    from gi.repository import GLib, Gtk
    store = Gtk.ListStore(str)

    def load():
        store.clear()
        for name in NAMES:
            store.append([name])
        return True

    def picked(selection):
        for path in selection.get_selected_rows()[1]:
            record("picked", path[0] + 1)

    load()
    view = Gtk.TreeView(model=store, headers_visible=False)
    view.append_column(Gtk.TreeViewColumn("Name", Gtk.CellRendererText(), text=0))
    view.get_selection().connect("changed", picked)
    button = Gtk.Button(label="Reload")
    button.connect("clicked", lambda _: GLib.timeout_add(600, load))
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    box.add(button)
    box.add(Gtk.ScrolledWindow(child=view, vexpand=True))
    Gtk.Window(title="Rows", child=box, default_height=600).show_all()
    Gtk.main()


def gtk4():
    gi.require_version("Gtk", "4.0")
    from gi.repository import GLib, Gtk
    selection = Gtk.SingleSelection(model=Gtk.StringList.new(NAMES), autoselect=False)
    selection.set_can_unselect(True)
    selection.unselect_all()
    selection.connect("selection-changed", lambda *_: record("picked", selection.get_selected() + 1))
    factory = Gtk.SignalListItemFactory()
    factory.connect("setup", lambda _, item: item.set_child(Gtk.Label()))
    factory.connect("bind", lambda _, item: item.get_child().set_text(item.get_item().get_string()))
    button = Gtk.Button(label="Hide")
    button.connect("clicked", lambda _: GLib.timeout_add(500, button.set_visible, False))
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    box.append(button)
    box.append(Gtk.ScrolledWindow(child=Gtk.ListView(model=selection, factory=factory), vexpand=True))
    Gtk.Window(title="Rows", child=box, default_height=600).present()
    GLib.MainLoop().run()


def qt6():
    from PyQt6 import QtWidgets as Qt
    app = Qt.QApplication(["rows"])
    window, view = Qt.QWidget(windowTitle="Rows"), Qt.QListWidget(uniformItemSizes=True)
    Qt.QVBoxLayout(window).addWidget(view)
    view.addItems(NAMES)
    view.itemSelectionChanged.connect(lambda: [record("picked", index.row() + 1) for index in view.selectedIndexes()])
    window.show()
    app.exec()


globals()[sys.argv[1]]()
