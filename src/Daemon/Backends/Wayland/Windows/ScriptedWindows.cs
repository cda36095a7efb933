using DeskCtl.Daemon.Backends.AtSpi;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Our script inside a compositor. Each takes the same commands, as JSON, and answers each with a <see cref="ScriptState"/>.</summary>
internal interface IWindowScript
{
    string Manager { get; }

    /// <summary>The compositor's name as an app.</summary>
    string App { get; }

    bool IsLocked { get; }

    Task<string> RunAsync(string command);
}

/// <param name="Do">list, activate, raise, close, move, resize, normal, minimized, maximized, show or send.</param>
/// <param name="Numbers">For a move or resize, how much; else a workspace.</param>
internal sealed record ScriptCommand(string Do, string? Window, int[] Numbers);

/// <param name="Windows">Topmost first.</param>
/// <param name="IsGrabbed">Whether the compositor itself takes all input: see <see cref="ShellWindow"/>.</param>
/// <param name="Overlays">The compositor's own bars and banners, which are no windows.</param>
internal sealed record ScriptState(
    ScriptWindow[] Windows,
    string[] Workspaces,
    int Workspace,
    Point Pointer,
    bool IsGrabbed,
    bool IsModified,
    Rect[] Overlays,
    int? Layout
);

/// <param name="Client">Without the compositor's frame and the app's shadow.</param>
/// <param name="Surface">All that the app draws, shadow included.</param>
internal sealed record ScriptWindow(
    string Id,
    string Title,
    string Class,
    string Instance,
    string AppId,
    int Pid,
    Rect Client,
    Rect Frame,
    Rect Surface,
    WindowType Type,
    string? Owner,
    int? Workspace,
    bool IsFocused,
    bool IsMinimized,
    bool IsMaximized,
    bool IsModal,
    bool IsShown,
    bool IsPopup,
    bool IsX11
);

[JsonSourceGenerationOptions(PropertyNamingPolicy = JsonKnownNamingPolicy.CamelCase)]
[JsonSerializable(typeof(ScriptCommand))]
[JsonSerializable(typeof(ScriptState))]
internal sealed partial class ScriptJson : JsonSerializerContext;

internal sealed class ScriptedWindows(
    IWindowScript script,
    CompositorServices services,
    Outputs outputs,
    AppActivity activity,
    AccessibleWindows accessible
) : WaylandWindows(activity, accessible), IDisposable
{
    private readonly ConcurrentDictionary<string, int> truePids = new();

    public override string Manager => script.Manager;

    public override Capability IsUnlocked => script.IsLocked ? Locked : Capability.Present;

    public override bool IsGrabbed =>
        Run("list") is var state && (state.IsGrabbed || state.Windows.Any(window => window is { IsPopup: true, Type: WindowType.Menu }));

    public override bool IsModified => Run("list").IsModified;

    public override Point? PointerPosition => Run("list").Pointer;

    public override int? Layout => Run("list").Layout;

    public override async Task<WindowList> ListAsync(CancellationToken cancellation)
    {
        var state = await RunAsync(new("list", null, [])).WaitAsync(cancellation);
        List<NativeWindow> windows = [];
        foreach (var told in state.Windows)
        {
            windows.Add(
                Describe(told) with
                {
                    Pid = await PidOfAsync(told, cancellation),
                    UnlistedAbove = told.IsPopup ? [] : state.Overlays,
                }
            );
        }

        // Only some toolkits tell the compositor that a dialog is modal.
        var all = await Accessible.WithDialogsAsync(windows, isOnlySource: false, cancellation);
        return new(state.IsGrabbed ? ShellWindow.Over(all, Manager, script.App, services.CompositorPid, outputs.Bounds) : all);
    }

    public override IReadOnlyList<Workspace> Workspaces()
    {
        var state = Run("list");
        return [.. state.Workspaces.Select((name, index) => new Workspace(index, name, index == state.Workspace))];
    }

    public override Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        IsUnlocked.Require();
        return RunAsync(new("activate", window.Key.Value, []));
    }

    public override void Raise(NativeWindow window) => Run("raise", window);

    public override void Close(NativeWindow window) => Run("close", window);

    public override void Move(NativeWindow window, Point to) => Run("move", window, to.X - window.Bounds.X, to.Y - window.Bounds.Y);

    public override void Resize(NativeWindow window, ScreenSize size) =>
        Run("resize", window, size.Width - window.Bounds.Width, size.Height - window.Bounds.Height);

    public override void SetState(NativeWindow window, WindowState state) => Run(Names.Of(state), window);

    public override void ShowWorkspace(int index) => Run("show", null, index);

    public override void SendToWorkspace(NativeWindow window, int index) => Run("send", window, index);

    public void Dispose() => (script as IDisposable)?.Dispose();

    private static NativeWindow Describe(ScriptWindow told) =>
        new(new(told.Id), told.Title, told.Class, WindowRect.FromScreen(told.Client, told.Client.Origin))
        {
            Instance = told.Instance,
            AppId = told.AppId,
            Frame = WindowRect.FromScreen(told.Frame, told.Client.Origin),
            Surface = WindowRect.FromScreen(told.Surface, told.Client.Origin),

            Workspace = told.Workspace,
            Type = told.Type,
            Owner = told.Owner is null ? null : new(told.Owner),
            Focused = told.IsFocused,
            Minimized = told.IsMinimized,
            Maximized = told.IsMaximized,
            Modal = told.IsModal,
            OnScreen = told.IsShown,
            IsPopup = told.IsPopup,
            IsProxied = told.IsX11,
        };

    /// <summary>The compositor makes the connections of a portal's dialogs itself, and so takes them for its own.</summary>
    private async Task<int?> PidOfAsync(ScriptWindow told, CancellationToken cancellation)
    {
        if (told.Pid != services.CompositorPid)
        {
            return told.Pid > 0 ? told.Pid : null;
        }

        string family = told.IsPopup ? told.Owner ?? told.Id : told.Id;
        if (!truePids.ContainsKey(family) && told.Title.Length > 0 && await Accessible.PidOfAsync(told.Title, cancellation) is { } pid)
        {
            truePids[family] = pid;
        }

        return truePids.TryGetValue(family, out int known) ? known : null;
    }

    private ScriptState Run(string command, NativeWindow? window = null, params int[] numbers) =>
        services.Wait(() => RunAsync(new(command, window?.Key.Value, numbers)));

    private async Task<ScriptState> RunAsync(ScriptCommand command)
    {
        string answer = await services.UseAsync(() => script.RunAsync(JsonSerializer.Serialize(command, ScriptJson.Default.ScriptCommand)));
        return answer.StartsWith('{')
            ? JsonSerializer.Deserialize(answer, ScriptJson.Default.ScriptState)!
            : throw new DeskCtlException(
                ErrorKind.Unsupported,
                $"deskctl's script failed in this version of {Manager}",
                "Please report it.",
                answer
            );
    }
}
