"""A list whose toolkit reuses a row's element for other rows. Usage: rows.py gtk3|gtk3_box|gtk4|qt6"""
import sys

import gi

from recorder import record

NAMES = [f"Row {number}" for number in range(1, 301)]


def gtk3():
    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk
    store = Gtk.ListStore(str)
    for name in NAMES:
        store.append([name])
    view = Gtk.TreeView(model=store, headers_visible=False)
    view.append_column(Gtk.TreeViewColumn("Name", Gtk.CellRendererText(), text=0))
    view.connect("button-release-event", lambda *_: record("picked", store[view.get_cursor()[0]][0]))
    button = Gtk.Button(label="Shift")
    button.connect("clicked", lambda _: store.remove(store.get_iter_first()))
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    box.add(button)
    box.add(Gtk.ScrolledWindow(child=view, vexpand=True))
    Gtk.Window(title="Rows", child=box, default_height=300).show_all()
    Gtk.main()


def gtk3_box():
    """A list box whose last rows have twins of what is above it, with names that only a full read gives."""
    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk
    combo, label = Gtk.ComboBoxText(), Gtk.Label(label="Size")
    combo.append_text("Large")
    combo.set_active(0)
    label.set_mnemonic_widget(combo)
    rows = Gtk.ListBox()
    for name in NAMES[:50]:
        rows.add(Gtk.Label(label=name))
    for twin in (Gtk.Entry(placeholder_text="Note", tooltip_text="Anything"), Gtk.Button(label="Don’t save"), combo):
        rows.add(twin)
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    for part in (Gtk.Button(label="Size"), Gtk.Entry(placeholder_text="Note"), Gtk.Button(label="Don’t save"), label):
        box.add(part)
    box.add(Gtk.ScrolledWindow(child=rows, vexpand=True))
    Gtk.Window(title="Rows", child=box, default_height=300).show_all()
    Gtk.main()


def gtk4():
    gi.require_version("Gtk", "4.0")
    from gi.repository import GLib, Gtk
    model = Gtk.StringList.new(NAMES)
    selection = Gtk.SingleSelection(model=model, autoselect=False)
    selection.connect("selection-changed", lambda *_: record("picked", selection.get_selected_item().get_string()))
    factory = Gtk.SignalListItemFactory()
    factory.connect("setup", lambda _, item: item.set_child(Gtk.Label()))
    factory.connect("bind", lambda _, item: item.get_child().set_text(item.get_item().get_string()))
    button = Gtk.Button(label="Shift")
    button.connect("clicked", lambda _: model.remove(0))
    box = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    box.append(button)
    box.append(Gtk.ScrolledWindow(child=Gtk.ListView(model=selection, factory=factory), vexpand=True))
    Gtk.Window(title="Rows", child=box, default_height=300).present()
    GLib.MainLoop().run()


def qt6():
    from PyQt6 import QtWidgets as Qt
    app = Qt.QApplication(["rows"])
    window = Qt.QWidget(windowTitle="Rows")
    view, button = Qt.QListWidget(), Qt.QPushButton("Shift")
    view.addItems(NAMES)
    view.itemClicked.connect(lambda item: record("picked", item.text()))
    button.clicked.connect(lambda: view.takeItem(0))
    box = Qt.QVBoxLayout(window)
    box.addWidget(button)
    box.addWidget(view)
    window.show()
    app.exec()


globals()[sys.argv[1]]()
