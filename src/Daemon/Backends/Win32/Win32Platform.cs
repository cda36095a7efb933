using System.Diagnostics;
using System.Text.Json;

namespace DeskCtl.Daemon.Backends.Win32;

/// <summary>The one desktop of the daemon's logon session.</summary>
internal sealed class Win32Platform : IPlatform, IDesktop, IAppBus
{
    private const int PerMonitorAware = -4;

    private readonly Lazy<Parts> parts;

    public Win32Platform()
    {
        // Otherwise the system would scale every coordinate and picture to suit us.
        User.SetProcessDpiAwarenessContext(PerMonitorAware);
        parts = new(() =>
        {
            var (pump, inputQueue) = (new MessagePump(Changes), new InputQueueMonitor());
            var windows = new Win32Windows(inputQueue);
            return new(windows, new(inputQueue), new(inputQueue), new(pump, inputQueue), new(pump, inputQueue));
        });
    }

    public string Backend => "win32";

    public DesktopAddress Address { get; } = new($"session-{Process.GetCurrentProcess().SessionId}", new Dictionary<string, string>());

    public bool IsAlive => true;

    public string SessionType => "windows";

    public string? Limitation => null;

    public ChangeSignal Changes { get; } = new();

    public IWindowSystem Windows => parts.Value.Windows;

    public IScreen Screen { get; } = new Win32Screen();

    public IKeyboard Keyboard => parts.Value.Keyboard;

    public IPointer Pointer => parts.Value.Pointer;

    public IClipboard Clipboard => parts.Value.Clipboard;

    public IAccessibility Accessibility => parts.Value.Accessibility;

    public IAppBus AppBus => this;

    public static DeskCtlException Lacks(string what, string hint) => new(ErrorKind.Unsupported, $"deskctl has no {what} on Windows", hint);

    public DesktopAddress Locate(IReadOnlyDictionary<string, string> environment) => Address;

    public DeskCtlException NoDesktop(IReadOnlyDictionary<string, string> environment) =>
        new(
            ErrorKind.DisplayUnavailable,
            "The desktop cannot be reached",
            "Unlock the screen, and run deskctl in the logon session that is to be driven."
        );

    public IDesktop Connect(DesktopAddress address) => this;

    public Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation) => Task.CompletedTask;

    public void Kill(int pid) => Processes.Kill(pid);

    public void ReleaseInput()
    {
        parts.Value.Keyboard.ReleaseAll();
        parts.Value.Pointer.ReleaseAll();
    }

    public Task<DBusListReply> ListAsync(int pid, string path, CancellationToken cancellation) => throw NoBus();

    public Task<Func<TimeSpan, Task<JsonElement>>> PrepareAsync(
        int pid,
        string path,
        string method,
        IReadOnlyList<string> arguments,
        CancellationToken cancellation
    ) => throw NoBus();

    // It lasts as long as the process.
    public void Dispose() { }

    private static DeskCtlException NoBus() => Lacks("D-Bus", "Use the app's menus and controls.");

    private sealed record Parts(
        Win32Windows Windows,
        Win32Keyboard Keyboard,
        Win32Pointer Pointer,
        Win32Clipboard Clipboard,
        Win32Accessibility Accessibility
    );
}

internal sealed class NoPrivateDesktops : IPrivateDesktops
{
    public DeskCtlException Absence =>
        Win32Platform.Lacks("private desktop", "A session drives the desktop that the user has logged on to.");

    public PrivateDesktop? Find(SessionAddress session) => null;

    public Task<PrivateDesktop> StartAsync(
        SessionAddress session,
        ScreenSize size,
        int? owner,
        IReadOnlyDictionary<string, string> environment,
        CancellationToken cancellation
    ) => throw Absence;

    public Task StopAsync(SessionAddress session) => throw Absence;

    public Task<ViewReply> ViewAsync(SessionAddress session, CancellationToken cancellation) => throw Absence;

    public Check Check(IReadOnlyDictionary<string, string> environment) =>
        new("private-desktop", Ok: false, Absence.Message, Absence.Failure.Hint, Optional: true);
}
