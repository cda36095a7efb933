using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

internal static class Inspection
{
    public static async Task<ElementFacts> OfAsync(RemoteObject remote)
    {
        var (naming, listing) = (remote.CallAsync(Methods.GetRoleName, Bus.Text, ""), remote.Attributes);
        string[] actions = await remote.Actions;

        // GTK gives the mnemonic, the path through the menus and the accelerator, with semicolons between.
        string binding = actions.Length == 0 ? "" : await remote.CallAsync(Methods.GetKeyBinding, Bus.Text, "", Bus.Numbers(0));
        string? shortcut = binding.Split(';').Reverse().FirstOrDefault(part => part.Length > 0 && part != "<VoidSymbol>");
        var attributes = await listing;
        if (await remote.Role == AtRole.PasswordText)
        {
            attributes = attributes.Where(pair => !pair.Key.Contains("value", StringComparison.Ordinal)).ToDictionary();
        }

        return new(await naming, [.. actions.Where(action => action.Length > 0)], shortcut, attributes, await SelectionAsync(remote))
        {
            Index =
                await remote.Role is AtRole.TableCell or AtRole.ListItem or AtRole.TreeItem
                && await remote.CallAsync(Methods.GetIndexInParent, Bus.Number, -1) is >= 0 and var index
                    ? index
                    : null,
            OpensMenu =
                await remote.Role is AtRole.PushButton or AtRole.ToggleButton or AtRole.PushButtonMenu or AtRole.Link
                && await remote.Toolkit.OpensMenuAsync(remote),
        };
    }

    private static async Task<(int, int)?> SelectionAsync(RemoteObject remote)
    {
        if (
            !await remote.HasAsync(AtInterfaces.Text)
            || (remote.Toolkit.MiscountsSelections && (await Hypertext.ReadAsync(remote, Limits.TypedBytes))?.Any(char.IsSurrogate) == true)
        )
        {
            return null;
        }

        var span =
            await remote.CallAsync(Methods.GetNSelections, Bus.Number, 0) > 0
                ? await remote.CallAsync(Methods.GetSelection, Replies.Span, null, Bus.Numbers(0))
                : null;
        int caret = span is null ? await remote.CountAsync(Methods.Text, "CaretOffset") : 0;
        var (start, end) = span ?? (caret, caret);
        if (remote.Toolkit.CountsUtf16 && await Hypertext.ReadAsync(remote, Math.Max(start, end)) is { } text)
        {
            int Points(int units) => text[..Math.Clamp(units, 0, text.Length)].EnumerateRunes().Count();
            (start, end) = (Points(start), Points(end));
        }

        return (Math.Min(start, end), Math.Max(start, end));
    }
}
