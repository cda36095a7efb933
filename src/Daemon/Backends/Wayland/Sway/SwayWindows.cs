using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.Linux;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Windows by sway's IPC. It tells of no popup, and of no dialog's kind, for which the app is asked.</summary>
internal sealed class SwayWindows : WaylandWindows, IDisposable
{
    private const string Tiled = "tiled";

    private readonly SwayIpc ipc,
        events;

    private readonly string generation;

    public SwayWindows(string socket, WaylandConnection wayland, AppActivity activity, AccessibleWindows accessible)
        : base(activity, accessible)
    {
        generation = $"{wayland.Pid}.{ProcFs.StatusOf(wayland.Pid)?.Started}";
        (ipc, events) = (new(socket, wayland), new(socket, wayland));
        events.Watch(wayland.Changes);
    }

    public override string Manager => "sway";

    // Sway does not say which it is, but under either no window or workspace has the focus.
    public override Capability IsUnlocked =>
        HasFocus()
            ? Capability.Present
            : Locked with
            {
                Reason = "The screen is locked, or a launcher holds the keyboard, so no input would reach an app",
            };

    public override async Task<WindowList> ListAsync(CancellationToken cancellation) =>
        new(await Accessible.WithDialogsAsync([.. Tree().Windows.Select(each => each.Window)], isOnlySource: true, cancellation))
        {
            ListsPopups = false,
        };

    /// <summary>Sway makes a workspace when it is first used, so the numbers between and the next one count too.</summary>
    public override IReadOnlyList<Workspace> Workspaces()
    {
        const int MostListed = 1000;
        var existing = Tree().Workspaces;
        int count = Math.Min(existing.Select(space => space.Index).DefaultIfEmpty().Max() + 2, MostListed);
        return
        [
            .. Enumerable
                .Range(0, count)
                .Select(index => existing.Find(space => space.Index == index) ?? new(index, $"{index + 1}", Current: false)),
        ];
    }

    public override Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        Raise(window);
        return Task.CompletedTask;
    }

    // Under a lock, this would give the window the focus in the tree alone, and hide the lock from us.
    public override void Raise(NativeWindow window)
    {
        IsUnlocked.Require();
        Tell(window, _ => "focus");
    }

    public override void Close(NativeWindow window) => Tell(window, _ => "kill");

    public override void Move(NativeWindow window, Point to) =>
        Tell(window, found => $"{Unmark(found)}floating enable, {MoveTo(to.X + window.Frame.Relative.X, to.Y + window.Frame.Relative.Y)}");

    public override void Resize(NativeWindow window, ScreenSize size)
    {
        var (frame, client) = (window.Outline, window.Bounds);
        var wanted = frame with { Width = size.Width + frame.Width - client.Width, Height = size.Height + frame.Height - client.Height };
        Tell(window, found => found.IsFloating ? Unmark(found) + PlaceAt(wanted) : SizeTo(wanted));
    }

    public override void SetState(NativeWindow window, WindowState state) =>
        Tell(
            window,
            found =>
                (state, found.RestoreMark?.Split('_')[^1]) switch
                {
                    (WindowState.Minimized, _) => "move scratchpad",
                    (WindowState.Maximized, null) => $"mark --add {MarkFor(found)}, floating enable, {PlaceAt(found.Room)}",
                    (WindowState.Maximized, _) => PlaceAt(found.Room),
                    (_, Tiled) => Unmark(found) + "floating disable",
                    (_, { } place) when Rect.Parse(place.Replace(':', ',')) is { } before => Unmark(found) + PlaceAt(before),
                    _ => Unmark(found) + "fullscreen disable",
                }
        );

    public override void ShowWorkspace(int index) => Run($"workspace --no-auto-back-and-forth {NameOf(index)}");

    public override void SendToWorkspace(NativeWindow window, int index) =>
        Tell(window, _ => $"move --no-auto-back-and-forth container to workspace {NameOf(index)}");

    public void Dispose()
    {
        ipc.Dispose();
        events.Dispose();
    }

    private static string MoveTo(int x, int y) => FormattableString.Invariant($"move absolute position {x} px {y} px");

    private static string SizeTo(Rect frame) => $"resize set {frame.Width} px {frame.Height} px";

    /// <summary>Sway resizes a floating window about its centre.</summary>
    private static string PlaceAt(Rect frame) => $"{SizeTo(frame)}, {MoveTo(frame.X, frame.Y)}";

    private static string Unmark(SwayWindow found) => found.RestoreMark is null ? "" : $"unmark {found.RestoreMark}, ";

    private static string MarkFor(SwayWindow found)
    {
        var frame = found.Window.Outline;
        return $"{SwayTree.RestoreMark}{found.Id}_" + (found.IsFloating ? $"{frame.X}:{frame.Y}:{frame.Width}:{frame.Height}" : Tiled);
    }

    private string NameOf(int index) =>
        Tree().Workspaces.Find(space => space.Index == index)?.Name is [not (>= '1' and <= '9'), ..] name
            ? $"\"{name.Replace("\\", "\\\\").Replace("\"", "\\\"")}\""
            : $"number {index + 1}";

    private bool HasFocus()
    {
        using var seats = ipc.Ask(SwayRequest.Seats);
        return seats.RootElement.EnumerateArray().Any(seat => seat.GetProperty("focus").GetInt32() != 0);
    }

    private SwayTree Tree()
    {
        using var tree = ipc.Ask(SwayRequest.Tree);
        return new(tree.RootElement, generation);
    }

    private void Tell(NativeWindow window, Func<SwayWindow, string> command)
    {
        var found = Tree().Windows.FirstOrDefault(each => each.Window.Key == window.Key) ?? throw Errors.Gone(window);
        Run($"[con_id={found.Id}] {command(found)}");
    }

    /// <summary>The caller sees from the next list whether it worked.</summary>
    private void Run(string command) => ipc.Ask(SwayRequest.Command, command).Dispose();
}
