using DeskCtl.Client.Parsing;

namespace DeskCtl.Client.Help;

internal static class HelpText
{
    public static readonly (string Term, string Help)[] GlobalOptions =
    [
        ("--json", "Print one JSON object; also --output text|json, or DESKCTL_OUTPUT"),
        ("--session NAME", "Use this session; also DESKCTL_SESSION"),
        ("--socket PATH", "Use this socket; also DESKCTL_SOCKET"),
        ("--verbose", "Print what the call looks for, waits on and sends, to standard error"),
        ("--help", "Show help for deskctl or for a command"),
        ("--version", "Show the version"),
    ];

    /// <summary>Help for a command, for a family such as <c>desktop</c>, or for the whole program.</summary>
    public static string For(Command? command, IReadOnlyList<string> words) =>
        command is not null
            ? For(command) + (Family(command.Name).Any() ? "\n\n" + Table("See also", Family(command.Name).Select(Row)) : "")
        : words.Count == 0 ? Overview()
        : Family(words[0]).Any() ? Table("Commands", Family(words[0]).Select(Row))
        : throw Usage.UnknownCommand(words);

    public static IEnumerable<Command> Family(string word) =>
        Catalog.All.Where(command => command.Name.StartsWith(word + " ", StringComparison.Ordinal));

    public static string Synopsis(Command command)
    {
        var shown = command.Parameters.Where(parameter => parameter.Declaration is ArgumentAttribute or { Required: true }).ToList();
        return string.Join(
            ' ',
            [
                "deskctl",
                command.Name,
                .. shown.Select(parameter => parameter.Declaration.Required ? Term(parameter) : $"[{Term(parameter)}]"),
                .. shown.Count < command.Parameters.Count ? ["[options]"] : Array.Empty<string>(),
            ]
        );
    }

    public static string Example(Command command) => $"deskctl {command.Name} {command.Example}".TrimEnd();

    public static string Term(Parameter parameter) =>
        parameter.Declaration switch
        {
            OptionAttribute { OnByDefault: true } => $"{parameter.CliName}, {parameter.CliNegation}",
            OptionAttribute option => (option.ShortFlag is null ? "" : option.ShortFlag + ", ")
                + parameter.CliName
                + (parameter.Kind == ParameterKind.Flag ? "" : " " + parameter.Placeholder),
            _ => parameter.Placeholder + (parameter.Kind == ParameterKind.TextList ? "..." : ""),
        };

    public static string Describe(Parameter parameter) =>
        parameter.Declaration.Help
        + (parameter.Declaration is ArgumentAttribute { Stdin: true } ? "; --stdin reads it from standard input" : "");

    private static string For(Command command) =>
        string.Join(
            "\n\n",
            [
                command.Summary + ".",
                "Usage: " + Synopsis(command),
                .. command.Parameters.Count == 0
                    ? Array.Empty<string>()
                    : [Table("Parameters", command.Parameters.Select(parameter => (Term(parameter), Describe(parameter))))],
                "Example: " + Example(command),
            ]
        );

    private static string Overview() =>
        string.Join(
            "\n\n",
            [
                "See and drive desktop apps.",
                "Usage: deskctl COMMAND [arguments] [options]",
                .. Catalog.Groups.Select(group => Table(group.Title, group.Commands.Select(Row))),
                Table(
                    "Targets",
                    [
                        ("@e7", "An element, by its ref in a snapshot"),
                        ("text=Save", "The element with that name"),
                        ("button[name^=save]", "An element selector; also A B, A > B, :nth(N), :has(S), :not(S), [checked]"),
                        ("@w1, win3", "A window, by its ref or id in a list"),
                        ("title=T, class=C", "A window; also title*=PART, pid=N, focused, or any word of its title or class"),
                        ("ocr=Save, @t3", "Text in the pixels"),
                        ("X,Y", "A point on the screen, or with --space on a screenshot"),
                    ]
                ),
                Table("Options", GlobalOptions),
                "Example:\n  deskctl desktop start\n  deskctl launch --wait galculator\n  deskctl snapshot --app galculator\n  deskctl click @e7",
            ]
        );

    private static (string, string) Row(Command command) => (command.Name, command.Summary);

    private static string Table(string title, IEnumerable<(string Term, string Help)> rows)
    {
        int width = Math.Clamp(rows.Max(row => row.Term.Length), 18, 30);
        return title + ":" + string.Concat(rows.Select(row => $"\n  {row.Term.PadRight(width)}  {row.Help}"));
    }
}
