// A combo box whose list is no dialog to Qt, and a button that must not be taken for one of its options.
import QtQuick
import QtQuick.Controls.Basic

Pane {
    Column {
        spacing: 4

        ComboBox { Accessible.name: "Colour"; model: ["Red", "Green", "Blue"]; onActivated: recorder.record("Colour", currentText) }
        ComboBox { Accessible.name: "Trim"; model: ["Gold", "Blue"]; onActivated: recorder.record("Trim", currentText) }
        Button { text: "Blue"; onClicked: recorder.record("click", text) }
    }
}
