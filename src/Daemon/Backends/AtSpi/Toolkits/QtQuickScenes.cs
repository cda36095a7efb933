namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Finds where Qt Quick begins in a Qt app: at a window of its own, or at a <c>QQuickWidget</c>.</summary>
internal static class QtQuickScenes
{
    /// <summary>The same place with Qt Quick's profile; null if no scene begins there.</summary>
    public static async ValueTask<TreePosition?> EnterAsync(TreePosition place, bool cautious)
    {
        var remote = place.Remote;
        bool window = place.IsTopLevel && await IsQuickWindowAsync(remote);
        if (!window && !await IsQuickWidgetAsync(place))
        {
            return null;
        }

        var profile = new QtQuickProfile(place.Toolkit.Name);
        place = place with { Toolkit = cautious ? profile.Cautious() : profile };
        if (window)
        {
            return await Visibility.ClipAsync(place);
        }

        foreach (var item in await remote.Children)
        {
            remote.App.Holders.TryAdd(item.Key.Path, remote.Key.Path);
        }

        if (place.Frame is not { } frame || await remote.Extents is not { } own || frame.Projection.Apply(own) is not { } shown)
        {
            return place;
        }

        if (await SceneOfAsync(place, own) is not { } scene)
        {
            return place with { Frame = null, Clip = null };
        }

        return place with
        {
            Frame = frame with { Projection = new(scene.Origin, shown.Origin, frame.Projection.Scale) },
            Clip = scene,
        };
    }

    /// <summary>Whether the object is in a scene.</summary>
    public static async Task<bool> HoldAsync(RemoteObject remote)
    {
        foreach (var step in remote.LikelyClimb())
        {
            _ = step.Parent;
        }

        for (int hops = 0; hops < Limits.TreeDepth; hops++)
        {
            if (await remote.Parent is not { } parent)
            {
                return true;
            }

            if (parent.IsRoot)
            {
                return await IsQuickWindowAsync(remote);
            }

            if (await IsListedAsWindowAsync(parent))
            {
                return true;
            }

            remote = parent;
        }

        return false;
    }

    /// <summary>Whether it is a <c>QQuickWidget</c> of Qt 6.11, which stands among the app's windows too, in place of its scene's.</summary>
    public static async ValueTask<bool> IsListedAsWindowAsync(RemoteObject widget) =>
        widget.Toolkit is QtProfile { ListsScenesAsWindows: true }
        && await widget.Role == AtRole.Filler
        && await widget.Parent is { IsRoot: false }
        && (await widget.Batch[widget.App, AccessibilitySwitch.RootPath].Children).Contains(widget);

    /// <summary>Every widget has actions, and a bare window has none.</summary>
    private static async ValueTask<bool> IsQuickWindowAsync(RemoteObject top) =>
        await top.Role is AtRole.Frame or AtRole.Window or AtRole.Dialog && !await top.HasAsync(AtInterfaces.Action);

    /// <summary>In Qt 6.8, its items have no parent.</summary>
    private static async ValueTask<bool> IsQuickWidgetAsync(TreePosition place) =>
        place.AtRole == AtRole.Filler
        && place.AtStates.Any(AtStates.Focusable)
        && await place.Remote.UncountedChildren is [var first, ..]
        && (await first.Parent is null || await IsListedAsWindowAsync(place.Remote));

    /// <summary>The widget's place in its scene's coordinates. The scene is a window off the screen, which does not follow the real one.</summary>
    private static async Task<Rect?> SceneOfAsync(TreePosition widget, Rect own)
    {
        // In Qt 6.8 that window is among the app's own, and only its size and its place tell which it is. Later, only an item that fills it does.
        var root = widget.Ancestors().Last().Remote;
        var hidden = await Task.WhenAll(
            (await root.Toolkit.WindowsAsync(root)).Select(async top => (await top.States).Any(AtStates.Showing) ? null : await top.Extents)
        );
        var items = (await Task.WhenAll((await widget.Remote.Children).Select(item => item.Extents))).OfType<Rect>().ToList();
        return hidden
            .OfType<Rect>()
            .Concat(items)
            .Where(scene => (scene.Width, scene.Height) == (own.Width, own.Height))
            .OrderByDescending(scene => items.Count(item => item.Intersect(scene) == item))
            .Cast<Rect?>()
            .FirstOrDefault();
    }
}
