namespace DeskCtl.Protocol;

public sealed record DesktopStartRequest : Request
{
    [Option("The screen's size (default 1920x1080)", Placeholder = "WxH")]
    public string? Size { get; init; }

    [Option("Make it a Wayland desktop, on sway")]
    public bool Wayland { get; init; }

    [Option("End the desktop and the daemon when this process ends", Placeholder = "PID", Min = 1)]
    public int? Owner { get; init; }
}

public sealed record ViewReply(string Host, int Port, string Password) : Reply
{
    public override string ToText() => $"vnc://{Host}:{Port} password {Password}";
}

public sealed record EndedWindow(string App, string Title, int? Pid)
{
    public string ToText() => $"ended {Quoting.Word(App)} {Quoting.Quote(Title)}";
}

public sealed record DesktopReply(bool Running) : Reply
{
    public string? Display { get; init; }

    public string? Size { get; init; }

    public IReadOnlyDictionary<string, string>? Env { get; init; }

    /// <summary>The windows that were open when it was stopped. What their apps had not saved is gone.</summary>
    public IReadOnlyList<EndedWindow>? Ended { get; init; }

    public override string ToText() =>
        Running
            ? $"private desktop {Display} {Size}"
            : string.Concat(Ended?.Select(window => window.ToText() + "\n") ?? []) + "no private desktop";
}

public sealed record DesktopEnvReply(string Display, IReadOnlyDictionary<string, string> Env, IReadOnlyList<string> Unset) : Reply
{
    public override string ToText() =>
        string.Concat(Env.Select(pair => $"export {pair.Key}={Quoting.Shell(pair.Value)}\n")) + "unset " + string.Join(' ', Unset);
}

public sealed record DaemonReply(bool Running, int? Pid, string SocketPath, string Session) : Reply
{
    /// <summary>The session's display, private or not.</summary>
    public string? Display { get; init; }

    public bool PrivateDesktop { get; init; }

    /// <summary>How many accessibility calls it has made, which is most of what a read costs.</summary>
    public long? AppCalls { get; init; }

    public override string ToText() =>
        (Running ? $"running pid={Pid} socket={Quoting.Path(SocketPath)}" : "not running")
        + (PrivateDesktop ? $", with private desktop {Display} (`desktop stop` ends it)" : "");
}

public sealed record SessionsReply(IReadOnlyList<DaemonReply> Sessions) : Reply
{
    public override string ToText() =>
        Sessions.Count == 0
            ? "no sessions"
            : string.Join('\n', Sessions.Select(session => $"{Quoting.Word(session.Session)} {session.ToText()}"));
}

/// <param name="Optional">Whether a failure only warns.</param>
public sealed record Check(string Name, bool Ok, string Details, string? Fix = null, bool Optional = false)
{
    /// <summary>The details of a capability that the desktop has.</summary>
    public const string Available = "available";

    /// <summary>A line for each, but one for all the capabilities that are there.</summary>
    public static IEnumerable<string> Lines(IReadOnlyList<Check> checks)
    {
        string available = string.Join(' ', checks.Where(check => check.Details == Available).Select(check => check.Name));
        var others = checks.Where(check => check.Details != Available).Select(check => check.ToText());
        return available.Length == 0 ? others : others.Append($"ok   {Available}: {available}");
    }

    public string ToText() =>
        $"{(Ok ? "ok  " : Optional ? "warn" : "FAIL")} {Name}: {Details}"
        + (Fix is null || Details.StartsWith("as for ", StringComparison.Ordinal) ? "" : $"\n     {Fix}");
}

public sealed record DoctorReply(bool Healthy, IReadOnlyList<Check> Checks) : Reply
{
    public override string ToText() => TextOf(Checks);

    internal static string TextOf(IReadOnlyList<Check> checks) => string.Join('\n', Check.Lines(checks));
}

public sealed record SetupRequest : Request
{
    [Option("Ask for consent through the desktop's portal, even where the compositor has a way of its own")]
    public bool Portal { get; init; }

    [Option("Remove all that setup has added")]
    public bool Undo { get; init; }
}

public sealed record SetupReply(IReadOnlyList<string> Changes) : Reply
{
    /// <summary>What the user must still do.</summary>
    public string? Next { get; init; }

    public override string ToText() =>
        (Changes.Count == 0 ? "nothing to change" : string.Join('\n', Changes)) + (Next is null ? "" : "\n" + Next);
}

public sealed record PingReply(string Message) : Reply
{
    public override string ToText() => Message;
}

/// <param name="Source">The option or variable that gave the value, or <c>default</c>.</param>
public sealed record Setting(string Name, string Value, string Source);

public sealed record ConfigReply(IReadOnlyList<Setting> Settings) : Reply
{
    public override string ToText() => TextOf(Settings);

    internal static string TextOf(IReadOnlyList<Setting> settings) =>
        string.Join('\n', settings.Select(setting => $"{setting.Name} = {Quoting.Path(setting.Value)} ({setting.Source})"));
}

[JsonConverter(typeof(SnakeCaseEnum<Shell>))]
public enum Shell
{
    Bash,
    Zsh,
    Fish,
}

public sealed record CompletionsRequest : Request
{
    [Argument(0, "SHELL", "bash, zsh or fish")]
    public required Shell Shell { get; init; }
}

public sealed record ScopeRequest : Request
{
    [Option("This app: its name, or pid=N", Placeholder = "APP")]
    public string? App { get; init; }

    [Option("This window", Placeholder = "WINDOW")]
    public string? Window { get; init; }

    [Option("Go back to the focused app")]
    public bool Clear { get; init; }
}

public sealed record ScopeReply(string? App, string? Window) : Reply
{
    public override string ToText() =>
        App is null && Window is null
            ? "scope: the focused app"
            : "scope:" + (App is null ? "" : " --app " + Quoting.Shell(App)) + (Window is null ? "" : " --window " + Quoting.Shell(Window));
}
