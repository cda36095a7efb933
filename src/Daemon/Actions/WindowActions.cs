using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Actions;

/// <summary>The commands that change a window. Each asks, then reads the window back.</summary>
internal sealed class WindowActions(WindowFinder finder, WindowRefs refs, InputTargets targets) : IFeature
{
    private const int MostSizeTries = 3;

    /// <summary>Once the manager has heard us, how long it may still take; some wait for the app to redraw.</summary>
    private static readonly RetryPolicy Aftermath = RetryPolicy.Of(500, 25);

    private static readonly TimeSpan NextFrame = TimeSpan.FromMilliseconds(50);

    public void Map(Routes routes)
    {
        routes.Add(Catalog.Close, CloseAsync);
        routes.Add(Catalog.MoveWindow, MoveAsync);
        routes.Add(Catalog.ResizeWindow, ResizeAsync);
        routes.Add(Catalog.Minimize, (request, call) => SetStateAsync(request, call, WindowState.Minimized));
        routes.Add(Catalog.Maximize, (request, call) => SetStateAsync(request, call, WindowState.Maximized));
        routes.Add(Catalog.Restore, (request, call) => SetStateAsync(request, call, WindowState.Normal));
        routes.Add(Catalog.WorkspaceList, (_, call) => ListWorkspaces(call));
        routes.Add(Catalog.WorkspaceSwitch, SwitchAsync);
        routes.Add(Catalog.WorkspaceMove, SendAsync);
    }

    private static WindowState StateOf(NativeWindow window) =>
        window.Minimized ? WindowState.Minimized
        : window.Maximized ? WindowState.Maximized
        : WindowState.Normal;

    private static WorkspacesReply ListWorkspaces(Call call)
    {
        var workspaces = call.Desktop.Windows.Workspaces();
        return new(workspaces, workspaces.Count, workspaces.FirstOrDefault(workspace => workspace.Current)?.Index ?? 0);
    }

    private static void CheckWorkspace(Call call, int index)
    {
        if (ListWorkspaces(call).Count is var count && index >= count)
        {
            throw Errors.Invalid(
                $"There is no workspace {index}",
                count == 1 ? "There is only workspace 0." : $"They are numbered from 0 to {count - 1}."
            );
        }
    }

    /// <summary>Sends a request, and returns the window once it is as wanted or the manager has had its time.</summary>
    private static async Task<NativeWindow> ChangeAsync(Call call, NativeWindow window, Func<Task> request, Func<NativeWindow, bool> wanted)
    {
        await call.TakeLockAsync();
        await request();
        await call.Desktop.Windows.FlushAsync();
        await Retry.BecomesAsync(call, Aftermath, async () => wanted(window = await call.Desktop.Windows.RefreshAsync(window)));
        return window;
    }

    private static async Task<NativeWindow> ChangeSizeAsync(
        Call call,
        NativeWindow window,
        Func<NativeWindow, Task> request,
        Func<NativeWindow, bool> wanted
    )
    {
        // Some desktops are sent the difference from the size that the window has now.
        async Task<NativeWindow> AskAsync(NativeWindow now) => await ChangeAsync(call, now, () => request(now), wanted);

        for (int tries = 0; tries < MostSizeTries; tries++)
        {
            window = await AskAsync(window);
            if (!wanted(window))
            {
                // Not yet a refusal: the desktop may be waiting for a busy app to draw, or the size was undone before it was seen.
                await call.Desktop.Windows.RequireResponsiveAsync(window);
                window = await AfterNextFrameAsync(call, window);
                window = wanted(window) ? window : await AskAsync(window);
            }

            if (!wanted(window))
            {
                break;
            }

            // Some desktops tell the new size at once and then follow what the app draws, so a late drawing at the old size undoes it.
            window = await AfterNextFrameAsync(call, window);
            if (wanted(window))
            {
                break;
            }
        }

        return window;
    }

