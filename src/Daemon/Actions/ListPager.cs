using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <param name="Found">Each match once, from the top down.</param>
/// <param name="IsWhole">Whether the search came to every row, so that there is no other match.</param>
internal sealed record RowSearch(List<Node> Found, bool IsWhole);

/// <summary>
/// Scrolls through a list that has no elements for the rows out of view. It goes from top to bottom even after a match, since a
/// later row may have the same name.
/// </summary>
internal sealed class ListPager
{
    /// <summary>A notch of the wheel moves a list by fewer pixels than this.</summary>
    private const int NotchLength = 150;

    /// <summary>For a list that loads more as it is scrolled.</summary>
    private static readonly TimeSpan LongestSearch = TimeSpan.FromMinutes(10);

    private static readonly RetryPolicy Redraw = RetryPolicy.Of(400, 10),
        Frame = RetryPolicy.Of(50, 25),
        NextFrame = RetryPolicy.Of(60, 2);

    private readonly ElementDriver list;
    private readonly Node? bar;
    private readonly Func<Node, Task<List<Node>>> findIn;
    private Node? page;
    private PointerTarget? spot;

    /// <summary>Where the list is: in its scroll bar's units, or in notches of the wheel from where it began.</summary>
    private double offset;
    private double step;

    private ListPager(ElementDriver list, Node? bar, Func<Node, Task<List<Node>>> findIn)
    {
        (this.list, this.bar, this.findIn) = (list, bar, findIn);
        int height = list.Node.Place?.Relative.Height ?? 0;
        offset = Numbers.Parse(bar?.Value) ?? 0;
        step = Math.Max(bar is null ? height / NotchLength : Math.Floor(height * 0.85), 1);
    }

    private Call Call => list.Call;

    /// <summary>Whether a node that was read with its rows is such a list, and has rows that are not there now.</summary>
    public static bool IsPartial(Node node) => node.Has(Traits.ListsOnlyRowsInView) && node.Walk().Any(inner => inner.UnlistedRows != 0);

    /// <summary>Leaves the list at the match that <paramref name="choose"/> gives, or else where it was.</summary>
    /// <param name="findIn">The matches among the rows that the list has now.</param>
    /// <param name="choose">The one to show among all the matches; null for none.</param>
    /// <param name="giveUpAfter">How long to search while there is no match; null for as long as it takes.</param>
    public static async Task<RowSearch> SearchAsync(
        ElementDriver list,
        Func<Node, Task<List<Node>>> findIn,
        Func<List<Node>, Node?> choose,
        TimeSpan? giveUpAfter = null
    )
    {
        try
        {
            bool needsWheel = list.Node.Has(Traits.ScrollsByWheel | Traits.InPage);
            var pager = new ListPager(list, needsWheel ? null : await BarOfAsync(list), findIn);
            bool canScroll = pager.bar is not null || list.Call.Via != Via.Accessibility;
            return canScroll ? await list.Call.Delivery.PrepareAsync(() => pager.SweepAsync(choose, giveUpAfter)) : new([], IsWhole: false);
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.NotActionable)
        {
            // The wheel cannot reach this list.
            return new([], IsWhole: false);
        }
    }

    private static IEnumerable<Node> RowsIn(Node? node) =>
        node is null ? []
        : node.Role.IsItem || node.Role == Role.TableRow ? [node]
        : node.Children.SelectMany(RowsIn);

    /// <summary>A row keeps its element while it stays in view, and that element may serve another row later.</summary>
    private static (ElementKey, string) Identity(Node node) => (node.Key, string.Join('\n', node.Walk().Select(inner => inner.Name)));

    private static bool Differ(Node? one, Node? other) =>
        !RowsIn(one)
            .Select(row => (Identity(row), row.States, row.Place))
            .SequenceEqual(RowsIn(other).Select(row => (Identity(row), row.States, row.Place)));

    private static async Task<Node?> BarOfAsync(ElementDriver list)
    {
        var reading = new ReadOptions(ReadExtent.InView, Details.Values | Details.Ranges) { Depth = 2 };
        var pane = await ElementReader.RawAsync(list.Call, Scope.Under(list.Found.Ancestors[^1].Key), reading);
        return pane?.Walk().FirstOrDefault(child => child is { Role: Role.ScrollBar, Range: not null } && !child.Has(Traits.Horizontal));
    }

    private async Task<RowSearch> SweepAsync(Func<List<Node>, Node?> choose, TimeSpan? giveUpAfter)
    {
        long start = Call.Now();
        double home = offset;
        List<(Node Row, double Offset)> found = [];

        // A --timeout that the caller gave limits the whole search.
        var longest = list.RetryPolicy.WaitsForBusyApp ? list.RetryPolicy.Timeout : LongestSearch;
        bool HasTime() => Call.Since(start) < (found.Count == 0 ? giveUpAfter ?? longest : longest);

        await ReadAsync();
        await GoToTopAsync(HasTime);
        HashSet<(ElementKey, string)> earlier = [];
        bool isWhole = false;
        while (HasTime() && !isWhole && !HasNamesakes(found))
        {
            var matches = page is null ? [] : await findIn(page);
            found.AddRange(matches.Where(match => !earlier.Contains(Identity(match))).Select(match => (match, offset)));
            earlier = [.. matches.Select(Identity)];
            isWhole = !await NextPageAsync();
        }

        List<Node> rows = [.. found.Select(each => each.Row)];
        if (isWhole && choose(rows) is { } chosen)
        {
            await ShowAsync(chosen, found.Find(each => each.Row == chosen).Offset);
        }
        else
        {
            await GoToAsync(home);
            await RestAsync();
        }

        return new(rows, isWhole);
    }

