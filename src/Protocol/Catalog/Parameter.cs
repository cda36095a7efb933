namespace DeskCtl.Protocol;

public enum ParameterKind
{
    Text,
    Number,
    Fraction,
    Flag,

    /// <summary>Milliseconds on the socket; seconds, or a number with a unit, in the CLI.</summary>
    Duration,
    Choice,
    TextList,

    /// <summary>A batch's steps: a JSON list, or the text of one.</summary>
    Steps,
}

/// <summary>One parameter of a command, as read from its request record.</summary>
public sealed partial class Parameter
{
    private readonly bool isNullable;

    internal Parameter(string name, ParameterKind kind, ParameterAttribute declaration, string[] choices, bool isNullable) =>
        (Name, Kind, Declaration, Choices, this.isNullable) = (name, kind, declaration, choices, isNullable);

    /// <summary>The name on the socket.</summary>
    public string Name { get; }

    public ParameterKind Kind { get; }

    public ParameterAttribute Declaration { get; }

    public IReadOnlyList<string> Choices { get; }

    /// <summary>The choice that leaving it out stands for, if one does.</summary>
    public string? DefaultChoice => Kind == ParameterKind.Choice && !isNullable && !Declaration.Required ? Choices[0] : null;

    /// <summary>How the CLI spells it: <c>--max-nodes</c> for an option, <c>TARGET</c> for an argument.</summary>
    public string CliName => Declaration is OptionAttribute option ? option.Flag ?? "--" + Name.Replace('_', '-') : Placeholder;

    /// <summary>How the CLI turns off a flag that is on by default; null for any other parameter.</summary>
    public string? CliNegation => Declaration is OptionAttribute { OnByDefault: true } ? "--no-" + CliName[2..] : null;

    public string Placeholder =>
        Declaration.Placeholder
        ?? Kind switch
        {
            ParameterKind.Choice => string.Join('|', Choices),
            ParameterKind.Number or ParameterKind.Fraction => "N",
            ParameterKind.Duration => "SECONDS",
            _ => Name.ToUpperInvariant(),
        };

    /// <summary>Written by <c>src/Generator</c>.</summary>
    internal static partial Parameter[] Of(Type request);
}
