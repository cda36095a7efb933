using System.Text.Json;
using DeskCtl.Daemon.Calls;

namespace DeskCtl.UnitTests.InMemory;

/// <summary>Something that an app, or the desktop itself, received.</summary>
/// <param name="Sender">What <see cref="MemoryDesktop.Sender"/> was in the call that sent it.</param>
internal sealed record Receipt(object Sender, string Kind, MemoryApp App, Widget Widget = null, string Text = "");

/// <summary>A desktop in memory, which records all that its apps receive.</summary>
/// <param name="latencyMs">How long the next answer of an app takes.</param>
internal sealed class MemoryDesktop(VirtualTime time, string name, Func<int> latencyMs) : IDisplay, IAppBus, IScreen
{
    public static AsyncLocal<object> Sender { get; } = new();

    /// <summary>Topmost first.</summary>
    public List<MemoryApp> Apps { get; } = [];

    public MemoryApp Active { get; set; }

    public List<Receipt> Receipts { get; } = [];

    public DesktopAddress Address { get; init; } = new(name, new Dictionary<string, string>());

    public bool IsAlive => true;

    public string SessionType => "memory";

    public Capability IsComplete { get; set; } = Capability.Present;

    public Capability KnowsPositions { get; set; } = Capability.Present;

    public bool ShowsInputTaken { get; set; } = true;

    public Capability CanCapture => Capability.Present;

    public bool CapturesQuickly { get; set; }

    public Capability CanCaptureCovered => Capability.Present;

    public Capability CanDrawPointer => Capability.Missing("The pointer in memory has no shape", "Leave out --cursor.");

    // Never pulsed, since its waiters would wake on the thread pool.
    public ChangeSignal Changes { get; } = new();

    public MemoryPointer Pointer => field ??= new(this);

    public MemoryClipboard Clipboard => field ??= new(this);

    public Rect Bounds => new(0, 0, 400, 500);

    public Desktop Connect() =>
        new(
            this,
            new(() => new MemoryWindows(this)),
            new(() => this),
            new(() => new MemoryKeyboard(this)),
            new(() => Pointer),
            new(() => Clipboard),
            new(() => new MemoryAccessibility(this)),
            new(() => this)
        )
        {
            Tray = new(() => new MemoryPanel(this)),
            Notifications = new(() => new MemoryPanel(this)),
        };

    public WindowRect PlaceOf(Widget widget) =>
        WindowRect.FromScreen(widget.Bounds, widget.App.Frame.Bounds.Origin) with
        {
            Origin = KnowsPositions.IsPresent ? widget.App.Frame.Bounds.Origin : null,
        };

    public MemoryApp Open(MemoryApp app)
    {
        Apps.Insert(0, app);
        return Active = app;
    }

    public void Receive(string kind, MemoryApp app, Widget widget = null, string text = "") =>
        Receipts.Add(new(Sender.Value, kind, app, widget, text));

    /// <summary>The app answers nothing for a while, and then makes a change.</summary>
    public void Stall(MemoryApp app, int ms, Action change = null)
    {
        var length = TimeSpan.FromMilliseconds(ms);
        app.BusyUntil = Math.Max(app.BusyUntil, time.GetTimestamp() + length.Ticks + 1);
        time.After(length, change ?? (() => { }));
    }

    public async Task AnswerAsync(MemoryApp app, CancellationToken cancellation)
    {
        long start = time.GetTimestamp();
        await Task.Delay(TimeSpan.FromMilliseconds(latencyMs()), time, cancellation);
        while (app?.IsRunning == true && time.GetTimestamp() < app.BusyUntil)
        {
            if (time.GetElapsedTime(start) > Limits.AppSilence)
            {
                throw Errors.Unresponsive(app.Name, app.Pid);
            }

            await Task.Delay(TimeSpan.FromMilliseconds(10), time, cancellation);
        }
    }

    public void ReleaseInput() { }

