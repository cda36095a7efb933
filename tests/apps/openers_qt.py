"""Controls that open a dialog or a menu, each in another way."""
import hashlib
import time

from PyQt6 import QtCore
from PyQt6 import QtWidgets as Qt


class Worker(QtCore.QThread):
    def run(self):
        until, block = time.monotonic() + 0.6, bytes(1 << 20)
        while time.monotonic() < until:
            hashlib.sha256(block)


def add(child):
    column.addWidget(child)
    return child


def open_dialog():
    dialog = Qt.QDialog(window, windowTitle="Opened")
    Qt.QVBoxLayout(dialog).addWidget(Qt.QPushButton("Opened item"))
    dialog.setAttribute(QtCore.Qt.WidgetAttribute.WA_DeleteOnClose)
    dialog.open()


def count():
    status.setText(str(int(status.text()) + 1))


app = Qt.QApplication(["openers"])
window = Qt.QWidget(windowTitle="Openers", minimumWidth=400)
column = Qt.QVBoxLayout(window)
status = add(Qt.QLabel("0"))

animation = QtCore.QPropertyAnimation(status, b"indent", duration=250, startValue=0, endValue=300)
animation.finished.connect(open_dialog)
worker = Worker()
worker.finished.connect(open_dialog)

add(Qt.QPushButton("Dialog")).clicked.connect(open_dialog)
add(Qt.QCheckBox("Ask")).toggled.connect(lambda: QtCore.QTimer.singleShot(0, open_dialog))
add(Qt.QPushButton("Animate")).clicked.connect(lambda: (count(), animation.start()))
add(Qt.QPushButton("Work")).clicked.connect(lambda: (count(), worker.start()))
menu = Qt.QMenu(window)
menu.addAction("Opened item")
add(Qt.QPushButton("Menu")).setMenu(menu)
app.setEffectEnabled(QtCore.Qt.UIEffect.UI_General)
app.setEffectEnabled(QtCore.Qt.UIEffect.UI_AnimateMenu)

window.show()
app.exec()
