using DeskCtl.Daemon.Backends.AtSpi;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>What is the same whichever compositor lists the windows.</summary>
internal abstract class WaylandWindows(AppActivity activity, AccessibleWindows accessible) : IWindowSystem, ISeatState
{
    public static readonly Capability Locked = Capability.Missing(
        "The screen is locked, so no input would reach an app",
        "Unlock it, or use --via accessibility."
    );

    protected AccessibleWindows Accessible => accessible;

    public abstract string? Manager { get; }

    public virtual Capability KnowsPositions => Capability.Present;

    public virtual Capability HasWorkspaces => Capability.Present;

    public abstract Capability IsUnlocked { get; }

    public virtual Capability KnowsLock => Capability.Present;

    public virtual bool IsGrabbed => false;

    public virtual bool IsModified => false;

    public virtual Point? PointerPosition => null;

    public virtual int? Layout => null;

    public abstract Task<WindowList> ListAsync(CancellationToken cancellation);

    // A menu closes when its window loses the focus. A shell's stage looks like a popup, and is none.
    public async Task<IReadOnlyList<NativeWindow>> UnlistedPopupsAsync(WindowList windows, CancellationToken cancellation) =>
        windows is { ListsPopups: false, Focused: { IsShell: false } focused } ? await accessible.PopupsAsync(focused, cancellation) : [];

    // A window whose place is not known may lie over any that is below it.
    public NativeWindow? At(Point point, WindowList windows) =>
        windows.FirstOrDefault(window => window.OnScreen && window.Frame.OnScreen?.Contains(point) != false)
            is { Frame.Origin: not null } found
        && !found.UnlistedAbove.Any(area => area.Contains(point))
            ? found
            : null;

    public abstract IReadOnlyList<Workspace> Workspaces();

    public abstract Task ActivateAsync(NativeWindow window, CancellationToken cancellation);

    public abstract void Raise(NativeWindow window);

    public abstract void Close(NativeWindow window);

    public abstract void Move(NativeWindow window, Point to);

    public abstract void Resize(NativeWindow window, ScreenSize size);

    public abstract void SetState(NativeWindow window, WindowState state);

    public abstract void ShowWorkspace(int index);

    public abstract void SendToWorkspace(NativeWindow window, int index);

    public Task FlushAsync(CancellationToken cancellation) => activity.FlushAsync(cancellation);

    public Task<InputStatus> CatchUpAsync(NativeWindow window, CancellationToken cancellation) =>
        activity.CatchUpAsync(window, cancellation);

    public void AwaitApps() =>
        Task.Run(async () => await activity.AwaitAppsAsync(await ListAsync(CancellationToken.None))).GetAwaiter().GetResult();
}
