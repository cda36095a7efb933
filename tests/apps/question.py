"""Asks a question in the language of the locale, twice. The default button is the first.

Usage: question.py gtk3|qt6 LABEL...
A label is translated where the toolkit has it. It records each answer by that label.
"""
import gettext
import locale
import sys

import gi
from recorder import record

LABELS = sys.argv[2:]


def gtk3():
    gi.require_version("Gtk", "3.0")
    from gi.repository import Gtk
    window = Gtk.Window(title="Asker", child=Gtk.Label(label="Asking"))
    window.show_all()
    for _ in range(2):
        dialog = Gtk.MessageDialog(transient_for=window, modal=True, text="?")
        for index, label in enumerate(LABELS):
            dialog.add_button(gettext.dgettext("gtk30", "_" + label), index)
        dialog.set_default_response(0)
        answer = dialog.run()
        record("answer", LABELS[answer] if answer >= 0 else "none")
        dialog.destroy()
    Gtk.main()


def qt6():
    from PyQt6 import QtCore, QtWidgets as Qt
    app = Qt.QApplication(["question"])
    translator = QtCore.QTranslator()
    folder = QtCore.QLibraryInfo.path(QtCore.QLibraryInfo.LibraryPath.TranslationsPath)
    translator.load(QtCore.QLocale(), "qtbase", "_", folder)
    app.installTranslator(translator)
    window = Qt.QLabel("Asking", windowTitle="Asker")
    window.show()
    for _ in range(2):
        dialog = Qt.QMessageBox(window, text="?")
        buttons = [dialog.addButton(Qt.QMessageBox.StandardButton[label]) for label in LABELS]
        dialog.setDefaultButton(buttons[0])
        dialog.exec()
        record("answer", LABELS[buttons.index(dialog.clickedButton())])
    app.exec()


locale.setlocale(locale.LC_ALL, "")
globals()[sys.argv[1]]()
