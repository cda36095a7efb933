namespace DeskCtl.Daemon.Actions;

/// <summary>Tells which of a dialog's buttons answer it, by what their labels stand for and never by their words.</summary>
internal static class DialogButtons
{
    public static List<Node> Of(Node dialog) => [.. dialog.Walk().Where(node => node.Role == Role.Button && node.Name.Length > 0)];

    public static Node? Declining(Node dialog) => Best(Of(dialog).Where(button => button.Stock.Declines));

    /// <summary>Null where that is not settled. The default button alone settles nothing: in a dangerous question it declines.</summary>
    public static Node? Accepting(Node dialog)
    {
        var buttons = Of(dialog).FindAll(button => button.Stock != StockLabel.Help);
        var declining = Declining(dialog);
        var lowest = buttons.MaxBy(button => button.Place?.Relative.Y);

        // A Close above other buttons is in a title bar, and says nothing of where the answers are.
        if (declining is { Stock: StockLabel.Close } && !AreTogether(declining, lowest!))
        {
            return Best(buttons.Where(button => button.Stock.Accepts && AreTogether(button, lowest!)));
        }

        var answers = buttons.FindAll(button => declining is null || AreTogether(button, declining));
        if (Best(answers.Where(button => button.Stock <= StockLabel.Done)) is { } stock)
        {
            return stock;
        }

        // A button with no name may be the one that accepts, so "the only one" then means nothing.
        bool hasNameless = dialog
            .Walk()
            .Any(node =>
                node is { Role: Role.Button, Name: "" } && !node.Has(Traits.Silent) && answers.Exists(answer => AreTogether(node, answer))
            );
        var likely = Best(answers.Where(button => button.Stock.Accepts));
        if (hasNameless)
        {
            return likely;
        }

        if (answers is [{ Stock: not (StockLabel.Cancel or StockLabel.No) } sole])
        {
            return sole;
        }

        if (declining is null)
        {
            return likely;
        }

        var others = answers.FindAll(button => !button.Stock.Declines);
        var keeping = others.FindAll(button => button.Stock != StockLabel.Discard);
        if (others is [var only])
        {
            return only;
        }

        return keeping is [var kept] ? kept : keeping.Find(button => button.Has(Traits.Default)) ?? likely;
    }

    /// <summary>Of several that stand for the same, the last, since a dialog's own buttons follow its content.</summary>
    private static Node? Best(IEnumerable<Node> buttons) => buttons.Reverse().MinBy(button => button.Stock);

    /// <summary>Whether they are in one row, or alike in one column. The buttons in a dialog's content are not its answers.</summary>
    private static bool AreTogether(Node one, Node other)
    {
        if (one.Place?.Relative is not { } a || other.Place?.Relative is not { } b)
        {
            return true;
        }

        return Math.Abs(a.Centre.Y - b.Centre.Y) < b.Height / 2 || (a.X, a.Width) == (b.X, b.Width);
    }
}
