"""A button in the clear, one under another, and one under an empty widget. Usage: overlaid.py gtk4|qt6"""
import sys

from recorder import record


def in_gtk():
    import gi
    gi.require_version("Gtk", "4.0")
    from gi.repository import GLib, Gtk

    def button(name):
        control = Gtk.Button(label=name)
        control.connect("clicked", lambda _: record("click", name))
        return control

    record("minor version", str(Gtk.get_minor_version()))
    overlay = Gtk.Overlay(child=button("Under"))
    overlay.add_overlay(button("Over"))
    column = Gtk.Box(orientation=Gtk.Orientation.VERTICAL)
    column.append(button("Clear"))
    column.append(overlay)
    veiled = Gtk.Overlay(child=button("Veiled"))
    veiled.add_overlay(Gtk.Box())
    column.append(veiled)
    Gtk.Window(title="Overlaid", child=column, default_width=300).present()
    GLib.MainLoop().run()


def in_qt():
    from PyQt6 import QtWidgets as Qt

    app = Qt.QApplication(["overlaid"])
    window = Qt.QWidget(windowTitle="Overlaid", minimumWidth=300, minimumHeight=150)
    for name, top in (("Clear", 0), ("Under", 50), ("Over", 50), ("Veiled", 100)):
        control = Qt.QPushButton(name, window)
        control.setGeometry(0, top, 300, 40)
        control.clicked.connect(lambda _, name=name: record("click", name))
    Qt.QWidget(window).setGeometry(0, 100, 300, 40)
    window.show()
    app.exec()


(in_gtk if sys.argv[1] == "gtk4" else in_qt)()