    private static async Task<NativeWindow> AfterNextFrameAsync(Call call, NativeWindow window)
    {
        if (!window.Minimized && await call.Desktop.Windows.WaitForInputAsync(window) == InputStatus.Taken)
        {
            await call.DelayAsync(NextFrame);
            await call.Desktop.Windows.WaitForInputAsync(window);
        }

        return await call.Desktop.Windows.RefreshAsync(window);
    }

    private static DeskCtlException Refused(string what, NativeWindow window, string expected, string actual) =>
        Errors.NoEffect(
            $"The window manager refused to {what} {Quoting.Quote(window.Title)}",
            expected,
            actual,
            window.Maximized
                ? "It is maximized; `restore` it first."
                : "It may be tiled or of a fixed size, or the window manager does not offer this."
        );

    private static async Task<WorkspaceReply> SwitchAsync(WorkspaceSwitchRequest request, Call call)
    {
        CheckWorkspace(call, request.Workspace);
        bool There() => ListWorkspaces(call).Current == request.Workspace;

        bool already = There();
        if (!already)
        {
            await call.TakeLockAsync();
            call.Desktop.Windows.ShowWorkspace(request.Workspace);
            await call.Desktop.Windows.FlushAsync();
        }

        var evidence = Evidence.Of(already, await Retry.BecomesAsync(call, Aftermath, There));
        return evidence.Verified
            ? evidence.AddTo(new WorkspaceReply(request.Workspace))
            : throw Errors.NoEffect(
                "The window manager did not switch",
                $"{request.Workspace}",
                $"{ListWorkspaces(call).Current}",
                "Use its own keys for that."
            );
    }

    private Task<NativeWindow> FindAsync(WindowRequest request, Call call) =>
        targets.WindowAsync(call, request, Target.ParseWindow(request.Selector));

    private async Task<WindowActionReply> CloseAsync(WindowRequest request, Call call)
    {
        var window = await FindAsync(request, call);
        var before = await call.Desktop.Windows.ListAsync();
        await Focuser.RequireUnblockedAsync(call, window);

        var reply = finder.Stamp(new WindowActionReply("close") { Window = window.Title }, window, request.Selector);
        await call.Desktop.Windows.RequireResponsiveAsync(window);
        await call.TakeLockAsync();
        await call.Desktop.Windows.CloseAsync(window);
        call.Lock.Release(call);
        async Task<Attempt<WindowActionReply>> LookAsync()
        {
            var now = await call.Desktop.Windows.ListAsync();
            if (now.Find(window.Key) is null)
            {
                return Evidence.Of(before: false, after: true).AddTo(reply with { Closed = true });
            }

            if (ClosePrompts.OpenedSince([window], before, now) is { } dialog)
            {
                return reply with { Closed = false, Verified = false, Dialog = refs.Describe(dialog) };
            }

            string hint = "It may be asking inside its own window; take a snapshot.";
            return Errors.NoEffect($"{Quoting.Quote(window.Title)} is still open", "closed", "open", hint);
        }

        return (await Retry.UntilAsync(call, RetryPolicy.ForAction(request.TimeoutMs), LookAsync)).OrThrow();
    }

    private async Task<PlacementReply> MoveAsync(MoveWindowRequest request, Call call)
    {
        var (window, wanted) = (await FindAsync(request, call), new Point(request.X, request.Y));
        var system = call.Desktop.Windows;
        var now = window;
        if (window.Bounds.Origin != wanted)
        {
            now = await ChangeAsync(
                call,
                window,
                () => system.MoveAsync(window, wanted),
                each => each.Bounds.Origin != window.Bounds.Origin
            );
        }

        // Managers disagree on whether a position is the frame's, the shadow's or the client's. The miss says which this one meant.
        var reached = now.Bounds.Origin;
        if (reached != wanted && Math.Abs(reached.X - wanted.X) + Math.Abs(reached.Y - wanted.Y) < 200)
        {
            var corrected = new Point((2 * wanted.X) - reached.X, (2 * wanted.Y) - reached.Y);
            now = await ChangeAsync(call, now, () => system.MoveAsync(window, corrected), each => each.Bounds.Origin != reached);
        }

        var reply = Placed(now, request, Evidence.Of(window.Bounds.Origin == wanted, now.Bounds.Origin == wanted), $"{wanted}");
        bool isRefused = now.Bounds.Origin != wanted && now.Bounds.Origin == window.Bounds.Origin;
        return isRefused ? throw Refused("move", now, $"{wanted}", $"{now.Bounds.Origin}") : reply with { Moved = now.Title };
    }

