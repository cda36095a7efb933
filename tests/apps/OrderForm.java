import java.awt.GridLayout;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFrame;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import javax.swing.JSlider;
import javax.swing.JTextField;
import javax.swing.SwingUtilities;

/** A short order form in Swing. Send records what it holds. */
public class OrderForm {
    public static void main(String[] args) {
        SwingUtilities.invokeLater(OrderForm::show);
    }

    private static void show() {
        var frame = new JFrame("Order form");
        frame.setLayout(new GridLayout(0, 2));
        var name = row(frame, "Name", new JTextField(20));
        var volume = row(frame, "Volume", new JSlider(0, 100, 0));
        var colour = row(frame, "Colour", new JComboBox<>(new String[] {"Red", "Green", "Blue"}));
        var gift = new JCheckBox("Gift wrap");
        var send = new JButton("Send");
        send.addActionListener(event ->
            record(name.getText() + " " + volume.getValue() + " " + colour.getSelectedItem() + " " + gift.isSelected()));
        var confirm = new JButton("Confirm");
        confirm.addActionListener(event -> JOptionPane.showConfirmDialog(frame, "Place the order?"));
        frame.add(gift);
        frame.add(send);
        frame.add(confirm);
        frame.pack();
        frame.setVisible(true);
    }

    private static <T extends JComponent> T row(JFrame frame, String name, T control) {
        var label = new JLabel(name);
        label.setLabelFor(control);
        frame.add(label);
        frame.add(control);
        return control;
    }

    private static void record(String order) {
        try {
            Files.writeString(Path.of(System.getenv("RECORD")), "{\"event\":\"order\",\"value\":\"" + order + "\"}\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
