using System.Text.Json;

namespace DeskCtl.Daemon.Policy;

/// <summary>A desktop that refuses what the policy forbids. Features have no other, so no route can go around it.</summary>
internal sealed class GuardedDesktop(IDesktop inner, AppAccessRules access) : IDesktop, IAppBus
{
    public DesktopAddress Address => inner.Address;

    public bool IsAlive => inner.IsAlive;

    public string SessionType => inner.SessionType;

    public string? Limitation => inner.Limitation;

    public ChangeSignal Changes => inner.Changes;

    public IWindowSystem Windows => new GuardedWindows(inner.Windows, access);

    public IScreen Screen => new GuardedScreen(inner.Screen, inner.Windows, access);

    public IKeyboard Keyboard => new GuardedKeyboard(inner.Keyboard, inner.Windows, access);

    public IPointer Pointer => new GuardedPointer(inner.Pointer, inner.Windows, access);

    public IClipboard Clipboard => inner.Clipboard;

    public IAccessibility Accessibility => new GuardedAccessibility(inner.Accessibility, access);

    public IAppBus AppBus => this;

    public Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation) =>
        inner.PrepareLaunchAsync(environment, cancellation);

    public void Kill(int pid)
    {
        RequireProcess(pid);
        inner.Kill(pid);
    }

    public void ReleaseInput() => inner.ReleaseInput();

    public Task<DBusListReply> ListAsync(int pid, string path, CancellationToken cancellation)
    {
        access.RequireApp(null, pid);
        return inner.AppBus.ListAsync(pid, path, cancellation);
    }

    public Task<Func<TimeSpan, Task<JsonElement>>> PrepareAsync(
        int pid,
        string path,
        string method,
        IReadOnlyList<string> arguments,
        CancellationToken cancellation
    )
    {
        RequireProcess(pid);
        return inner.AppBus.PrepareAsync(pid, path, method, arguments, cancellation);
    }

    // The session owns the connection.
    public void Dispose() { }

    private void RequireProcess(int pid)
    {
        access.RequireApp(null, pid);
        inner
            .Windows.List()
            .Where(window => window.Pid == pid && !window.IsPopup)
            .Select(window => window.Bounds)
            .DefaultIfEmpty()
            .ToList()
            .ForEach(access.RequirePlace);
    }
}

internal sealed class GuardedWindows(IWindowSystem inner, AppAccessRules access) : IWindowSystem
{
    public string? Manager => inner.Manager;

    public IReadOnlyList<NativeWindow> List() => inner.List();

    public NativeWindow? At(Point point, IReadOnlyList<NativeWindow> windows) => inner.At(point, windows);

    public IReadOnlyList<Workspace> Workspaces() => inner.Workspaces();

    public Task ActivateAsync(NativeWindow window, CancellationToken cancellation) => inner.ActivateAsync(Forward(window), cancellation);

    public void Raise(NativeWindow window) => inner.Raise(Forward(window));

    public void Close(NativeWindow window) => inner.Close(Allowed(window));

    public void Move(NativeWindow window, Point to) => inner.Move(Allowed(window), to);

    public void Resize(NativeWindow window, ScreenSize size) => inner.Resize(Allowed(window), size);

    public void SetState(NativeWindow window, WindowState state) => inner.SetState(Allowed(window), state);

    public void ShowWorkspace(int index)
    {
        access.RequireForeground();
        inner.ShowWorkspace(index);
    }

    public void SendToWorkspace(NativeWindow window, int index) => inner.SendToWorkspace(Allowed(window), index);

    public Task FlushAsync(CancellationToken cancellation) => inner.FlushAsync(cancellation);

    public Task CatchUpAsync(NativeWindow window, CancellationToken cancellation) => inner.CatchUpAsync(window, cancellation);

    private NativeWindow Allowed(NativeWindow window)
    {
        access.Require(window);
        return window;
    }

    private NativeWindow Forward(NativeWindow window)
    {
        access.RequireForeground();
        return Allowed(window);
    }
}
