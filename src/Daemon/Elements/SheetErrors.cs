using System.Text.RegularExpressions;
using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Ocr;

namespace DeskCtl.Daemon.Elements;

/// <summary>Reads from the pixels the errors of a sheet's formulas, for which its app gives no text.</summary>
internal sealed partial class SheetErrors(PictureReader reader) : IReadFinisher
{
    /// <summary>Leaves out the grid and the cursor's frame.</summary>
    private const int Border = 2;

    private static readonly string[] Known = ["#DIV/0!", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"];

    private const string Cure = "An error such as #DIV/0! is read only from a cell in view, by OCR; `scroll-to` the cell first.";

    /// <summary>What to tell a caller about the cells that could not be looked at; null if there are none.</summary>
    public static string? NoteOn(IEnumerable<Node?> cells) =>
        cells.Where(cell => cell?.Has(Traits.MayShowError) == true).Select(cell => cell!.Name).ToList() is [_, ..] unread
            ? $"The result of the formula is empty or an error in {string.Join(' ', unread.Take(10))}{(unread.Count > 10 ? " and more" : "")}. {Cure}"
            : null;

    public static void RequireRead(LiveElement cell)
    {
        if (cell.Node.Has(Traits.MayShowError))
        {
            throw Errors.NotActionable($"The result of the formula in {cell.Label} is empty or an error", "offscreen", Cure);
        }
    }

    public static string Spelled(string read)
    {
        if (Numbered().Match(read) is { Success: true } numbered)
        {
            return $"{numbered.Groups[1].Value}:{numbered.Groups[2].Value}";
        }

        // The marks around the word are easily misread. An error in another language stays as it was read.
        return Known.Where(error => Spelling.IsClose(error, read)).ToList() is [var only] ? only : read;
    }

    public async Task<NodeWithAncestors?[]> FinishAsync(Call call, NodeWithAncestors?[] branches)
    {
        List<ElementKey> keys =
        [
            .. branches
                .SelectMany(branch => branch?.Node.Walk() ?? [])
                .Where(node => node.Has(Traits.MayShowError) && !node.Has(States.Offscreen | States.Hidden))
                .Select(node => node.Key),
        ];
        if (keys.Count == 0)
        {
            return branches;
        }

        Dictionary<ElementKey, string> shown = [];
        try
        {
            foreach (var cell in await call.Desktop.Accessibility.ReadAsync(keys, new(ReadExtent.Visible, Details.Bounds) { Depth = 0 }))
            {
                if (cell is not null && await ReadAsync(call, cell) is { } text)
                {
                    shown[cell.Node.Key] = text;
                }
            }
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied)
        {
            // The cells keep their mark, which the reply notes.
        }

        Node Finished(Node node)
        {
            if (shown.TryGetValue(node.Key, out string? text))
            {
                return node with { Value = text, Traits = node.Traits & ~Traits.MayShowError };
            }

            return node with
            {
                Children = [.. node.Children.Select(Finished)],
            };
        }

        return Array.ConvertAll(branches, branch => branch is null ? null : branch with { Node = Finished(branch.Node) });
    }

    [GeneratedRegex(@"^(\p{L}+)\W*([57]\d\d)$")]
    private static partial Regex Numbered();

    /// <summary>The cursor's frame may be thicker than the border, and would be read with the letters that it touches.</summary>
    private static void EraseFrame(Picture cell)
    {
        uint paper = cell.Pixels.ToArray().CountBy(pixel => pixel).MaxBy(colour => colour.Value).Key;
        bool IsInk(Rect line) => Enumerable.Range(line.Y, line.Height).All(y => !cell.Row(y).Slice(line.X, line.Width).Contains(paper));

        List<Rect> edges = [];
        for (int inset = 0; inset < Math.Min(2 * Border, Math.Min(cell.Width, cell.Height) / 2); inset++)
        {
            edges.AddRange([new(0, inset, cell.Width, 1), new(0, cell.Height - 1 - inset, cell.Width, 1)]);
            edges.AddRange([new(inset, 0, 1, cell.Height), new(cell.Width - 1 - inset, 0, 1, cell.Height)]);
        }

        edges.FindAll(IsInk).ForEach(line => cell.Fill(line, paper));
    }

    /// <summary>Null if the cell cannot be seen whole, or cannot be read.</summary>
    private async Task<string?> ReadAsync(Call call, NodeWithAncestors cell)
    {
        var key = cell.Ancestors.ElementAtOrDefault(1)?.Window;
        if (
            cell.Node.Bounds is not { Width: > 2 * Border, Height: > 2 * Border } bounds
            || await call.Desktop.Windows.FindAsync(key) is not { OnScreen: true } window
            || bounds.Intersect(window.Bounds) != bounds
        )
        {
            return null;
        }

        var inside = new Rect(bounds.X + Border, bounds.Y + Border, bounds.Width - (2 * Border), bounds.Height - (2 * Border));
        using var shot = await ScreenCapture.TakeAsync(call, new(inside, window));
        if (shot.WindowAt(inside.Centre)?.Key != window.Key)
        {
            return null;
        }

        // The cursor's frame and its handle do not reach the middle.
        if (shot.Picture.IsPlain(shot.Picture.Bounds, Math.Min(2 * Border, (Math.Min(inside.Width, inside.Height) - 1) / 2)))
        {
            return "";
        }

        EraseFrame(shot.Picture);
        string read = Spelled(PictureReader.TextOf(await reader.ReadAsync(shot.Picture, default, language: null, call.Cancellation)));

        // Anything else has been misread.
        return read.StartsWith('#') || Numbered().IsMatch(read) ? read : null;
    }
}
