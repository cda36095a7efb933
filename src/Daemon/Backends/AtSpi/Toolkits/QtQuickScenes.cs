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

            remote = parent;
        }

        return false;
    }

    /// <summary>Every widget has actions, and a bare window has none.</summary>
    private static async ValueTask<bool> IsQuickWindowAsync(RemoteObject top) =>
        await top.Role is AtRole.Frame or AtRole.Window or AtRole.Dialog && !await top.HasAsync(AtInterfaces.Action);

    /// <summary>Its items have no parent.</summary>
    private static async ValueTask<bool> IsQuickWidgetAsync(TreePosition place) =>
        place.AtRole == AtRole.Filler
        && place.AtStates.Any(AtStates.Focusable)
        && await place.Remote.UncountedChildren is [var first, ..]
        && await first.Parent is null;

    /// <summary>The widget's place in its scene's coordinates. The scene is a window off the screen, which does not follow the real one.</summary>
    private static async Task<Rect?> SceneOfAsync(TreePosition widget, Rect own)
    {
        // That window is among the app's own, and only its size and its place tell which it is.
        var hidden = await Task.WhenAll(
            (await widget.Ancestors().Last().Remote.Children).Select(async top =>
                (await top.States).Any(AtStates.Showing) ? null : await top.Extents
            )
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
