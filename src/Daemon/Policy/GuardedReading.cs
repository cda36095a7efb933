namespace DeskCtl.Daemon.Policy;

internal sealed class GuardedScreen(IScreen inner, IWindowSystem windows, AppAccessRules access) : IScreen
{
    public Rect Bounds => inner.Bounds;

    public IReadOnlyList<MonitorInfo> Monitors() => inner.Monitors();

    public Picture Capture(Rect area, NativeWindow? subject = null)
    {
        access.RequirePlace(area);
        if (subject is not null)
        {
            access.RequireApp(subject);
        }

        // A window may come, go or move meanwhile, so both its places are hidden.
        var before = windows.List();
        var picture = inner.Capture(area, subject);
        access.Mask(picture, area, before);
        access.Mask(picture, area, windows.List());
        return picture;
    }

    public async Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation)
    {
        access.Require(window);
        var picture = await inner.CaptureCoveredAsync(window, cancellation);
        access.Mask(picture, window.Bounds, []);
        return picture;
    }

    public void FreeBuffers() => inner.FreeBuffers();

    public void DrawPointer(Picture picture, Point origin) => inner.DrawPointer(picture, origin);
}

internal sealed class GuardedAccessibility(IAccessibility inner, AppAccessRules access) : IAccessibility
{
    public Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation) => inner.AppsAsync(cancellation);

    public long? Calls => inner.Calls;

    public Task<int> PidOfAsync(ElementKey key) => inner.PidOfAsync(key);

    public async Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading, CancellationToken cancellation)
    {
        foreach (int pid in (await Task.WhenAll(keys.Select(inner.PidOfAsync))).Distinct())
        {
            access.RequireApp(null, pid);
        }

        return await inner.ReadAsync(keys, reading, cancellation);
    }

    public async Task<ElementFacts> InspectAsync(ElementKey key, CancellationToken cancellation) =>
        await inner.InspectAsync(await AllowedAsync(key), cancellation);

    // These were read already, and nothing more is asked of their app.
    public Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes, CancellationToken cancellation) =>
        inner.StockLabelsAsync(nodes, cancellation);

    public async Task<Grid?> CellsAsync(ElementKey table, CellRange? range, CancellationToken cancellation) =>
        await inner.CellsAsync(await AllowedAsync(table), range, cancellation);

    public async Task<ElementKey?> HitAsync(ElementKey near, Point point, CancellationToken cancellation) =>
        await inner.HitAsync(await AllowedAsync(near), point, cancellation);

    public async Task<Func<Task<bool>>?> PrepareAsync(ElementKey key, Operation operation, CancellationToken cancellation)
    {
        await AllowedAsync(key);
        if (
            access.Rules.Region is not null
            && await inner.ReadAsync([key], new(ReadExtent.All, Details.Bounds) { Depth = 0 }, cancellation) is [{ } branch]
        )
        {
            // What is out of sight, such as an item of a closed menu, is where the nearest thing around it is.
            var (x, y) =
                branch
                    .Ancestors.Append(branch.Node)
                    .LastOrDefault(node => node.Bounds is not null && !node.Has(States.Offscreen))
                    ?.Bounds?.Centre
                ?? new(int.MinValue, 0);
            access.RequirePlace(new(x, y, 1, 1));
        }

        return await inner.PrepareAsync(key, operation, cancellation);
    }

    // An event names an element and no more; what it holds must still be read.
    public Task<IAsyncDisposable> ListenAsync(Action<ElementEvent>? handler, CancellationToken cancellation) =>
        inner.ListenAsync(handler, cancellation);

    public bool CanHaveTree(int? pid) => inner.CanHaveTree(pid);

    public string Cure(int? pid) => inner.Cure(pid);

    private async Task<ElementKey> AllowedAsync(ElementKey key)
    {
        access.RequireApp(null, await inner.PidOfAsync(key));
        return key;
    }
}