    private static bool HasNamesakes(List<(Node Row, double Offset)> found) =>
        found.CountBy(each => each.Row.Name).Any(name => name.Value > 1);

    private async Task GoToTopAsync(Func<bool> hasTime)
    {
        if (bar is not null)
        {
            await GoToAsync(bar.Range!.Min);
            return;
        }

        while (hasTime() && await GoToAsync(offset - step)) { }
    }

    /// <summary>Goes down by as much as leaves a row of this page on the next, so that none is passed over. False at the end.</summary>
    private async Task<bool> NextPageAsync()
    {
        var (from, rows) = (offset, RowsIn(page).Select(Identity).ToHashSet());
        bool hasMoved = await GoToAsync(from + step);

        // The bar counts the toolkit's pixels, each of which may be several of the screen's.
        while (hasMoved && bar is not null && step > 1 && !RowsIn(page).Select(Identity).Any(rows.Contains))
        {
            step = Math.Ceiling(step * 0.6) - 1;
            await GoToAsync(from + step);
        }

        return hasMoved;
    }

    /// <summary>The wheel goes back only roughly, and a list's estimate of its length changes, so the row may still be higher up.</summary>
    private async Task ShowAsync(Node row, double at)
    {
        async Task<bool> IsShownAsync()
        {
            if (page is null || !(await findIn(page)).Exists(match => match.Name == row.Name))
            {
                return false;
            }

            // A list also makes the rows just outside its view.
            await RestAsync();
            return page is not null && (await findIn(page)).Exists(match => match.Name == row.Name && !match.Has(States.Offscreen));
        }

        if (bar is not null)
        {
            await GoToAsync(at);
        }

        foreach (int direction in (int[])[-1, 1])
        {
            bool isShown = await IsShownAsync();
            while (!isShown && await GoToAsync(offset + (direction * step)))
            {
                isShown = await IsShownAsync();
            }

            if (isShown)
            {
                return;
            }
        }
    }

    /// <returns>Whether the list moved.</returns>
    private Task<bool> GoToAsync(double to) =>
        to == offset ? Task.FromResult(false)
        : bar is null ? TurnWheelAsync(to)
        : SetBarAsync(to);

    private async Task<bool> SetBarAsync(double to)
    {
        double from = offset;
        if (!await list.PrepareAsync(new Operation.SetNumber(Math.Max(to, bar!.Range!.Min)), bar))
        {
            throw Errors.NotActionable($"{list.Found.Label} cannot be scrolled", "offscreen", "Use `scroll`.");
        }

        offset = to;
        await Call.DelayAsync(Call.Desktop.Screen.Frame);
        if (await Retry.BecomesAsync(Call, NextFrame, ReadAsync))
        {
            return true;
        }

        // Only the bar tells the list's end from an app that is slow to draw.
        offset = Numbers.Parse((await ElementReader.LiveAsync(Call, bar.Key))?.Node.Value) ?? from;
        bool hasMoved = to > from ? offset > from : offset < from;
        if (hasMoved)
        {
            await Retry.BecomesAsync(Call, offset == to ? RetryPolicy.ForEffect : Redraw, ReadAsync);
        }

        return hasMoved;
    }

    /// <summary>At its end a list may bounce, and come to rest where it was.</summary>
    private async Task<bool> TurnWheelAsync(double to)
    {
        var before = page;
        spot ??= await list.SpotAsync(presses: false);
        await list.Input.Mouse.TurnWheelAsync(Call, spot, Axis.Vertical, (int)(to - offset));
        await Retry.BecomesAsync(Call, Redraw, ReadAsync);
        if (RowsIn(page).Select(Identity).SequenceEqual(RowsIn(before).Select(Identity)))
        {
            await RestAsync();
        }

        offset = Differ(before, page) ? to : offset;
        return Differ(before, page);
    }

    /// <summary>Waits out a scroll's animation.</summary>
    private async Task RestAsync()
    {
        if (bar is null && !await PageReports.CatchUpWithScrollAsync(list))
        {
            await Call.DelayAsync(Mouse.WheelAnimation);
        }

        long start = Call.Now();
        while (Call.Since(start) < Redraw.Timeout * 2 && await Retry.BecomesAsync(Call, Frame, ReadAsync)) { }
    }

    /// <returns>Whether the rows differ from those of the last read.</returns>
    private async Task<bool> ReadAsync()
    {
        var earlier = page;
        var reading = new ReadOptions(ReadExtent.Visible, bar is null ? Details.Bounds : Details.None) { IsMostOfApp = bar is not null };
        page = (await ElementReader.TreeAsync(Call, Scope.Under(list.Node.Key), reading)).Value;
        return Differ(earlier, page);
    }
}
