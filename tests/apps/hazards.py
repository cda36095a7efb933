"""A window whose controls invite a wrong action or a false report. Usage: hazards.py gtk3|qt6

Send and Delete change places when Name has five characters, and the option Plum goes away when it is chosen.
"""
import os
import resource
import sys

import gi
from recorder import record

FRUIT = ["Apple", "Plum"]


def gtk3():
    gi.require_version("Gtk", "3.0")
    from gi.repository import GLib, Gtk
    column, buttons, bar, menu = Gtk.VBox(), Gtk.HBox(homogeneous=True), Gtk.MenuBar(), Gtk.Menu()
    bar.append(Gtk.MenuItem(label="File", submenu=menu))
    column.add(bar)
    for name in ("Export", "Save"):
        item = Gtk.MenuItem(label=name)
        item.connect("activate", lambda _, name=name: record("menu", name))
        menu.append(item)

    def field(name, **options):
        entry = Gtk.Entry(**options)
        entry.get_accessible().set_name(name)
        entry.connect("changed", lambda _: record(name, entry.get_text()))
        column.add(entry)
        return entry

    def button(name, kind=Gtk.Button):
        control = kind(label=name)
        control.connect("clicked", lambda _: record("click", name))
        buttons.add(control)
        return control

    send = button("Send")
    button("Delete")
    button("Bold", Gtk.ToggleButton)
    button("Abort").connect("clicked", lambda _: os.abort())
    field("Name").connect("changed", lambda entry: len(entry.get_text()) == 5 and buttons.reorder_child(send, 1))
    field("Password", visibility=False)
    field("Code", text="abcd", max_length=4)
    fruit = Gtk.ListBox()
    fruit.get_accessible().set_name("Fruit")
    for name in FRUIT:
        fruit.add(Gtk.Label(label=name))
    fruit.connect("row-selected", lambda _, row: row and row.get_index() == 1 and GLib.idle_add(
        row.destroy, priority=GLib.PRIORITY_HIGH))
    for part in (fruit, buttons, Gtk.Label(label="Ready")):
        column.add(part)
    Gtk.Window(title="Hazards", child=column).show_all()
    Gtk.main()


def qt6():
    from PyQt6 import QtWidgets as Qt
    app, window = Qt.QApplication(["hazards"]), Qt.QWidget(windowTitle="Hazards")
    column, buttons, bar = Qt.QVBoxLayout(window), Qt.QHBoxLayout(), Qt.QMenuBar()
    column.setMenuBar(bar)
    menu = bar.addMenu("File")
    for name in ("Export", "Save"):
        menu.addAction(name).triggered.connect(lambda _, name=name: record("menu", name))

    def field(name, **options):
        entry = Qt.QLineEdit(accessibleName=name, **options)
        entry.textChanged.connect(lambda text: record(name, text))
        column.addWidget(entry)
        return entry

    def button(name, **options):
        control = Qt.QPushButton(name, **options)
        control.clicked.connect(lambda: record("click", name))
        buttons.addWidget(control)
        return control

    def swap(text):
        if len(text) == 5:
            buttons.removeWidget(send)
            buttons.insertWidget(1, send)

    send = button("Send")
    button("Delete")
    button("Bold", checkable=True)
    button("Abort").clicked.connect(lambda: os.abort())
    field("Name").textChanged.connect(swap)
    field("Password", echoMode=Qt.QLineEdit.EchoMode.Password)
    field("Code", text="abcd", maxLength=4)
    fruit = Qt.QListWidget(accessibleName="Fruit")
    fruit.addItems(FRUIT)
    fruit.itemPressed.connect(lambda item: item.text() == "Plum" and fruit.takeItem(1))
    column.addWidget(fruit)
    column.addLayout(buttons)
    column.addWidget(Qt.QLabel("Ready"))
    window.show()
    app.exec()


resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
globals()[sys.argv[1]]()
