using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Ocr;

namespace DeskCtl.Daemon.Elements;

/// <summary>Reads from the pixels the rows that a list or table shows and has no elements for.</summary>
internal sealed class MissingRows(ScreenText screen)
{
    /// <summary>No row of text fits in a lower gap.</summary>
    private const int LowestRow = 14;

    /// <returns>The tree with those rows as text, and a note if they cannot be read.</returns>
    public async Task<(Node Root, string? Note)> AddAsync(Call call, Node root)
    {
        if (!root.Walk().Any(node => node.Has(Traits.MayLackRows)))
        {
            return (root, null);
        }

        try
        {
            return (await WithRowsAsync(call, root, null), null);
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied)
        {
            return (root, $"A list may show rows that have no elements, and its pixels cannot be read: {e.Message}. {e.Failure.Hint}");
        }
    }

    /// <summary>The bands across an area that none of the parts lies in.</summary>
    private static IEnumerable<Rect> GapsIn(Rect area, IEnumerable<Rect> parts)
    {
        int top = area.Y;
        var bottomEdge = area with { Y = area.Y + area.Height, Height = 0 };
        foreach (var part in parts.Where(part => !part.Intersect(area).IsEmpty).OrderBy(part => part.Y).Append(bottomEdge))
        {
            if (part.Y - top >= LowestRow)
            {
                yield return area with
                {
                    Y = top,
                    Height = part.Y - top,
                };
            }

            top = Math.Max(top, part.Y + part.Height);
        }
    }

    /// <summary>An icon is read as a character or two. A short number counts only if there are words in its row.</summary>
    private static IEnumerable<RecognizedText> WithoutIcons(List<RecognizedText> found)
    {
        static bool IsWords(RecognizedText seen) => seen.Phrase.Text.Count(char.IsLetterOrDigit) >= 3;
        bool IsBesideWords(RecognizedText seen) =>
            found.Exists(other => IsWords(other) && Math.Abs(other.Phrase.Bounds.Centre.Y - seen.Phrase.Bounds.Centre.Y) < LowestRow / 2);

        return found
            .Where(seen =>
                IsWords(seen) || (seen.Phrase.Confidence >= 0.9 && seen.Phrase.Text.All(char.IsAsciiDigit) && IsBesideWords(seen))
            )
            .Select(seen => seen with { Phrase = new([.. seen.Phrase.Words.SkipWhile(word => !word.Text.Any(char.IsLetterOrDigit))]) });
    }

    private async Task<Node> WithRowsAsync(Call call, Node node, WindowKey? window)
    {
        window = node.Window ?? window;
        List<Node> children = [];
        foreach (var child in node.Children)
        {
            children.Add(await WithRowsAsync(call, child, window));
        }

        if (node.Has(Traits.MayLackRows) && !node.Has(States.Hidden | States.Offscreen) && node.Bounds is { } bounds)
        {
            window ??= (await ElementReader.LiveAsync(call, node.Key))?.Window?.Key;
            foreach (var row in await ReadAsync(call, window, bounds, children))
            {
                int later = children.FindIndex(child => child.Bounds?.Y > row.Bounds!.Value.Centre.Y);
                children.Insert(later < 0 ? children.Count : later, row);
            }
        }

        return node with
        {
            Children = children,
        };
    }

    private async Task<IEnumerable<Node>> ReadAsync(Call call, WindowKey? key, Rect bounds, List<Node> children)
    {
        if (call.Desktop.Windows.List().FirstOrDefault(each => each.Key == key && each.OnScreen) is not { } window)
        {
            return [];
        }

        var parts = children.Where(child => child.Role != Role.ScrollBar).Select(child => child.Bounds).OfType<Rect>();
        var gaps = GapsIn(bounds.Intersect(window.Bounds), parts).Where(gap => !gap.IsEmpty);
        var found = await screen.ReadAsync(call, gaps.Select(gap => new CaptureArea(gap, window)));

        // An open menu may lie over the list.
        return WithoutIcons([.. found.Where(seen => seen.Window?.Key == key)]).Select(seen => screen.Issue(seen).Node);
    }
}
