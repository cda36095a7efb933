namespace DeskCtl.Daemon.Calls;

internal sealed class GuardedAccessibility(IAccessibility accessibility, Call call, IDesktopPolicy policy)
{
    public Task<IReadOnlyList<AccessibleApp>> AppsAsync() => accessibility.AppsAsync(call.Cancellation);

    public async Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading)
    {
        await policy.RequireReadableAsync(keys);
        return await accessibility.ReadAsync(keys, reading, call.Cancellation);
    }

    public async Task<ElementFacts> InspectAsync(ElementKey key)
    {
        await policy.RequireReadableAsync(key);
        return await accessibility.InspectAsync(key, call.Cancellation);
    }

    public Task<int> PidOfAsync(ElementKey key) => accessibility.PidOfAsync(key);

    // These were read already, and nothing more is asked of their app.
    public Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes) => accessibility.StockLabelsAsync(nodes, call.Cancellation);

    public async Task<Grid?> CellsAsync(ElementKey table, CellRange? range)
    {
        await policy.RequireReadableAsync(table);
        return await accessibility.CellsAsync(table, range, call.Cancellation);
    }

    public async Task<ElementKey?> HitAsync(ElementKey near, Point inWindow)
    {
        await policy.RequireReadableAsync(near);
        return await accessibility.HitAsync(near, inWindow, call.Cancellation);
    }

    /// <summary>False if the element has no way to do it, or the app declined. It may move the focus, so it takes the input lock.</summary>
    public async Task<bool> TryAsync(ElementKey key, Operation operation)
    {
        await policy.RequireOperableAsync(key);
        await call.TakeLockAsync();
        if (await accessibility.PrepareAsync(key, operation, call.Cancellation) is not { } perform)
        {
            return false;
        }

        call.BeginActing();
        return await call.TrySendAsync($"{operation.GetType().Name} by accessibility", perform);
    }

    // An event names an element and no more; what it holds must still be read.
    public Task<IAsyncDisposable> ListenAsync(Action<ElementEvent>? handler) => accessibility.ListenAsync(handler, call.Cancellation);

    // This tells nothing of what an app shows.
    public Task<TimeSpan?> InputDelayAsync(int pid) => accessibility.InputDelayAsync(pid, call.Cancellation);

    public (bool CanHaveTree, string Cure) Diagnose(int? pid) => accessibility.Diagnose(pid);
}
