"""A form that takes its text only when the focus leaves the field, and has two numbers.

Usage: commit.py gtk3|gtk4|qt6
"""
import sys

import gi

from recorder import record

taken = {"text": "old"}


def take(text):
    taken["text"] = text


def gtk(version):
    gi.require_version("Gtk", version + ".0")
    from gi.repository import GLib, Gtk
    end, save = Gtk.Entry(text="old"), Gtk.Button(label="Save")
    save.connect("clicked", lambda _: record("saved", taken["text"]))
    if version == "3":
        end.connect("focus-out-event", lambda *_: take(end.get_text()))
    else:
        focus = Gtk.EventControllerFocus()
        focus.connect("leave", lambda _: take(end.get_text()))
        end.add_controller(focus)
    total, count = Gtk.SpinButton.new_with_range(0, 1e12, 0.01), Gtk.SpinButton.new_with_range(0, 100, 1)
    total.set_value(25000)
    total.connect("value-changed", lambda _: record("Total", total.get_value()))
    grid = Gtk.Grid()
    for row, (name, field) in enumerate({"Title": Gtk.Entry(), "End": end, "Total": total, "Count": count}.items()):
        label = Gtk.Label(label=name)
        label.set_mnemonic_widget(field)
        grid.attach(label, 0, row, 1, 1)
        grid.attach(field, 1, row, 1, 1)

    # Over another widget, where a real click is not taken just for being quicker.
    overlay = Gtk.Overlay(child=Gtk.Label(label="Behind", height_request=60))
    overlay.add_overlay(save)
    grid.attach(overlay, 1, 4, 1, 1)
    window = Gtk.Window(title="Commit", child=grid)
    if version == "3":
        window.show_all()
    window.present()
    GLib.MainLoop().run()


def qt6():
    from PyQt6 import QtWidgets as Qt
    app = Qt.QApplication(["commit"])
    window, end, save = Qt.QWidget(windowTitle="Commit"), Qt.QLineEdit("old"), Qt.QPushButton("Save")
    end.editingFinished.connect(lambda: take(end.text()))
    save.clicked.connect(lambda: record("saved", taken["text"]))
    total = Qt.QDoubleSpinBox(maximum=1e12, value=25000)
    total.valueChanged.connect(lambda value: record("Total", value))
    form = Qt.QFormLayout(window)
    for name, field in {"Title": Qt.QLineEdit(), "End": end, "Total": total, "Count": Qt.QSpinBox()}.items():
        field.setAccessibleName(name)
        form.addRow(name, field)
    form.addRow(save)
    window.show()
    app.exec()


qt6() if sys.argv[1] == "qt6" else gtk(sys.argv[1][3:])
