using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Elements;

/// <summary>The elements under which a command looks.</summary>
/// <param name="Id">The same each time that the same thing is looked at.</param>
internal sealed record Scope(string Id, IReadOnlyList<ElementKey> Roots, App? App = null)
{
    /// <summary>The key of a node that we made up, such as the root over several apps.</summary>
    public static readonly ElementKey Together = new SyntheticKey();

    public static Scope Under(ElementKey root) => new($"root {root.GetHashCode()}", [root]);

    private sealed record SyntheticKey : ElementKey;
}

/// <summary>Turns <c>--app</c> and <c>--window</c>, or the focus, into a scope. Where there is no tree, it says why.</summary>
internal sealed class ScopeFinder(AppDirectory apps, WindowFinder windows)
{
    private const int MostRemembered = 100;

    private readonly ConcurrentDictionary<(string? App, string? Window), (string Name, int Pid)> lastApps = new();

    /// <summary>Whether this failure is that of an app whose toolkit gives no tree, so that waiting is of no use.</summary>
    public static bool CanHaveNoTree(Call call, DeskCtlException failure) =>
        failure.Failure is { Kind: ErrorKind.AccessibilityUnavailable } none && !call.Desktop.Accessibility.Diagnose(none.Pid).CanHaveTree;

    public async Task<Attempt<Scope>> FindAsync(Call call, ScopedRequest request)
    {
        var scope = await LookAsync(call, request);
        if (scope.Value?.App is { Pid: { } pid } app && request is not { App: null, Window: null })
        {
            if (lastApps.Count > MostRemembered)
            {
                lastApps.Clear();
            }

            lastApps[(request.App, request.Window)] = (app.Name, pid);
        }

        return scope;
    }

    /// <summary>The process that this <c>--app</c> or <c>--window</c> last stood for, which tells how it ended once it has gone.</summary>
    public (string Name, int Pid)? LastAppOf(ScopedRequest request) =>
        lastApps.TryGetValue((request.App, request.Window), out var known) ? known
        : request.App is ['p', 'i', 'd', '=', .. var digits] && int.TryParse(digits, out int pid) ? (request.App, pid)
        : null;

    private async Task<Attempt<Scope>> LookAsync(Call call, ScopedRequest request)
    {
        if (request.Window is not null)
        {
            var found = await WindowAsync(call, request);
            return found.Value is { } window ? await OfWindowAsync(call, window) : found.NotYet!;
        }

        if (request.App == "*")
        {
            return new Scope("*", [.. (await call.Desktop.Accessibility.AppsAsync()).Select(app => app.Root)]);
        }

        if (request.App is not null)
        {
            var found = await apps.OneAsync(call, request.App);
            return found.Value is { } app ? await OfAppAsync(call, app) : found.NotYet!;
        }

        return WindowFinder.OfDefaultApp(call, await call.Desktop.Windows.ListAsync()) is { } focused
            ? await AroundAsync(call, focused)
            : WindowFinder.NoFocus();
    }

    /// <summary>The whole app even if a window was named, for what may appear beside that window.</summary>
    public async Task<Attempt<Scope>> FindAppAsync(Call call, ScopedRequest request)
    {
        var named = request.Window is null ? default : await WindowAsync(call, request);
        return named.NotYet is { } why ? why
            : named.Value is { } window ? await AroundAsync(call, window)
            : await FindAsync(call, request);
    }

    /// <summary>The app of a window, with its other windows, dialogs and popups.</summary>
    public async Task<Attempt<Scope>> AroundAsync(Call call, NativeWindow window) =>
        await apps.OwnerAsync(call, window.Key) is { } app ? await OfAppAsync(call, app) : Errors.Gone(window);

    public async Task<Attempt<Scope>> OfWindowAsync(Call call, NativeWindow window)
    {
        var around = await AroundAsync(call, window);
        if (around.Value is not { } scope)
        {
            return around;
        }

        var roots = await call.Desktop.Accessibility.ReadAsync(scope.Roots, new ReadOptions(ReadExtent.All) { Depth = 1 });
        return roots.SelectMany(root => root?.Node.Children ?? []).FirstOrDefault(top => top.Window == window.Key) is { } top
            ? new Scope($"window {window.Key.Value}", [top.Key], scope.App)
            : new DeskCtlException(
                ErrorKind.AccessibilityUnavailable,
                $"{Quoting.Quote(scope.App!.Name)} gives no tree for its window {Quoting.Quote(window.Title)}",
                "A menu is part of its app's tree, so try --app; otherwise use ocr=TEXT or `screenshot`."
            );
    }

    private static async Task<Attempt<Scope>> OfAppAsync(Call call, App app)
    {
        if (app.Trees.Count > 0)
        {
            return new Scope($"app {app.Pid}", [.. app.Trees.Select(tree => tree.Root)], app);
        }

        // This fails if the fault is the bus's and not the app's.
        var accessibility = call.Desktop.Accessibility;
        await accessibility.AppsAsync();
        return new DeskCtlException(
            $"{Quoting.Quote(app.Name)} gives no accessibility tree",
            new Failure(ErrorKind.AccessibilityUnavailable, accessibility.Diagnose(app.Pid).Cure) { Pid = app.Pid }
        );
    }

    private async Task<Attempt<NativeWindow>> WindowAsync(Call call, ScopedRequest request) =>
        windows.Find(Target.ParseWindow(request.Window!), await apps.WindowsInAsync(call, request.App));
}
