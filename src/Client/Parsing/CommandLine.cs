namespace DeskCtl.Client.Parsing;

/// <summary>
/// The first pass over a command line: the global options and the command's words. It cannot fail,
/// so even a usage error knows whether to print JSON, and only the named command's parser is ever built.
/// </summary>
internal sealed class CommandLine
{
    private readonly List<string> rest = [];
    private readonly string? output = Environment.GetEnvironmentVariable("DESKCTL_OUTPUT");
    private readonly string? problem;

    public CommandLine(IReadOnlyList<string> args)
    {
        for (int i = 0; i < args.Count; i++)
        {
            if (args[i] == "--")
            {
                rest.AddRange(args.Skip(i));
                break;
            }

            string[] parts = args[i].Split('=', 2);
            string? Value() =>
                parts.Length == 2 ? parts[1]
                : i + 1 < args.Count && !args[i + 1].StartsWith('-') ? args[++i]
                : null;
            string? value = "";
            switch (parts[0])
            {
                case "--json" when parts.Length == 1:
                    (output, OutputFlag) = ("json", "--json");
                    break;
                case "--verbose" when parts.Length == 1 && !IsAfterProgram():
                    Verbose = true;
                    break;
                case "--output":
                    (output, OutputFlag) = (value = Value(), "--output");
                    break;
                case "--session":
                    Session = value = Value();
                    break;
                case "--socket":
                    Socket = value = Value();
                    break;
                case "--help" or "-h":
                    WantsHelp = true;
                    break;
                case "--version" or "-V" when rest.Count == 0:
                    WantsVersion = true;
                    break;
                case "help" when rest.Count == 0:
                    WantsHelp = true;
                    break;
                default:
                    rest.Add(args[i]);
                    break;
            }

            problem ??= value is null ? $"{parts[0]} needs a value" : null;
        }

        problem ??= output is null or "" or "text" or "json" ? null : $"The output format is text or json, not {Quoting.Quote(output)}";
        Command = (rest.Count > 1 ? Named($"{rest[0]} {rest[1]}") : null) ?? (rest.Count > 0 ? Named(rest[0]) : null);
    }

    public Command? Command { get; }

    /// <summary>What is left without the global options.</summary>
    public IReadOnlyList<string> Words => rest;

    public bool Json => output == "json";

    /// <summary>The option that chose the output format, if any did.</summary>
    public string? OutputFlag { get; }

    public string? Session { get; }

    public string? Socket { get; }

    public bool Verbose { get; }

    public bool WantsHelp { get; }

    public bool WantsVersion { get; }

    /// <summary>The command, and its parameters by their names on the socket.</summary>
    public (Command Command, Dictionary<string, object> Values) Bind()
    {
        if (problem is not null)
        {
            throw Usage.Error(problem, "See `deskctl --help`.");
        }

        var command = Command ?? throw Usage.UnknownCommand(rest);
        return (
            command,
            new ParameterBinder(command, Terminal.Input).Bind(rest[(command.Name.Contains(' ') && !rest[0].Contains(' ') ? 2 : 1)..])
        );
    }

    /// <summary>What follows the program of a <c>launch</c> may be that program's own option.</summary>
    private bool IsAfterProgram() => rest is ["launch", _, ..] && rest.Skip(1).Any(word => !word.StartsWith('-'));

    private static Command? Named(string name)
    {
        foreach (var command in Catalog.All)
        {
            if (command.Name == name || command.Alias == name)
            {
                return command;
            }
        }

        return null;
    }
}
