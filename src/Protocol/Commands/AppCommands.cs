namespace DeskCtl.Protocol;

public sealed record ListAppsRequest : Request
{
    [Option("List what can be launched instead")]
    public bool Installed { get; init; }
}

/// <summary>A running app, or an installed one, which has only a name, an id and a command.</summary>
public sealed record AppInfo(string Name)
{
    public int? Pid { get; init; }

    public string? Toolkit { get; init; }

    public bool? Active { get; init; }

    public int? WindowCount { get; init; }

    public bool? Accessible { get; init; }

    /// <summary>The desktop id, which <c>launch</c> takes.</summary>
    public string? Id { get; init; }

    public string? Command { get; init; }

    public string ToText() =>
        Quoting.Quote(Name)
        + (Id is null ? "" : $" id={Quoting.Word(Id)}")
        + (Pid is null ? "" : $" pid={Pid}")
        + (Toolkit is null ? "" : $" toolkit={Quoting.Word(Toolkit)}")
        + (WindowCount is null ? "" : $" windows={WindowCount}")
        + (Active == true ? " active" : "")
        + (Accessible == false ? " no-tree" : "");
}

public sealed record AppsReply(IReadOnlyList<AppInfo> Apps) : Reply
{
    public override string ToText() => Apps.Count == 0 ? "no apps" : string.Join('\n', Apps.Select(app => app.ToText()));
}

public abstract record StartRequest : Request
{
    [Option("Return its window, once that is usable")]
    public bool Wait { get; init; }

    [Option("How long --wait waits (default 30)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }

    [Option("Set a variable for it, or with only K require the caller's; may be repeated", Placeholder = "K=V", Secrecy = Secrecy.Variable)]
    public string[]? Env { get; init; }

    [Option("Its working directory (default: the caller's)", Placeholder = "DIR")]
    public string? Cwd { get; init; }
}

public sealed record LaunchRequest : StartRequest
{
    [Argument(0, "PROGRAM", "A program's name or path, or a desktop id; no shell is involved", Synonym = "program")]
    public required string Command { get; init; }

    [Argument(
        1,
        "ARGS",
        "Its arguments; put -- before them if any is also an option of deskctl",
        Required = false,
        Verbatim = true,
        Secrecy = Secrecy.Arguments
    )]
    public string[]? Args { get; init; }
}

public sealed record OpenRequest : StartRequest
{
    [Argument(0, "PATH|URL", "A file, a folder or a URL", Synonym = "url", Secrecy = Secrecy.Url)]
    public required string Path { get; init; }
}

public sealed record LaunchReply(int Pid, string Command, WindowInfo? Window) : Reply
{
    public override string ToText() => $"launched {Quoting.Path(Command)} pid={Pid}" + (Window is null ? "" : "\n" + Window.ToText());
}

public record AppRequest : Request
{
    [Option("The app: its name, or pid=N", Placeholder = "APP", Required = true)]
    public required string App { get; init; }
}

public sealed record QuitRequest : AppRequest
{
    [Option("Kill it; unsaved work is lost")]
    public bool Force { get; init; }

    [Option("How long to wait for it to end (default 5)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }
}

/// <param name="Quit">False if the app answered with <paramref name="Dialog"/> instead.</param>
public sealed record QuitReply(string App, int? Pid, bool Quit, WindowInfo? Dialog) : Reply
{
    public override string ToText() =>
        Dialog is null ? $"quit {Quoting.Quote(App)}" : $"still running: {Quoting.Quote(App)}\nit asks: {Dialog.ToText()}";
}

public sealed record DBusListRequest : AppRequest
{
    [Option("List only the objects at and below this path", Placeholder = "PATH")]
    public string? Path { get; init; }
}

/// <param name="In">The D-Bus signature of each argument.</param>
public sealed record DBusMethod(string Destination, string Path, string Interface, string Name, IReadOnlyList<string> In, string Out);

public sealed record DBusListReply(IReadOnlyList<string> Names, IReadOnlyList<DBusMethod> Methods, bool Truncated) : Reply
{
    public override string ToText() =>
        string.Join(
            '\n',
            [
                "names " + string.Join(' ', Names.Select(Quoting.Path)),
                .. Methods
                    .GroupBy(method => (method.Path, method.Interface))
                    .Select(group =>
                        $"{Quoting.Path(group.Key.Path)} {Quoting.Path(group.Key.Interface)}: "
                        + string.Join(
                            ' ',
                            group.Select(method =>
                                Quoting.Path(
                                    $"{method.Name}({string.Join(',', method.In)})" + (method.Out.Length > 0 ? "->" + method.Out : "")
                                )
                            )
                        )
                    ),
                .. Truncated ? ["(cut short: look inside with --path)"] : Array.Empty<string>(),
            ]
        );
}

public sealed record DBusCallRequest : AppRequest
{
    [Argument(0, "PATH", "The object")]
    public required string Path { get; init; }

    [Argument(1, "METHOD", "Its method, as NAME or INTERFACE.NAME")]
    public required string Method { get; init; }

    [Argument(2, "ARGS", "One word for each argument: a string as it is, anything else as JSON", Required = false, Secrecy = Secrecy.Text)]
    public string[]? Args { get; init; }

    [Option("How long to wait for the answer (default 5)", Flag = "--timeout", Min = 0, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }
}

/// <param name="Result">A list with one entry for each value returned.</param>
public sealed record DBusCallReply(JsonElement Result) : Reply
{
    public override string ToText() => Result.GetRawText();
}
