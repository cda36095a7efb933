using DeskCtl.Daemon.Backends.AtSpi;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>What a compositor that lists no windows still lets us know.</summary>
/// <param name="Limit">What to say of all that it does not.</param>
internal sealed record CompositorHints(string? Manager, Capability Limit)
{
    public IWindowSystem? Xwayland { get; init; }

    public ForeignToplevels? Toplevels { get; init; }

    public ShellTree? Shell { get; init; }

    public IScreenLock? Lock { get; init; }
}

/// <summary>The windows that apps themselves report on the accessibility bus, with whatever Xwayland and the compositor add.</summary>
internal sealed class ReportedWindows(CompositorHints hints, WaylandConnection wayland, AccessibleWindows accessible, AppActivity activity)
    : WaylandWindows(activity, accessible),
        IDisposable
{
    private volatile Dictionary<WindowKey, WaylandObject> handles = [];

    public override string? Manager => hints.Manager;

    public override Capability KnowsPositions => hints.Limit.Because("Not every window's place is known");

    public override Capability HasWorkspaces => hints.Limit.Because("Workspaces cannot be reached");

    public override Capability IsUnlocked => hints.Lock?.IsLocked == true ? Locked : Capability.Present;

    public override Capability KnowsLock => hints.Lock is null ? IWindowSystem.LockIsUnknown : Capability.Present;

    public override async Task<WindowList> ListAsync(CancellationToken cancellation)
    {
        await wayland.SyncAsync(cancellation);
        List<NativeWindow> windows = hints.Xwayland is null
            ? []
            : [.. (await hints.Xwayland.ListAsync(cancellation)).Select(window => window with { IsProxied = true })];
        var apps = (await Accessible.AppsAsync(cancellation)).Where(app =>
            app.Pid != wayland.Pid && !windows.Exists(window => window.Pid == app.Pid)
        );
        List<AccessibleWindow> reported =
        [
            .. (await Task.WhenAll(apps.Select(app => Accessible.OfAsync(app, cancellation)))).SelectMany(each => each),
        ];
        windows.AddRange(reported.Select(Describe));
        if (hints is { Toplevels: not null, Shell: null })
        {
            windows = Joined(windows, await hints.Toplevels.ListAsync(cancellation));
        }

        var ordered = hints.Shell is null
            ? windows.OrderByDescending(window => (window.IsPopup, window.Focused, window.Modal))
            : await hints.Shell.WithShellAsync(
                [.. await hints.Shell.PlaceAsync(windows, reported.ToDictionary(KeyOf), cancellation)],
                cancellation
            );
        return new(ordered)
        {
            ListsPopups = false,
            IsComplete = hints.Toplevels is null
                ? hints.Limit.Because("Only Xwayland's windows and those of apps with an element tree are listed")
                : Capability.Present,
        };
    }

    public override IReadOnlyList<Workspace> Workspaces() => throw HasWorkspaces.ToError();

    public override Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        if (window.IsProxied)
        {
            return hints.Xwayland!.ActivateAsync(window, cancellation);
        }

        Raise(window);
        return Task.CompletedTask;
    }

    public override void Raise(NativeWindow window) => Ask(window, x => x.Raise(window), "activate", wayland.Seat);

    public override void Close(NativeWindow window) => Ask(window, x => x.Close(window), "close");

    public override void Move(NativeWindow window, Point to) => Ask(window, x => x.Move(window, to), null);

    public override void Resize(NativeWindow window, ScreenSize size) => Ask(window, x => x.Resize(window, size), null);

    public override void SetState(NativeWindow window, WindowState state) =>
        Ask(window, x => x.SetState(window, state), state == WindowState.Normal ? "unset_maximized" : $"set_{Names.Of(state)}");

    public override void ShowWorkspace(int index) => HasWorkspaces.Require();

    public override void SendToWorkspace(NativeWindow window, int index) => HasWorkspaces.Require();

    public void Dispose() => (hints.Lock as IDisposable)?.Dispose();

    private static WindowKey KeyOf(AccessibleWindow told) => new($"{told.Pid}{told.Key.App.Name}{told.Key.Path}");

    private static NativeWindow Describe(AccessibleWindow told) =>
        new(KeyOf(told), told.Title, told.App, new(told.Extents with { X = 0, Y = 0 }, null))
        {
            Pid = told.Pid,
            Type = told.IsDialog ? WindowType.Dialog : WindowType.Normal,
            Modal = told.MayBeModal,
            Focused = told.IsActive,
        };

    /// <summary>The compositor's list has every window, and if it has states, the true focus. Its entries are paired with ours by title.</summary>
    private List<NativeWindow> Joined(List<NativeWindow> windows, List<ForeignToplevel> toplevels)
    {
        List<NativeWindow> joined = [];
        Dictionary<WindowKey, WaylandObject> found = [];
        foreach (var toplevel in toplevels.OrderByDescending(each => each.IsActive))
        {
            var titled = windows.FindAll(window => window.Title == toplevel.Title && !window.IsPopup);
            var same = titled.FindAll(window => window.Focused == toplevel.IsActive);
            var window = (titled, same) switch
            {
                ([var only], _) => only,
                (_, [var only]) => only,
                ([], _) => new(
                    new($"toplevel-{wayland.Pid}-{Environment.ProcessId}-{toplevel.Number}"),
                    toplevel.Title,
                    toplevel.AppId,
                    default
                ),
                _ => null,
            };

            // Of several alike, none may get another's handle.
            if (window is not null && !hints.Toplevels!.IsManaged)
            {
                windows.Remove(window);
                joined.Add(window with { AppId = toplevel.AppId });
            }
            else if (window is not null)
            {
                windows.Remove(window);
                found[window.Key] = toplevel.Handle;
                joined.Add(
                    window with
                    {
                        AppId = toplevel.AppId,
                        Focused = toplevel.IsActive,
                        Minimized = toplevel.IsMinimized,
                        Maximized = toplevel.IsMaximized,
                        OnScreen = !toplevel.IsMinimized,
                    }
                );
            }
        }

        handles = found;
        return [.. joined, .. windows];
    }

    private void Ask(NativeWindow window, Action<IWindowSystem> ofXwayland, string? request, params ReadOnlySpan<object?> arguments)
    {
        if (window.IsProxied)
        {
            ofXwayland(hints.Xwayland!);
        }
        else if (request is not null && handles.TryGetValue(window.Key, out var handle))
        {
            handle.Send(request, arguments);
        }
        else
        {
            var error = hints.Limit.Because($"That cannot be done to {Quoting.Quote(window.Title)}").ToError();
            throw request == "activate" ? error.With(error.Failure with { Reason = "not_focusable" }) : error;
        }
    }
}
