using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <summary>Scrolls an element into view. Only browsers do that when asked; elsewhere it moves a scroll bar or the wheel, and measures.</summary>
internal sealed class Scroller(ElementDriver driver)
{
    private const int MostFrames = 4,
        MostSteps = 14,
        LongerProbe = 4,
        Sliver = 8,
        SweepSteps = 12;

    /// <summary>A scroll takes effect with the app's next frame, and may be animated.</summary>
    private static readonly RetryPolicy Redraw = RetryPolicy.Of(250, 10),
        Frame = RetryPolicy.Of(30, 30);

    private Call Call => driver.Call;

    /// <summary>Enough of it shows to be clicked.</summary>
    public static bool IsShown(LiveElement found) =>
        found.Node.Place?.Relative is { } bounds
        && Occlusion.ShownPart(found)?.Relative is { } part
        && part.Width >= Math.Min(bounds.Width, Sliver)
        && part.Height >= Math.Min(bounds.Height * 2 / 3, 2 * Sliver);

    /// <param name="required">False if the action can do without, as one through accessibility can.</param>
    public static async Task RevealAsync(ElementDriver driver, bool required)
    {
        bool Needed() => !IsShown(driver.Found) && (driver.Node.Has(States.Offscreen) || driver.Node.Place is not null);

        var scroller = new Scroller(driver);
        Task<bool> ScrollAsync() => driver.Call.Delivery.PrepareAsync(() => scroller.ScrollAsync(wheel: required));
        for (int frames = 0; frames < MostFrames && Needed() && await ScrollAsync(); frames++)
        {
            await driver.SettleAsync();
        }

        if (required && Occlusion.ShownPart(driver.Found) is null)
        {
            throw Errors.NotActionable(
                $"{driver.Found.Label} cannot be brought into view",
                "offscreen",
                "Scroll to it with `scroll`, or make its window larger."
            );
        }
    }

    /// <summary>Moves the innermost frame that hides it. False if nothing would move.</summary>
    private async Task<bool> ScrollAsync(bool wheel)
    {
        if (
            await driver.PrepareAsync(new Operation.ScrollIntoView())
            && await driver.BecomesAsync(_ => IsShown(driver.Found), within: RetryPolicy.Of(1500, 10))
        )
        {
            return true;
        }

        if (driver.Node.Has(Traits.SheetCell))
        {
            return wheel && await ByCursorAsync();
        }

        // The outermost part that is out of view comes first: it may be a whole list.
        var goal = driver.Found.Ancestors.FirstOrDefault(above => above.Has(States.Offscreen) && above.Has(Traits.Scrolls)) ?? driver.Node;
        var frames = Occlusion
            .Frames(driver.Found)
            .Where(above => !above.Has(States.Offscreen) && above.Window is null)
            .Where(frame => goal.Place is not { } place || !frame.Place!.Value.Contains(place))
            .ToList();
        foreach (var frame in frames)
        {
            if (await BarsAsync(frame) is [_, ..] bars && await ByBarsAsync(frame, goal, bars))
            {
                return true;
            }
        }

        return wheel && frames.Find(frame => frame.Has(Traits.Scrolls)) is { } innermost && await ByWheelAsync(innermost, goal);
    }

    /// <summary>A sheet's scroll bars reach only a little past what is in use, but its view follows the cursor when a key moves that.</summary>
    private async Task<bool> ByCursorAsync()
    {
        await driver.FocusWindowAsync();
        if (!await driver.PrepareAsync(new Operation.Focus()) || !await driver.BecomesAsync(node => node.Has(States.Focused)))
        {
            return false;
        }

        foreach (string key in CellNames.Parse(driver.Node.Name) is (0, _) ? ["down", "up"] : (string[])["up", "down"])
        {
            await driver.PressAsync(key);
        }

        return await driver.BecomesAsync(_ => IsShown(driver.Found));
    }

    /// <summary>They are inside the frame or beside it, and may be hidden until the pointer comes near.</summary>
    private async Task<List<Node>> BarsAsync(Node frame)
    {
        var around = driver.Found.Ancestors.TakeWhile(above => above.Key != frame.Key).Last();
        var reading = new ReadOptions(ReadExtent.All, Details.Values | Details.Ranges)
        {
            Depth = 2,
            Budget = 200,
            ValueLength = 1,
        };
        var tree = await ElementReader.RawAsync(Call, Scope.Under(around.Key), reading);
        IEnumerable<Node> Bars(Node? holder) =>
            holder
                ?.Children.SelectMany(child => child.Has(Traits.Scrolls) ? [] : child.Children.Prepend(child))
                .Where(node => node is { Role: Role.ScrollBar, Range: not null })
            ?? [];

        List<Node> own = [.. Bars(tree?.Children.FirstOrDefault(child => child.Key == frame.Key))];
        return own.Count > 0 || (frame.Role.HoldsItems && !around.Has(Traits.Scrolls)) ? own : [.. Bars(tree)];
    }