    public Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation) => Task.CompletedTask;

    public Task<DBusListReply> ListAsync(int pid, string path, CancellationToken cancellation) =>
        Task.FromResult(new DBusListReply([], [], false));

    public Task<Func<TimeSpan, Task<JsonElement>>> PrepareAsync(
        int pid,
        string path,
        string method,
        IReadOnlyList<string> arguments,
        CancellationToken cancellation
    ) =>
        Task.FromResult<Func<TimeSpan, Task<JsonElement>>>(_ =>
        {
            Receive("call", Apps.Find(app => app.Pid == pid), text: method);
            return Task.FromResult(JsonElement.Parse("[]"));
        });

    public IReadOnlyList<MonitorInfo> Monitors() => [new("memory", 0, 0, Bounds.Width, Bounds.Height, 0, 0, true, true)];

    public Task<Picture> CaptureAsync(Rect area, CancellationToken cancellation)
    {
        var picture = new Picture(area.Width, area.Height);
        picture.Pixels.Fill(Picture.Colour);
        return Task.FromResult(picture);
    }

    public Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation) =>
        CaptureAsync(window.Bounds, cancellation);

    public void DrawPointer(Picture picture, Point origin) { }

    public void FreeBuffers() { }

    public void Dispose() { }
}

internal sealed class MemoryWindows(MemoryDesktop desktop) : IWindowSystem
{
    public string Manager => "memory";

    public Capability KnowsPositions => desktop.KnowsPositions;

    public Capability HasWorkspaces => Capability.Present;

    public Task<WindowList> ListAsync(CancellationToken cancellation) =>
        Task.FromResult(new WindowList(desktop.Apps.Where(app => app.IsRunning).Select(Describe)) { IsComplete = desktop.IsComplete });

    public NativeWindow At(Point point, WindowList windows) =>
        windows.FirstOrDefault(window => window.OnScreen && window.Bounds.Contains(point));

    public IReadOnlyList<Workspace> Workspaces() => [new(0, null, true), new(1, null, false)];

    public Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        Raise(window);
        desktop.Active = AppOf(window);
        desktop.Active.IsMinimized = false;
        return Task.CompletedTask;
    }

    public void Raise(NativeWindow window)
    {
        var app = AppOf(window);
        desktop.Apps.Remove(app);
        desktop.Apps.Insert(0, app);
    }

    public void Close(NativeWindow window)
    {
        desktop.Receive("close", AppOf(window));
        AppOf(window).ExitStatus = 0;
    }

    public void Move(NativeWindow window, Point to)
    {
        desktop.Receive("move", AppOf(window));
        var by = new Point(to.X - window.Bounds.X, to.Y - window.Bounds.Y);
        AppOf(window).Frame.Walk().ToList().ForEach(widget => widget.Bounds = widget.Bounds.Moved(by));
    }

    public void Resize(NativeWindow window, ScreenSize size)
    {
        desktop.Receive("resize", AppOf(window));
        AppOf(window).Frame.Bounds = window.Bounds with { Width = size.Width, Height = size.Height };
        AppOf(window).Resized?.Invoke();
    }

    public void SetState(NativeWindow window, WindowState state)
    {
        var app = AppOf(window);
        desktop.Receive("state", app);
        (app.IsMaximized, app.IsMinimized) = (state == WindowState.Maximized, state == WindowState.Minimized);
    }

    // This manager hears the requests about workspaces, and carries out neither.
    public void ShowWorkspace(int index) => desktop.Receive("workspace", null);

    public void SendToWorkspace(NativeWindow window, int index) => desktop.Receive("workspace", AppOf(window));

    public Task FlushAsync(CancellationToken cancellation) => Task.CompletedTask;

    public async Task<InputStatus> CatchUpAsync(NativeWindow window, CancellationToken cancellation)
    {
        try
        {
            await desktop.AnswerAsync(AppOf(window), cancellation);
            return desktop.ShowsInputTaken ? InputStatus.Taken : InputStatus.Unknown;
        }
        catch (DeskCtlException)
        {
            return InputStatus.Busy;
        }
    }

    private NativeWindow Describe(MemoryApp app)
    {
        var client = desktop.PlaceOf(app.Frame);
        return new(app.Window, app.Name, app.Name, app.IsMaximized ? client with { Relative = desktop.Bounds } : client)
        {
            Pid = app.Pid,
            Focused = app == desktop.Active,
            Maximized = app.IsMaximized,
            Minimized = app.IsMinimized,
            OnScreen = !app.IsMinimized,
            Workspace = 0,
        };
    }

    private MemoryApp AppOf(NativeWindow window) => desktop.Apps.Find(app => app.Window == window.Key);
}
