// The order form in Qt Quick. It records only the signals that a person's input sends.
import QtQuick
import QtQuick.Controls
import QtQuick.Layouts

Pane {
    component Push: Button {
        Layout.preferredWidth: 95
        onClicked: recorder.record("click", text)
    }

    component Entry: TextField {
        Layout.fillWidth: true
        onTextEdited: recorder.record(Accessible.name, text)
    }

    ColumnLayout {
        anchors.fill: parent

        Entry { id: name; Accessible.name: "Name" }
        // Qt Quick gives no name for a password field.
        RowLayout {
            Label { text: "Password" }
            TextField { echoMode: TextInput.Password; onTextEdited: recorder.record("Password", text) }
        }
        Entry { Accessible.name: "Digits"; validator: RegularExpressionValidator { regularExpression: /[0-9]*/ } }
        TextArea {
            Accessible.name: "Notes"
            Layout.fillWidth: true
            Layout.preferredHeight: 60
            onTextChanged: if (activeFocus) recorder.record("Notes", text)
        }
        CheckBox { text: "Gift wrap"; onToggled: recorder.record(text, checked) }
        Slider { Accessible.name: "Volume"; to: 100; stepSize: 1; onMoved: recorder.record("Volume", Math.round(value)) }
        SpinBox { Accessible.name: "Quantity"; to: 10; editable: true; onValueModified: recorder.record("Quantity", value) }
        ComboBox { Accessible.name: "Colour"; model: ["Red", "Green", "Blue"]; onActivated: recorder.record("Colour", currentText) }
        ListView {
            id: orders
            Accessible.name: "Orders"
            Accessible.role: Accessible.List
            Layout.fillWidth: true
            Layout.preferredHeight: 100
            clip: true
            currentIndex: -1
            model: 100
            ScrollBar.vertical: ScrollBar {}
            delegate: ItemDelegate {
                width: orders.width
                height: 25
                text: "Order " + (index + 1)
                highlighted: ListView.isCurrentItem
                Accessible.selectable: true
                Accessible.selected: highlighted
                onClicked: { orders.currentIndex = index; recorder.record("Orders", text) }
            }
        }
        RowLayout {
            Push { text: "Send"; onClicked: status.text = "Sent for " + name.text }
            Push { id: archive; text: "Archive"; enabled: false }
            Push { text: "Unlock"; onClicked: unlocking.start() }
            Push { id: coupon; text: "Coupon" }
            Push { text: "Drop coupon"; onClicked: coupon.destroy() }
            Push { text: "Confirm"; onClicked: question.open() }
        }
        Label { id: status; text: "Nothing sent" }
    }

    Timer { id: unlocking; interval: 300; onTriggered: archive.enabled = true }

    Dialog {
        id: question
        anchors.centerIn: parent
        title: "Confirm order"
        modal: true
        standardButtons: Dialog.Yes | Dialog.No
        onAccepted: recorder.record("dialog", "Yes")
        onRejected: recorder.record("dialog", "No")

        Label { text: "Place the order?" }
    }
}
