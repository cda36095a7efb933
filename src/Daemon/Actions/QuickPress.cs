using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Refs;

namespace DeskCtl.Daemon.Actions;

/// <summary>
/// Whether a real click may take the place of a press that the app would animate first. Asking the app cannot hit anything else,
/// so any doubt leaves it at that.
/// </summary>
internal static class QuickPress
{
    private static readonly ReadOptions Siblings = new(ReadExtent.InView, Details.Bounds) { Depth = 1, Budget = 500 };

    public static async Task<bool> IsSafeAsync(ElementDriver driver)
    {
        var (call, found) = (driver.Call, driver.Found);
        if (
            !found.Node.Has(Traits.PressIsAnimated)
            || found.Node.Has(Traits.InPopup)
            || found is not { Window: { Focused: true, OnScreen: true } window, Node.Bounds: { } bounds }
            || Occlusion.ShownPart(found)?.OnScreen != bounds
            || Occlusion.SpotIn(call, found)?.OnScreen?.Origin is not { } point
            || driver.Input.HeldInput.Held.Count > 0
        )
        {
            return false;
        }

        // One that slides into place has moved by the next frame.
        var frame = call.DelayAsync(call.Desktop.Screen.Frame);
        if (!await IsInReachAsync(call, window, point))
        {
            return false;
        }

        await frame;
        bool isAlone = await IsAloneAtAsync(call, found, point);
        await driver.RequireStillPressableAsync();
        if (driver.Node.Name != found.Node.Name)
        {
            throw ElementRefs.Stale($"{found.Label} now stands for something else");
        }

        return isAlone && driver.Node.Bounds == bounds;
    }

    /// <summary>What lies over a button, as a toast does, is inside it, or a sibling of it or of one of its ancestors.</summary>
    public static async Task<bool> IsAloneAtAsync(Call call, LiveElement found, Point point)
    {
        List<ElementKey> path = [.. found.Ancestors.Skip(1).Append(found.Node).Select(node => node.Key)];
        bool IsInTheWay(Node other) => !path.Contains(other.Key) && other.Bounds?.Contains(point) == true;

        var parents = await ElementReader.ReadAsync(call, path[..^1], Siblings);
        return !found.Node.Walk().Any(inner => inner.Role.IsControl && IsInTheWay(inner))
            && parents.All(parent => parent is { Node: { Cut: 0 } node } && !node.Children.Any(IsInTheWay));
    }

    private static async Task<bool> IsInReachAsync(Call call, NativeWindow window, Point point)
    {
        var windows = await call.Desktop.Windows.ListAsync();
        if (!windows.ListsPopups || windows.Menus.Any() || call.Desktop.Windows.At(point, windows)?.Key != window.Key)
        {
            return false;
        }

        try
        {
            await call.Desktop.Pointer.RequireAsync(point);
            return !call.Desktop.Pointer.IsGrabbed;
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied)
        {
            return false;
        }
    }
}
