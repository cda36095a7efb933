// A scene whose root is no control, so that nothing in its tree is as large as the scene.
import QtQuick
import QtQuick.Controls

Rectangle {
    Column {
        x: 40
        y: 30
        spacing: 4

        TextField { Accessible.name: "Name"; onTextEdited: recorder.record("Name", text) }
        CheckBox { text: "Gift wrap"; onToggled: recorder.record(text, checked) }
        Button { text: "Send"; onClicked: recorder.record("click", text) }
        Button { text: "Erase"; onClicked: recorder.record("click", text) }
    }
}
