"""The order form in Qt Quick. Usage: form_quick.py window|widget TITLE [QML_FILE]"""
import pathlib
import sys

from PyQt6 import QtCore, QtQuick, QtQuickWidgets, QtWidgets
from recorder import record


class Recorder(QtCore.QObject):
    @QtCore.pyqtSlot(str, str)
    def record(self, event, value):
        record(event, value)


app = QtWidgets.QApplication(["orderform"])
app.setApplicationName("orderform")
recorder = Recorder()
view = QtQuick.QQuickView() if sys.argv[1] == "window" else QtQuickWidgets.QQuickWidget()
view.rootContext().setContextProperty("recorder", recorder)
view.setResizeMode(view.ResizeMode.SizeRootObjectToView)
view.setSource(QtCore.QUrl.fromLocalFile(str(pathlib.Path(__file__).with_name((sys.argv[3:] or ["form.qml"])[0]))))
if sys.argv[1] == "window":
    window = view
    window.setTitle(sys.argv[2])
else:
    window = QtWidgets.QWidget(windowTitle=sys.argv[2])
    layout = QtWidgets.QVBoxLayout(window)
    layout.setContentsMargins(70, 50, 10, 10)
    layout.addWidget(view)
window.resize(720, 580)
window.show()
app.exec()
record("closed")
