using System.Diagnostics;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;

namespace DeskCtl.Daemon.Actions;

/// <summary>Scrolls through a list that has no elements for the rows out of view, to find one of them.</summary>
internal sealed class ListPager(ElementDriver list)
{
    /// <summary>A wheel's notch moves a list by no more than this many pixels.</summary>
    private const int NotchLength = 100;

    private static readonly Patience Redraw = Patience.Of(300, 10);

    private Call Call => list.Call;

    /// <summary>Goes down to the end and then up from where it began, and puts the list back if nothing is found.</summary>
    /// <param name="isFound">Looks at what is in view.</param>
    public static async Task<bool> SearchAsync(ElementDriver list, Func<Task<bool>> isFound)
    {
        var before = list.Call.Delivered;
        var pager = new ListPager(list);
        bool found = await pager.BarAsync() is { } bar ? await pager.ByBarAsync(bar, isFound) : await pager.ByWheelAsync(isFound);
        list.Call.Delivered = before;
        return found;
    }

    private async Task<Node?> BarAsync()
    {
        var reading = new Reading(Reach.All, Details.Values | Details.Ranges) { Depth = 1 };
        var pane = await ElementReader.RawAsync(Call, Scope.Under(list.Found.Ancestors[^1].Key), reading);
        return pane?.Children.FirstOrDefault(child => child is { Role: Role.ScrollBar, Range: not null } && !child.Has(Traits.Horizontal));
    }

    private async Task<bool> ByBarAsync(Node bar, Func<Task<bool>> isFound)
    {
        var (range, start) = (bar.Range!, Numbers.Parse(bar.Value) ?? 0);
        double page = Math.Max((list.Node.Bounds?.Height ?? 0) * 0.45, 1);
        var spent = Stopwatch.StartNew();
        foreach (double step in (double[])[page, -page])
        {
            for (double at = start; at != (step > 0 ? range.Max : range.Min) && spent.Elapsed < list.Patience.Timeout; )
            {
                at = Math.Clamp(at + step, range.Min, range.Max);
                if (await MoveAsync(() => list.ArrangeAsync(new Operation.SetNumber(at), bar)) && await isFound())
                {
                    return true;
                }
            }
        }

        await MoveAsync(() => list.ArrangeAsync(new Operation.SetNumber(start), bar));
        return false;
    }

    private async Task<bool> ByWheelAsync(Func<Task<bool>> isFound)
    {
        if (Call.Via == Via.Accessibility || !list.Node.Has(Traits.ScrollsByWheel) || list.Node.Has(States.Offscreen))
        {
            return false;
        }

        var spot = await list.SpotAsync(presses: false);
        int page = Math.Max((list.Node.Bounds?.Height ?? 0) / NotchLength, 1),
            moved = 0;
        var spent = Stopwatch.StartNew();
        foreach (int notches in (int[])[page, -page])
        {
            while (spent.Elapsed < list.Patience.Timeout && await MoveAsync(() => Mouse.ScrollAsync(Call, spot, Axis.Vertical, notches)))
            {
                moved += notches;
                if (await isFound())
                {
                    return true;
                }
            }
        }

        if (moved != 0)
        {
            await MoveAsync(() => Mouse.ScrollAsync(Call, spot, Axis.Vertical, -moved));
        }

        return false;
    }

    /// <summary>Whether the rows have moved.</summary>
    private async Task<bool> MoveAsync(Func<Task<bool>> scroll)
    {
        string before = await RowsAsync();
        return await scroll() && await Retry.BecomesAsync(Call, Redraw, async () => await RowsAsync() != before);
    }

    private async Task<string> RowsAsync()
    {
        var tree = await ElementReader.RawAsync(Call, Scope.Under(list.Node.Key), new(Reach.InView, Details.Bounds));
        return string.Join('\n', tree?.Walk().Select(node => $"{node.Name} {node.Bounds}") ?? []);
    }
}
