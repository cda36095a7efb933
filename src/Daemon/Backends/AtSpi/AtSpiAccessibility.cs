using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;

namespace DeskCtl.Daemon.Backends.AtSpi;

internal sealed class AtSpiAccessibility(
    AccessibilitySwitch finder,
    DesktopPart<IWindowSystem> windows,
    DesktopPart<IScreen> screen,
    ChangeSignal changes,
    bool isWayland = false
) : IAccessibility, IDisposable
{
    private readonly Reconnecting<AtSpiBus> bus = new(() => AtSpiBus.ConnectAsync(finder, changes), made => made.Connection);

    public Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation) =>
        OnBusAsync(reached => reached.AppsAsync(cancellation), cancellation);

    public Task<IAsyncDisposable> ListenAsync(Action<ElementEvent>? handler, CancellationToken cancellation) =>
        OnBusAsync(reached => reached.Events.ListenAsync(handler, cancellation), cancellation);

    public async Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading, CancellationToken cancellation)
    {
        var branches = new NodeWithAncestors?[keys.Count];
        await Task.WhenAll(keys.Select(key => ((AtSpiKey)key).App).Distinct().Select(app => PageWarmUp.BeforeReadAsync(app, cancellation)));

        async Task ReadAppAsync(IGrouping<AppConnection, (int Index, AtSpiKey Item)> group, WindowMatcher frames)
        {
            var read = await CallBatch.RunAsync(
                group.Key,
                reading.Answers,
                batch => new VisibilityFallback(batch, reading, frames).ReadAsync(group.Key, [.. group.Select(key => key.Item)]),
                cancellation
            );
            foreach (var (key, branch) in group.Zip(read))
            {
                branches[key.Index] = branch;
            }
        }

        var byApp = keys.Cast<AtSpiKey>().Index().GroupBy(key => key.Item.App);
        return await BesideWindowsAsync(
            async frames =>
            {
                await Task.WhenAll(byApp.Select(group => ReadAppAsync(group, frames)));
                return branches;
            },
            cancellation
        );
    }

    public long? Calls => CallBatch.Calls;

    public Task<int> PidOfAsync(ElementKey key) => ((AtSpiKey)key).App.Pid;

    public Task<ElementFacts> InspectAsync(ElementKey key, CancellationToken cancellation) =>
        WithAsync(key, Inspection.OfAsync, cancellation);

    public async Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes, CancellationToken cancellation)
    {
        if (nodes.Count == 0)
        {
            return [];
        }

        // A sandboxed app is on the bus under its proxy's process, and its windows have the true one.
        var shown = await windows.Value.ListAsync(cancellation);
        int pid = nodes[0].Key is AtSpiKey { App: var app }
            ? shown.FirstOrDefault(window => app.Windows.Values.Contains(window.Key))?.Pid ?? await app.Pid
            : shown.Find(nodes[0].Window)?.Pid ?? 0;
        var translations = Translations.Of(pid);
        return [.. nodes.Select(node => translations.Meaning(node.Name))];
    }

    public Task<ElementKey?> HitAsync(ElementKey near, Point inWindow, CancellationToken cancellation) =>
        BesideWindowsAsync(frames => WithAsync(near, remote => HitTest.AtAsync(remote, inWindow, frames), cancellation), cancellation);

    public Task<Grid?> CellsAsync(ElementKey table, CellRange? range, CancellationToken cancellation) =>
        WithAsync(table, remote => Grids.CellsAsync(remote, range), cancellation);

    public async Task<Func<Task<bool>>?> PrepareAsync(ElementKey key, Operation operation, CancellationToken cancellation)
    {
        if (await WithAsync(key, remote => remote.Toolkit.PlanAsync(remote, operation), cancellation) is not { } step)
        {
            return null;
        }

        var app = ((AtSpiKey)key).App;
        int pid = await app.Pid;
        try
        {
            var shown = await windows.Value.ListAsync(cancellation);
            var dialogs = shown.Where(window => window.Pid == pid && (window.Modal || window.Type == WindowType.Menu));
            var line = await app.LineAsync([.. dialogs.Select(window => window.Key)], cancellation);
            return () => CallBatch.RunAsync(app, batch => step(batch, line), cancellation);
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            return e is TimeoutException ? throw Errors.Unresponsive((await app.Identity).Name, pid) : null;
        }
    }

    public async Task<TimeSpan?> InputDelayAsync(int pid, CancellationToken cancellation)
    {
        async Task<AppConnection?> FindAsync(AtSpiBus reached) =>
            reached.Links.FirstOrDefault(link => link is { RegisteredRoot: not null, Pid.IsCompleted: true } && link.Pid.Result == pid)
            ?? ((await reached.AppsAsync(cancellation)).FirstOrDefault(each => each.Pid == pid)?.Root as AtSpiKey)?.App;

        if (await OnBusAsync(FindAsync, cancellation) is not { } app)
        {
            return null;
        }

        return app.Identity.IsCompleted && !app.Toolkit.DropsEarlyInput
            ? TimeSpan.Zero
            : await WithAsync(new AtSpiKey(app, app.RegisteredRoot!.Path), root => root.Toolkit.InputDelayAsync(root), cancellation);
    }

    public (bool CanHaveTree, string Cure) Diagnose(int? pid) => AccessibilitySwitch.Diagnose(pid);

    /// <summary>Makes sure, where there is a bus at all, that an app started now will find accessibility on.</summary>
    public async Task SwitchOnAsync(CancellationToken cancellation)
    {
        await ChangeSignal.WaitAsync(bus.GetAsync(cancellation), Limits.AppSilence, cancellation);
        await Task.Yield();
    }

    public void Dispose() => bus.Dispose();

    private static Task<T> WithAsync<T>(ElementKey key, Func<RemoteObject, Task<T>> work, CancellationToken cancellation) =>
        CallBatch.RunAsync(((AtSpiKey)key).App, async batch => await work(await batch.FindAsync((AtSpiKey)key)), cancellation);

    /// <summary>Starts the work, and lists the windows while the app is busy with it.</summary>
    private async Task<T> BesideWindowsAsync<T>(Func<WindowMatcher, Task<T>> work, CancellationToken cancellation)
    {
        var start = new Task<Task<WindowList>>(() => windows.Value.ListAsync(cancellation));
        var listing = start.Unwrap();
        var working = work(new(listing, screen, isWayland));
        start.RunSynchronously(TaskScheduler.Default);
        await listing;
        return await working;
    }

    private async Task<T> OnBusAsync<T>(Func<AtSpiBus, Task<T>> work, CancellationToken cancellation)
    {
        try
        {
            var result = await work(await bus.GetAsync(cancellation));
            await Task.Yield();
            return result;
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            throw new DeskCtlException(
                ErrorKind.AccessibilityUnavailable,
                "This desktop's accessibility bus cannot be reached",
                $"Install at-spi2-core ({SystemPackages.Cure("at-spi2-core")}) and run the desktop under a session bus, or run `deskctl desktop start`. Windows, keys, clicks and pictures work without it.",
                e.Message
            );
        }
    }
}
