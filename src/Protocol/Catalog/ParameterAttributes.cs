namespace DeskCtl.Protocol;

/// <summary>What may be secret in a parameter.</summary>
public enum Secrecy
{
    None,
    Text,

    /// <summary>The keys that type a character.</summary>
    Keys,

    /// <summary>The value of a <c>NAME=VALUE</c>.</summary>
    Variable,

    /// <summary>What a field is expected to hold.</summary>
    FieldValue,

    /// <summary>A program's arguments, but for the names of options and of files that exist.</summary>
    Arguments,

    /// <summary>The user, password, query and fragment of a URL.</summary>
    Url,
}

/// <summary>Makes a request's property a parameter of its command.</summary>
[AttributeUsage(AttributeTargets.Property)]
public abstract class ParameterAttribute(string help) : Attribute
{
    public string Help => help;

    /// <summary>How help writes the value, such as <c>TARGET</c>.</summary>
    public string? Placeholder { get; set; }

    public bool Required { get; set; }

    public Secrecy Secrecy { get; set; }

    /// <summary>Whether the CLI deals with it, so that the socket has no such parameter.</summary>
    public bool Local { get; set; }

    public int Min { get; set; } = int.MinValue;

    public int Max { get; set; } = int.MaxValue;

    /// <summary>Another name that the socket accepts.</summary>
    public string? Synonym { get; set; }
}

/// <summary>A parameter that the CLI takes by position.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class ArgumentAttribute : ParameterAttribute
{
    public ArgumentAttribute(int position, string placeholder, string help)
        : base(help)
    {
        Position = position;
        Placeholder = placeholder;
        Required = true;
    }

    public int Position { get; }

    /// <summary>Whether <c>--stdin</c> can supply it.</summary>
    public bool Stdin { get; set; }

    /// <summary>Whether it takes words that look like options, because they are meant for another program.</summary>
    public bool Verbatim { get; set; }
}

/// <summary>A parameter that the CLI takes as <c>--name</c>.</summary>
[AttributeUsage(AttributeTargets.Property)]
public sealed class OptionAttribute(string help) : ParameterAttribute(help)
{
    /// <summary>The CLI's spelling, where it is not the socket's name with dashes.</summary>
    public string? Flag { get; set; }

    public string? ShortFlag { get; set; }

    /// <summary>For a flag that holds unless it is turned off, which the CLI spells <c>--no-name</c>.</summary>
    public bool OnByDefault { get; set; }
}
