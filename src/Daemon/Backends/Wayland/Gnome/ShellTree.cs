using DeskCtl.Daemon.Backends.AtSpi;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>
/// Places windows on GNOME without the extension. The Shell's own element tree has a rectangle for each, with neither title nor
/// process, so they are paired by size. A window that could be more than one of them gets no place.
/// </summary>
internal sealed class ShellTree(CompositorServices services, Outputs outputs, AccessibleWindows accessible, int pid) : IScreenLock
{
    private volatile Dictionary<WindowKey, string> earlier = [];

    public bool IsLocked => ShellExtension.IsShellLocked(services);

    /// <summary>The windows, under the Shell's own if that takes the input.</summary>
    public async Task<IEnumerable<NativeWindow>> WithShellAsync(List<NativeWindow> windows, CancellationToken cancellation)
    {
        var overview = await services.UseAsync(() => services.At(ShellExtension.Service, "/org/gnome/Shell").GetAsync("OverviewActive"));
        bool hasInput = overview.GetBool() || (!windows.Exists(window => window.Focused) && await IsStageActiveAsync(cancellation));
        return hasInput ? ShellWindow.Over(windows, "GNOME Shell", "gnome-shell", pid, outputs.Bounds) : windows;
    }

    /// <summary>Topmost first, and last those that have no place.</summary>
    /// <param name="reported">What the apps say of the native ones.</param>
    public async Task<IEnumerable<NativeWindow>> PlaceAsync(
        List<NativeWindow> windows,
        Dictionary<WindowKey, AccessibleWindow> reported,
        CancellationToken cancellation
    )
    {
        if (await RootAsync(cancellation) is not { } root)
        {
            return windows;
        }

        Point? OriginIn(NativeWindow window, Actor actor)
        {
            if (!reported.TryGetValue(window.Key, out var told))
            {
                return actor.Name == Actor.X11 && window.Outline.Intersect(actor.Area) == window.Outline ? window.Client.Origin : null;
            }

            var spare = new Point(actor.Area.Width - told.Extents.Width, actor.Area.Height - told.Extents.Height);
            return actor.Name == Actor.Native && told.Key.App.Toolkit.CornerInSurface(spare) is { } corner
                ? new(actor.Area.X + corner.X, actor.Area.Y + corner.Y)
                : null;
        }

        var actors = await CallBatch.RunAsync(root.App, batch => ActorsAsync(batch[root.App, root.Path]), cancellation);
        var pairs = earlier = Pair(windows, actors, (window, actor) => OriginIn(window, actor) is not null);
        List<NativeWindow> placed = [];
        List<Rect> unlisted = [];
        foreach (var actor in actors)
        {
            if (
                windows.Find(each => pairs.GetValueOrDefault(each.Key) == actor.Path) is { } window
                && OriginIn(window, actor) is { } origin
            )
            {
                placed.Add(
                    window with
                    {
                        Client = window.Client with { Origin = origin },
                        Frame = window.Frame with { Origin = origin },
                        OnScreen = actor.IsShown,
                        UnlistedAbove = [.. unlisted],
                    }
                );
            }
            else if (actor.IsShown)
            {
                unlisted.Add(actor.Area);
            }
        }

        return
        [
            .. placed,
            .. windows
                .ExceptBy(placed.Select(window => window.Key), window => window.Key)
                .Select(window => window with { UnlistedAbove = unlisted }),
        ];
    }

    /// <summary>The windows and the banners, topmost first. Each is in a layer of the one child of the stage.</summary>
    private static async Task<List<Actor>> ActorsAsync(RemoteObject root)
    {
        static async Task<RemoteObject[]> InsideAsync(IEnumerable<RemoteObject> parents) =>
            [.. (await Task.WhenAll(parents.Select(parent => parent.Children))).SelectMany(children => children)];

        static async Task<Actor?> DescribeAsync(RemoteObject remote)
        {
            var (name, extents, states) = (remote.Name, remote.Extents, remote.States);
            bool counts =
                await name is Actor.Native or Actor.X11 || (await remote.Children is [var only] && await only.Role == AtRole.Notification);
            return counts && await extents is { } area
                ? new(remote.Key.Path, await name, area, (await states).Any(AtStates.Showing))
                : null;
        }

        var layers = await InsideAsync(await InsideAsync(await root.Children));
        return [.. (await Task.WhenAll((await InsideAsync(layers)).Select(DescribeAsync))).OfType<Actor>().Reverse()];
    }

    private async Task<AtSpiKey?> RootAsync(CancellationToken cancellation) =>
        (await accessible.AppsAsync(cancellation)).FirstOrDefault(app => app.Pid == pid)?.Root as AtSpiKey;

    /// <summary>It is while a menu or a prompt of the Shell's is open.</summary>
    private async Task<bool> IsStageActiveAsync(CancellationToken cancellation) =>
        await RootAsync(cancellation) is { } root
        && await CallBatch.RunAsync(
            root.App,
            async batch => await batch[root.App, root.Path].Children is [var stage, ..] && (await stage.States).Any(AtStates.Active),
            cancellation
        );

    private Dictionary<WindowKey, string> Pair(List<NativeWindow> windows, List<Actor> actors, Func<NativeWindow, Actor, bool> fits)
    {
        var pairs = earlier
            .Where(pair => windows.Exists(window => window.Key == pair.Key) && actors.Exists(actor => actor.Path == pair.Value))
            .ToDictionary();
        foreach (var window in windows.Where(window => !pairs.ContainsKey(window.Key)).OrderByDescending(window => window.Focused))
        {
            var free = actors.FindAll(actor => !pairs.ContainsValue(actor.Path) && fits(window, actor));
            bool isCertain = free is [var only] && windows.Count(other => !pairs.ContainsKey(other.Key) && fits(other, only)) == 1;

            // The focused window is above those like it.
            if (
                free is [var top, ..]
                && (isCertain || (top.IsShown && windows.FindAll(each => each.Focused) is [var focused] && focused == window))
            )
            {
                pairs[window.Key] = top.Path;
            }
        }

        return pairs;
    }

    private sealed record Actor(string Path, string Name, Rect Area, bool IsShown)
    {
        public const string Native = "Wayland window",
            X11 = "X11 window";
    }
}