    private async Task<PlacementReply> ResizeAsync(ResizeWindowRequest request, Call call)
    {
        static ScreenSize SizeOf(NativeWindow window) => new(window.Bounds.Width, window.Bounds.Height);

        var (window, wanted) = (await FindAsync(request, call), new ScreenSize(request.Width, request.Height));
        var (now, before) = (window, SizeOf(window));
        if (before != wanted)
        {
            now = await ChangeSizeAsync(
                call,
                window,
                each => call.Desktop.Windows.ResizeAsync(each, wanted),
                each => SizeOf(each) != before
            );
        }

        var reply = Placed(now, request, Evidence.Of(before == wanted, SizeOf(now) == wanted), wanted.ToText());
        bool isRefused = SizeOf(now) != wanted && SizeOf(now) == before;
        return isRefused ? throw Refused("resize", now, wanted.ToText(), before.ToText()) : reply with { Resized = now.Title };
    }

    private PlacementReply Placed(NativeWindow window, WindowRequest request, Evidence evidence, string asked) =>
        finder.Stamp(
            evidence.AddTo(
                new PlacementReply(window.Bounds.X, window.Bounds.Y, window.Bounds.Width, window.Bounds.Height)
                {
                    Note = evidence.Verified ? null : $"the window manager or the app did not allow {asked}, and this is what it chose",
                }
            ),
            window,
            request.Selector
        );

    private async Task<WindowActionReply> SetStateAsync(WindowRequest request, Call call, WindowState wanted)
    {
        var window = await FindAsync(request, call);
        var system = call.Desktop.Windows;
        bool already = StateOf(window) == wanted;
        if (window.Minimized && wanted != WindowState.Minimized)
        {
            window = await ChangeAsync(
                call,
                window,
                () => system.ActivateAsync(window),
                each => each is { Minimized: false, OnScreen: true }
            );
        }

        if (StateOf(window) != wanted)
        {
            var before = window.Bounds;
            window = await ChangeSizeAsync(
                call,
                window,
                each => system.SetStateAsync(each, wanted),
                each => StateOf(each) == wanted && (wanted == WindowState.Minimized ? !each.OnScreen : each.Bounds != before)
            );
        }

        var evidence = Evidence.Of(already, StateOf(window) == wanted);
        return evidence.Verified
            ? finder.Stamp(evidence.AddTo(new WindowActionReply(call.Command.Name) { Window = window.Title }), window, request.Selector)
            : throw Refused(call.Command.Name, window, Names.Of(wanted), Names.Of(StateOf(window)));
    }

    private async Task<WorkspaceReply> SendAsync(WorkspaceMoveRequest request, Call call)
    {
        CheckWorkspace(call, request.Workspace);
        var window = await FindAsync(request, call);
        bool There(NativeWindow each) => each.Workspace == request.Workspace || ListWorkspaces(call).Count == 1;

        bool already = There(window);
        window = already
            ? window
            : await ChangeAsync(call, window, () => call.Desktop.Windows.SendToWorkspaceAsync(window, request.Workspace), There);
        var evidence = Evidence.Of(already, There(window));
        return evidence.Verified
            ? finder.Stamp(evidence.AddTo(new WorkspaceReply(request.Workspace)), window, request.Selector)
            : throw Refused("send away", window, $"{request.Workspace}", $"{window.Workspace}");
    }
}
