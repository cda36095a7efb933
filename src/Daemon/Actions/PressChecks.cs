using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>Keeps a press from the wrong item, where items may not be where they were read to be.</summary>
internal static class PressChecks
{
    private static readonly RetryPolicy Shortly = RetryPolicy.Of(1000, 15);

    public static async Task WaitForSlideAsync(ElementDriver item)
    {
        if (item.Node.Has(Traits.SlidesIn))
        {
            await item.BecomesAsync(_ => !SticksOut(item.Found), within: Shortly);
            await item.SettleAsync();
        }
    }

    /// <summary>A page's bounds stay as they were while it animates, so only its pixels show that an element is still on its way.</summary>
    /// <returns>Whether it had to be waited for.</returns>
    public static async Task<bool> WaitForStillPageAsync(ElementDriver item)
    {
        var call = item.Call;
        if (
            !item.Node.Has(Traits.InPage)
            || Occlusion.ShownPart(item.Found)?.OnScreen?.Intersect(call.Desktop.Screen.Bounds) is not { IsEmpty: false } area
        )
        {
            return false;
        }

        // A list or dialog that fades in changes little in one frame. One that fades out takes clicks all over the page until it has gone.
        var own = item.Found.Ancestors.LastOrDefault(above => above.Role is Role.List or Role.Menu or Role.Dialog);
        Rect? closing = item.Input.LastLayer is var (last, time) && call.Since(time) < Shortly.Timeout ? last : null;
        var quiet = call.Desktop.Screen.Frame * (own is null && closing is null ? 1 : 5);
        area = area.Union(closing ?? area).Intersect(call.Desktop.Screen.Bounds);
        try
        {
            return await StableCapture.WaitAsync(call, new(area), quiet);
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied)
        {
            return false;
        }
        finally
        {
            item.Input.LastLayer = own?.Bounds is { } layer ? (layer, call.Now()) : null;
        }
    }

    /// <summary>A toolkit may take a turn of the wheel at its next frame, and tell the old places until then.</summary>
    /// <returns>Whether the wheel has just been turned in the item's window.</returns>
    public static async Task<bool> WaitForScrollAsync(ElementDriver item)
    {
        var (call, mouse) = (item.Call, item.Input.Mouse);
        if (mouse.LastWheel is not var (window, time) || window != item.Found.Window?.Key || call.Since(time) > Limits.AppSilence)
        {
            return false;
        }

        if ((2 * call.Desktop.Screen.Frame) - call.Since(time) is { Ticks: > 0 } left)
        {
            await call.DelayAsync(left);
        }

        await call.Desktop.Windows.WaitForInputAsync(item.Found.Window);
        return true;
    }

    /// <summary>Stops the pointer a pixel short of an item that would ignore a jump onto it.</summary>
    public static async Task ApproachAsync(ElementDriver item, PointerTarget spot)
    {
        if (item.Node.Has(Traits.IgnoresPointerEntry))
        {
            var beside = spot with { Point = new(spot.Point.X - 1, spot.Point.Y) };
            await item.Call.Delivery.PrepareAsync(() => Mouse.MoveAsync(item.Call, beside));
        }
    }

    /// <summary>Where its place is a guess, moves the pointer there and asks the app.</summary>
    public static async Task<bool> IsAtAsync(ElementDriver item, PointerTarget spot)
    {
        if (!item.Node.Has(Traits.PlaceIsGuessed))
        {
            return true;
        }

        await item.Call.Delivery.PrepareAsync(() => Mouse.MoveAsync(item.Call, spot));
        return await item.BecomesAsync(node => node.Has(States.Selected), within: Shortly);
    }

    private static bool SticksOut(LiveElement item) =>
        item.Node.Place is { Relative: var own }
        && item.Ancestors.Reverse()
            .TakeWhile(above => !above.Has(States.Modal))
            .Any(above => above.Place is { Relative: var box } && (own.X < box.X || own.X + own.Width > box.X + box.Width));
}
