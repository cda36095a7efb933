namespace DeskCtl.Daemon.Backends.Win32;

/// <summary>The control ids that Windows gives a dialog's standard parts, which are the same in every language.</summary>
internal static class DialogIds
{
    private const string DialogClass = "#32770";

    public static StockLabel? LabelOf(Node node, bool hasOneButton) =>
        node.Key is not Control { Window: var window } || window.Parent.Class != DialogClass
            ? null
            : (node.Role, window.Id) switch
            {
                (Role.Button, 1) => StockLabel.Ok,

                // A message box gives its only button this id, so that Escape presses it.
                (Role.Button, 2) when hasOneButton => StockLabel.Ok,
                (Role.Button, 2) => StockLabel.Cancel,
                (Role.Button, 6) => StockLabel.Yes,
                (Role.Button, 7) => StockLabel.No,
                (Role.Button, 8) => StockLabel.Close,
                (Role.Button, 9 or 1038) => StockLabel.Help,
                (Role.ComboBox or Role.TextField, 1148 or 1152) => StockLabel.FileName,
                _ => null,
            };
}
