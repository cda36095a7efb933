using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Text in which a special character stands for each child.</summary>
internal static class Hypertext
{
    public const string Child = "\ufffc";

    private static readonly string?[] InlineTags = ["code", "dfn", "em", "img", "kbd", "label", "q", "samp", "span", "strong", "var"];

    /// <summary>At least the first <paramref name="length"/> characters, with each child's text in its place; null if it has none.</summary>
    public static async Task<string?> ReadAsync(RemoteObject remote, int length, int depth = 0)
    {
        string? text = await OwnAsync(remote, length);
        if (text is null || !remote.Toolkit.IsBrowser || !text.Contains(Child, StringComparison.Ordinal) || depth == Limits.TreeDepth)
        {
            return text;
        }

        List<RemoteObject> embedded = [];
        foreach (var child in await remote.Children)
        {
            if (await HasMarkAsync(child))
            {
                embedded.Add(child);
            }
        }

        string[] runs = text.Split(Child);
        var whole = new StringBuilder(runs[0]);
        foreach (var (run, child) in runs.Skip(1).Zip(embedded).TakeWhile(_ => whole.Length <= length))
        {
            bool isBlock = !await IsInlineAsync(child);
            whole
                .Append(isBlock && whole is [.., not '\n'] ? "\n" : "")
                .Append(await child.Role == AtRole.PasswordText ? "" : await ReadAsync(child, length, depth + 1))
                .Append(isBlock && run is [not '\n', ..] && whole is [.., not '\n'] ? "\n" : "")
                .Append(run);
        }

        return whole.ToString();
    }

    /// <summary>Whether an object with the role of plain text is an element that holds text.</summary>
    public static async ValueTask<bool> IsElementAsync(RemoteObject text) =>
        await text.HasAsync(AtInterfaces.Text) && (!text.Toolkit.HasTextObjects || await text.HasAsync(AtInterfaces.Hyperlink));

    /// <summary>Whether an element of a page runs on in its line: by its style where the browser tells that, and else by its role or tag.</summary>
    public static async ValueTask<bool> IsInlineAsync(RemoteObject element)
    {
        var attributes = await element.Attributes;
        return attributes.GetValueOrDefault("display") is { } display
            ? display.StartsWith("inline", StringComparison.Ordinal)
            : RoleMapping.IsInline(await element.Role) || InlineTags.Contains(attributes.GetValueOrDefault("tag"));
    }

    /// <summary>Firefox and LibreOffice have no objects for plain text, so this makes nodes of the runs between an element's children.</summary>
    /// <param name="children">One entry for each child that the element has, null where it was not read.</param>
    public static async ValueTask<Node> WeaveAsync(TreePosition place, Node node, Node?[] children, ReadOptions reading)
    {
        // A control's name has its words, unless they are wanted in order with what else is inside it.
        bool holdsText =
            place.Role.IsPressable || place.Role == Role.TreeItem
                ? reading.Wants(Details.TextFlow) || (children.Length > 0 && place.Role == Role.Link)
                : !place.Role.HoldsItems && !place.Role.HasValue && place.Role is not (Role.StaticText or Role.Image or Role.TableRow);

        // The limit on a value would drop all the runs past it.
        if (
            !holdsText
            || place.Toolkit.HasTextObjects
            || !place.InDocument
            || await OwnAsync(place.Remote, Limits.ClipboardBytes) is not { Length: > 0 } text
        )
        {
            return node;
        }

        List<Node> woven = [];
        var runs = place.Toolkit.InlinesChildText
            ? await RunsAroundChildrenAsync(place.Remote, text, Limits.ClipboardBytes)
            : [.. text.Split(Child).Select(run => (run, Child))];
        int Length(string part) => place.Toolkit.CountsUtf16 ? part.Length : part.EnumerateRunes().Count();
        for (int i = 0, offset = 0; i < Math.Max(runs.Count, children.Length); i++)
        {
            var (run, after) = i < runs.Count ? runs[i] : ("", "");
            int end = offset + Length(run);
            if (run.Length > 0)
            {
                var extents = reading.Wants(Details.Bounds)
                    ? await place.Remote.CallAsync(
                        Methods.GetRangeExtents,
                        Replies.Extents,
                        null,
                        Bus.Numbers(offset, end, place.Toolkit.Coordinates)
                    )
                    : null;
                woven.Add(
                    new(place.Remote.Key with { Part = i + 1 }, Role.StaticText)
                    {
                        Name = run,
                        States = node.States & (States.Offscreen | States.Hidden),
                        Traits = Traits.Inline,
                        Place = place.Frame?.PlaceOf(extents),
                    }
                );
            }

            if (children.ElementAtOrDefault(i) is { } child)
            {
                woven.Add(child);
            }

            offset = end + Length(after);
        }

        return node with
        {
            Children = woven,
        };
    }

    /// <summary>Whether the special character stands for it in its parent's text.</summary>
    private static async ValueTask<bool> HasMarkAsync(RemoteObject child) =>
        !(child.Toolkit.InlinesChildText || child.Toolkit.HasTextObjects) || await child.HasAsync(AtInterfaces.Hyperlink);

    /// <summary>For each child, the text before it and the text that stands for it; then what is left.</summary>
    private static async Task<List<(string Run, string After)>> RunsAroundChildrenAsync(RemoteObject parent, string text, int length)
    {
        // An element with no box of its own has no marks in its text, but its controls' names.
        async Task<string> PartOfAsync(RemoteObject child) =>
            await HasMarkAsync(child) && text.Contains(Child, StringComparison.Ordinal)
                ? Child
                : await OwnAsync(child, length) ?? await child.Name;

        List<(string, string)> runs = [];
        int start = 0;
        foreach (string part in await Task.WhenAll((await parent.Children).Select(PartOfAsync)))
        {
            int at = text.IndexOf(part, start, StringComparison.Ordinal);
            runs.Add(at < 0 ? ("", "") : (text[start..at].Replace(Child, ""), part));
            start = at < 0 ? start : at + part.Length;
        }

        return [.. runs, (text[start..].Replace(Child, ""), "")];
    }

    // GTK 4 gives nothing for "to the end", so the length is asked first.
    private static async Task<string?> OwnAsync(RemoteObject remote, int length)
    {
        if (!await remote.HasAsync(AtInterfaces.Text))
        {
            return null;
        }

        int count = await remote.Length ?? 0;
        string? text =
            count == 0 ? "" : await remote.CallAsync<string?>(Methods.GetText, Bus.Text, null, Bus.Numbers(0, Math.Min(count, length + 1)));
        return text is null ? null : remote.Toolkit.CleanText(text);
    }
}
