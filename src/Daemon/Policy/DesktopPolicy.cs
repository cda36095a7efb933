namespace DeskCtl.Daemon.Policy;

/// <summary>Applies the rules about apps and places to what is on one desktop. It asks the desktop only what a rule needs.</summary>
internal sealed class DesktopPolicy(Desktop desktop, PolicyRules rules, IPrograms programs) : IDesktopPolicy
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1),
        NameTimeout = TimeSpan.FromMilliseconds(500);

    private AppListing? listing;

    public Desktop Desktop => desktop;

    public void RequireForeground()
    {
        if (rules.BackgroundOnly)
        {
            throw PolicyRules.Denied("That takes the pointer, the keyboard or the focus", "background_only");
        }
    }

    public Task RequireAppAsync(int pid) => RequireAppAsync(null, pid);

    public async Task RequireProcessAsync(int pid)
    {
        await RequireAppAsync(pid);
        if (rules.Region is not null)
        {
            var own = (await ListAsync()).Where(window => window.Pid == pid && !window.IsPopup);
            own.Select(PlaceOf).DefaultIfEmpty().ToList().ForEach(RequirePlace);
        }
    }

    public void RequireLaunchable(Func<IEnumerable<string?>> names)
    {
        if (rules.DenyApps.Length > 0 && names().OfType<string>().FirstOrDefault(rules.Denies) is { } name)
        {
            throw PolicyRules.Denied($"{Quoting.Quote(name)} is off limits", "deny_apps");
        }
    }

    public async Task<WindowList> MaskTitlesAsync(WindowList windows)
    {
        if (!rules.NamesApps)
        {
            return windows;
        }

        List<NativeWindow> masked = [];
        foreach (var window in windows)
        {
            bool isAllowed = window.Title.Length == 0 || rules.Against(await NamesOfAsync(window, window.Pid, windows)) is null;
            masked.Add(isAllowed ? window : window with { Title = Redactor.Withheld });
        }

        return new(masked) { IsComplete = windows.IsComplete, ListsPopups = windows.ListsPopups };
    }

    /// <summary>A notification has no place, so none is in a region.</summary>
    public async Task RequireSenderAsync(OpenNotification notification)
    {
        RequirePlace(default);
        await RequireAppAsync(null, notification.Pid, notification.Program, notification.Info.App);
    }

    public async Task RequireWindowAsync(NativeWindow? window)
    {
        await RequireAppAsync(window, window?.Pid);
        RequirePlace(PlaceOf(window));
    }

    public async Task RequireKeysAsync()
    {
        RequireForeground();
        if (!rules.GuardsDesktop)
        {
            return;
        }

        // An open menu gets the keys whatever has the focus.
        var windows = await ListAsync();
        RequireKnown(windows.Focused, windows);
        await RequireWindowAsync(windows.Focused);
        foreach (var menu in windows.Menus.Where(menu => menu.Type != WindowType.Notification && desktop.Keyboard.Value.IsGrabbed))
        {
            await RequireAppAsync(menu, menu.Pid);
        }
    }

    public async Task RequirePointAsync(Point point)
    {
        RequireForeground();
        RequirePlace(new(point.X, point.Y, 1, 1));
        if (rules.NamesApps)
        {
            var windows = await ListWithPopupsAsync();
            var window = desktop.Windows.Value.At(point, windows);
            RequireKnown(window, windows);
            await RequireAppAsync(window, window?.Pid);
        }
    }

    public async Task RequireReadableAsync(params IEnumerable<ElementKey> keys)
    {
        int[] pids = rules.NamesApps ? await Task.WhenAll(keys.Select(desktop.Accessibility.Value.PidOfAsync)) : [];
        foreach (int pid in pids.Distinct())
        {
            await RequireAppAsync(null, pid);
        }
    }

    public async Task RequireOperableAsync(ElementKey key)
    {
        await RequireReadableAsync(key);
        var reading = new ReadOptions(ReadExtent.All, Details.Bounds) { Depth = 0 };
        if (rules.Region is not null && await desktop.Accessibility.Value.ReadAsync([key], reading, CancellationToken.None) is [{ } read])
        {
            // What is out of sight, such as an item of a closed menu, is where the nearest thing around it is.
            var shown = read.Ancestors.Append(read.Node).LastOrDefault(node => node.Bounds is not null && !node.Has(States.Offscreen));
            RequirePlace(shown?.Bounds?.Centre is var (x, y) ? new(x, y, 1, 1) : default);
        }
    }

    public async Task<Picture> MaskScreenAsync(Rect area, NativeWindow? subject, Func<Task<Picture>> capture)
    {
        RequirePlace(area);
        if (subject is not null)
        {
            await RequireAppAsync(subject, subject.Pid);
        }

        // A window may come, go or move meanwhile, so both its places are hidden.
        var before = await DeniedAreasAsync();
        var picture = await capture();
        return Masked(picture, area, [.. before, .. await DeniedAreasAsync()]);
    }

    public async Task<Picture> MaskWindowAsync(NativeWindow window, Func<Task<Picture>> capture)
    {
        await RequireWindowAsync(window);
        return Masked(await capture(), window.Bounds, []);
    }

    /// <summary>A shell's window is the whole screen, wherever its menu or prompt is, so it is in no region.</summary>
    private static Rect PlaceOf(NativeWindow? window) => window is { IsShell: false, Client.OnScreen: { } place } ? place : default;

    /// <summary>Where no listed window is, an unlisted one may be, and its app may be off limits.</summary>
    private static void RequireKnown(NativeWindow? window, WindowList windows)
    {
        if (window is null)
        {
            windows.IsComplete.Because("The policy cannot tell which app is there").Require();
        }
    }

    private static IEnumerable<Rect> Without(Rect whole, Rect hole)
    {
        var (x, y, width, height) = hole.Intersect(whole);
        Rect[] around =
        [
            new(whole.X, whole.Y, whole.Width, y - whole.Y),
            new(whole.X, y + height, whole.Width, whole.Y + whole.Height - y - height),
            new(whole.X, y, x - whole.X, height),
            new(x + width, y, whole.X + whole.Width - x - width, height),
        ];
        return width == 0 ? [whole] : around.Where(part => !part.IsEmpty);
    }

    private Task<WindowList> ListAsync() => desktop.Windows.Value.ListAsync(CancellationToken.None);

    private async Task<WindowList> ListWithPopupsAsync()
    {
        var listed = await ListAsync();
        return listed.Under(await desktop.Windows.Value.UnlistedPopupsAsync(listed, CancellationToken.None));
    }

    private async Task RequireAppAsync(NativeWindow? window, int? pid, params string?[] otherNames)
    {
        var names = rules.NamesApps ? await NamesOfAsync(window, pid, await ListAsync()) : [];
        names.AddRange(otherNames.OfType<string>().Where(name => name.Length > 0));
        if (rules.Against(names) is { } rule)
        {
            throw PolicyRules.Denied((names is [var name, ..] ? Quoting.Quote(name) : "Whatever is there") + " is off limits", rule);
        }
    }

    /// <summary>Some of it must be in the region.</summary>
    private void RequirePlace(Rect area)
    {
        if (rules.Region is { } region && area.Intersect(region).IsEmpty)
        {
            throw PolicyRules.Denied($"That is outside the allowed region, {region}", "region");
        }
    }

    private Picture Masked(Picture picture, Rect area, IEnumerable<Rect> denied)
    {
        foreach (var part in denied.Concat(rules.Region is { } region ? Without(area, region) : []))
        {
            picture.Fill(part.Moved(new(-area.X, -area.Y)), 0);
        }

        return picture;
    }

    /// <summary>The parts of the screen that show an app that is off limits.</summary>
    private async Task<List<Rect>> DeniedAreasAsync()
    {
        var windows = rules.NamesApps ? await ListWithPopupsAsync() : new([]);
        RequireKnown(null, windows);
        List<Rect> denied = [],
            above = [];
        var overview = windows.FirstOrDefault(window => window.IsShell);
        foreach (var window in windows.Where(window => window.OnScreen || overview is not null))
        {
            if (rules.Against(await NamesOfAsync(window, window.Pid, windows)) is null)
            {
                above.Add(window.Frame.OnScreen ?? default);
                continue;
            }

            if (overview is not null)
            {
                return [overview.Outline];
            }

            List<Rect> whole = [window.Client.Origin is null ? desktop.Screen.Value.Bounds : window.Outline.Union(window.Bounds)];
            denied.AddRange(above.Aggregate(whole, (parts, cover) => [.. parts.SelectMany(part => Without(part, cover))]));
        }

        return denied;
    }

    /// <summary>All that its process goes by, so that an app's windows and its tree get one verdict.</summary>
    private async Task<List<string>> NamesOfAsync(NativeWindow? window, int? pid, WindowList windows)
    {
        var own = windows.Where(each => pid is null ? each.Key == window?.Key : each.Pid == pid);
        var trees = pid is null ? [] : await TreesAsync(pid.Value, windows);
        return
        [
            .. trees
                .Where(tree => tree.Pid == pid && tree.Identity.IsCompleted)
                .Select(tree => tree.Identity.Result.Name)
                .Concat(own.SelectMany(each => each.AppNames))
                .Append(pid is null ? null : programs.NameOf(pid.Value))
                .OfType<string>()
                .Where(name => name.Length > 0),
        ];
    }

    /// <summary>Asked again for a new process, and otherwise once a second, since each key is checked.</summary>
    private Task<IReadOnlyList<AccessibleApp>> TreesAsync(int pid, WindowList windows)
    {
        if (listing is not { } last || !last.Pids.Contains(pid) || Stopwatch.GetElapsedTime(last.Time) > Freshness)
        {
            listing = last = new(Stopwatch.GetTimestamp(), [pid, .. windows.Select(window => window.Pid)], NamedTreesAsync());
        }

        return last.Trees;
    }

    private async Task<IReadOnlyList<AccessibleApp>> NamedTreesAsync()
    {
        var trees = await Errors.IfAccessibleAsync(() => desktop.Accessibility.Value.AppsAsync(CancellationToken.None)) ?? [];
        await Task.WhenAll(
            trees.Select(tree =>
                ChangeSignal.WaitAsync(tree.Identity, NameTimeout - Stopwatch.GetElapsedTime(tree.FirstSeen), CancellationToken.None)
            )
        );
        return trees;
    }

    private sealed record AppListing(long Time, HashSet<int?> Pids, Task<IReadOnlyList<AccessibleApp>> Trees);
}
