using System.Text.Json;
using DeskCtl.Daemon.Calls;

namespace DeskCtl.UnitTests.InMemory;

/// <summary>Something that an app, or the desktop itself, received.</summary>
/// <param name="Sender">What <see cref="MemoryDesktop.Sender"/> was in the call that sent it.</param>
internal sealed record Receipt(object Sender, string Kind, MemoryApp App, Widget Widget = null, string Text = "");

/// <summary>A desktop in memory, which records all that its apps receive.</summary>
/// <param name="latencyMs">How long the next answer of an app takes.</param>
internal sealed class MemoryDesktop(VirtualTime time, string name, Func<int> latencyMs) : IDesktop, IAppBus, IScreen
{
    public static AsyncLocal<object> Sender { get; } = new();

    /// <summary>Topmost first.</summary>
    public List<MemoryApp> Apps { get; } = [];

    public MemoryApp Active { get; set; }

    public List<Receipt> Receipts { get; } = [];

    public DesktopAddress Address { get; init; } = new(name, new Dictionary<string, string>());

    public bool IsAlive => true;

    public string SessionType => "x11";

    public string Limitation => null;

    // Never pulsed, since its waiters would wake on the thread pool.
    public ChangeSignal Changes { get; } = new();

    public IWindowSystem Windows => new MemoryWindows(this);

    public IScreen Screen => this;

    public IKeyboard Keyboard => field ??= new MemoryKeyboard(this);

    public IPointer Pointer => field ??= new MemoryPointer(this);

    public IClipboard Clipboard => field ??= new MemoryClipboard(this);

    public IAccessibility Accessibility => new MemoryAccessibility(this);

    public IAppBus AppBus => this;

    public Rect Bounds => new(0, 0, 400, 500);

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

    public void Kill(int pid)
    {
        var app = Apps.Find(each => each.Pid == pid);
        Receive("kill", app);
        app.ExitStatus = 137;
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

    public Picture Capture(Rect area, NativeWindow subject = null)
    {
        var picture = new Picture(area.Width, area.Height);
        picture.Pixels.Fill(Picture.Colour);
        return picture;
    }

    public Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation) =>
        Task.FromResult(Capture(window.Bounds));

    public void DrawPointer(Picture picture, Point origin) { }

    public void FreeBuffers() { }

    public void Dispose() { }
}

internal sealed class MemoryWindows(MemoryDesktop desktop) : IWindowSystem
{
    public string Manager => "memory";

    public IReadOnlyList<NativeWindow> List() =>
        [
            .. desktop
                .Apps.Where(app => app.IsRunning)
                .Select(app => new NativeWindow(app.Window, app.Name, app.Name, app.Frame.Bounds)
                {
                    Pid = app.Pid,
                    Focused = app == desktop.Active,
                    Maximized = app.IsMaximized,
                    Workspace = 0,
                }),
        ];

    public NativeWindow At(Point point, IReadOnlyList<NativeWindow> windows) =>
        windows.FirstOrDefault(window => window.Bounds.Contains(point));

    public IReadOnlyList<Workspace> Workspaces() => [new(0, null, true), new(1, null, false)];

    public Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        Raise(window);
        desktop.Active = AppOf(window);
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

    // This manager hears these requests, and carries out none of them.
    public void Move(NativeWindow window, Point to) => desktop.Receive("move", AppOf(window));

    public void Resize(NativeWindow window, ScreenSize size) => desktop.Receive("resize", AppOf(window));

    public void SetState(NativeWindow window, WindowState state) => desktop.Receive("state", AppOf(window));

    public void ShowWorkspace(int index) => desktop.Receive("workspace", null);

    public void SendToWorkspace(NativeWindow window, int index) => desktop.Receive("workspace", AppOf(window));

    public Task FlushAsync(CancellationToken cancellation) => Task.CompletedTask;

    public Task CatchUpAsync(NativeWindow window, CancellationToken cancellation) => desktop.AnswerAsync(AppOf(window), cancellation);

    private MemoryApp AppOf(NativeWindow window) => desktop.Apps.Find(app => app.Window == window.Key);
}