    private async Task<bool> ByBarsAsync(Node frame, Node goal, List<Node> bars)
    {
        bool moved = false;
        foreach (var bar in bars.OrderBy(bar => bar.Has(Traits.Horizontal)))
        {
            var (range, value) = (bar.Range!, double.Parse(bar.Value ?? "0", null));
            Task<bool> SetAsync(double to) =>
                driver.PrepareAsync(new Operation.SetNumber(value = Math.Round(Math.Clamp(to, range.Min, range.Max))), bar);

            var axis = bar.Has(Traits.Horizontal) ? Axis.Horizontal : Axis.Vertical;
            moved |= await ConvergeAsync(
                frame,
                goal,
                axis,
                probe: Math.Max((range.Max - range.Min) / 20, 1),
                async step =>
                {
                    double from = value;
                    return await SetAsync(value + step) ? value - from : 0;
                }
            );

            // With no bounds there is no telling which column it is in.
            for (
                int i = 0;
                i <= SweepSteps
                    && axis == Axis.Horizontal
                    && driver.Node.Place is null
                    && await SetAsync(range.Min + ((range.Max - range.Min) * i / SweepSteps));
                i++
            )
            {
                moved |= await driver.BecomesAsync(node => node.Place is not null, within: Frame);
            }
        }

        return moved;
    }

    /// <summary>Only over items: the wheel would change a slider or combo box that came under it.</summary>
    private async Task<bool> ByWheelAsync(Node frame, Node goal)
    {
        if (
            !(frame.Role.HoldsItems || frame.Has(Traits.ScrollsByWheel))
            || Call.Via == Via.Accessibility
            || await ElementReader.LiveAsync(Call, frame.Key) is not { } live
        )
        {
            return false;
        }

        var spot = await driver.For(live).SpotAsync(presses: false);
        bool moved = false;
        foreach (var axis in Enum.GetValues<Axis>())
        {
            moved |= await ConvergeAsync(
                frame,
                goal,
                axis,
                probe: 1,
                async step =>
                {
                    int notches = Math.Sign(step) * (int)Math.Clamp(Math.Round(Math.Abs(step)), 1, Limits.WheelNotches);
                    await driver.Input.Mouse.ScrollAsync(Call, spot, axis, notches);
                    return notches;
                }
            );
        }

        return moved;
    }

    /// <summary>Makes a small move to learn how far a unit goes, then the move that should be enough, until it is.</summary>
    /// <param name="move">Tries to move by some units, and gives how many it was.</param>
    private async Task<bool> ConvergeAsync(Node frame, Node goal, Axis axis, double probe, Func<double, Task<double>> move)
    {
        bool moved = false,
            stalled = false;
        double? gain = null;
        var distance = await DistanceAsync(frame, goal, axis);
        for (int i = 0; i < MostSteps && distance is (not 0 and var length, var inPixels); i++)
        {
            double units = await move(gain is { } known ? length / known : Math.Sign(length) * probe);
            var before = distance;
            if (units == 0)
            {
                break;
            }

            if (!await Retry.BecomesAsync(Call, Redraw, async () => (distance = await DistanceAsync(frame, goal, axis)) != before))
            {
                // A count of elements misses a move of less than a row, so a longer one is tried before giving up.
                if (inPixels || stalled)
                {
                    break;
                }

                (stalled, gain, probe) = (true, null, probe * LongerProbe);
                continue;
            }

            moved = true;
            gain = distance.InPixels == inPixels && (length - distance.Length) / units is > 0 and var measured ? measured : null;
            if (distance.InPixels != inPixels)
            {
                probe = Math.Max(probe / 20, 1);
            }
        }

        await driver.RefreshAsync();
        return moved;
    }

    /// <summary>How far the goal is from the frame's middle; 0 once it shows. Where nothing out of view has a place, it is counted in elements.</summary>
    private async Task<(double Length, bool InPixels)> DistanceAsync(Node frame, Node goal, Axis axis)
    {
        var now = await ElementReader.RawAsync(Call, Scope.Under(goal.Key), new(ReadExtent.Visible, Details.Bounds) { Depth = 0 });
        if (now?.Place is { } place)
        {
            var (bounds, area) = (place.Relative, frame.Place!.Value.RelativeTo(place));
            var (start, size, frameStart, frameSize) =
                axis == Axis.Vertical ? (bounds.Y, bounds.Height, area.Y, area.Height) : (bounds.X, bounds.Width, area.X, area.Width);
            int shown = Math.Min(start + size, frameStart + frameSize) - Math.Max(start, frameStart);
            return (shown >= Math.Min(size, frameSize) * 0.9 ? 0 : start + (size / 2.0) - frameStart - (frameSize / 2.0), true);
        }

        if (axis == Axis.Vertical && await GridReader.SizeIfLargeAsync(Call, frame) is not null)
        {
            return (await DistanceInCellsAsync(frame, goal), false);
        }

        var tree = axis == Axis.Horizontal ? null : await ElementReader.RawAsync(Call, Scope.Under(frame.Key), new(ReadExtent.Visible));
        List<Node> nodes = [.. tree?.Walk() ?? []];
        List<int> inView =
        [
            .. nodes
                .Index()
                .Where(each => each.Item is { Children: [], Role: not Role.ScrollBar } && !each.Item.Has(States.Offscreen))
                .Select(each => each.Index),
        ];
        int index = nodes.FindIndex(node => node.Key == goal.Key);
        return (index < 0 || inView.Count == 0 ? 0 : index - inView[inView.Count / 2], false);
    }

    /// <summary>For a table that is too large to read: by the index of the goal, and that of a cell in the middle of the view.</summary>
    private async Task<int> DistanceInCellsAsync(Node table, Node goal)
    {
        async Task<int?> IndexAsync(Node cell) => (await Call.Desktop.Accessibility.InspectAsync(cell.Key)).Index;

        var shown = (await ElementReader.RawAsync(Call, Scope.Under(table.Key), new(ReadExtent.InView) { Depth = 1 }))?.Children ?? [];
        return shown.Count == 0 ? 0 : await IndexAsync(goal) - await IndexAsync(shown[shown.Count / 2]) ?? 0;
    }
}
