using System.CommandLine;
using System.CommandLine.Parsing;
using Command = DeskCtl.Protocol.Command;

namespace DeskCtl.Client.Parsing;

/// <summary>Reads a command's options and arguments into values under their socket names.</summary>
internal sealed class ParameterBinder(Command command, Stream standardInput)
{
    private readonly Dictionary<string, object> values = [];

    public Dictionary<string, object> Bind(List<string> words)
    {
        int dashes = words.IndexOf("--");
        List<Parameter> arguments = [.. command.Parameters.Where(parameter => parameter.Declaration is ArgumentAttribute)];
        var positional = dashes < 0 ? words : words[..dashes];
        if (positional.Exists(word => word.StartsWith('-')))
        {
            positional = BindOptions(positional, arguments);
        }

        BindArguments(dashes < 0 ? positional : [.. positional, .. words[(dashes + 1)..]], arguments);
        if (
            command.Parameters.FirstOrDefault(parameter => parameter.Declaration.Required && !values.ContainsKey(parameter.Name)) is
            { } missing
        )
        {
            throw Usage.Error(command, $"{missing.CliName} is missing");
        }

        return values;
    }

    private static bool LooksLikeOption(string word) => word is ['-', not (>= '0' and <= '9' or '.' or ' '), ..];

    /// <returns>The words that are not options.</returns>
    private List<string> BindOptions(List<string> words, List<Parameter> arguments)
    {
        // Only the tokens are used, and the library's own conversion starts the reflection machinery.
        static string[] Unconverted(ArgumentResult _) => [];

        var others = new Argument<string[]>("words") { CustomParser = Unconverted };

        var grammar = new System.CommandLine.Command("deskctl") { others };
        List<(Parameter Parameter, Option Option)> options = [];
        foreach (var parameter in command.Parameters)
        {
            Option? option = parameter.Declaration switch
            {
                ArgumentAttribute { Stdin: true } => Flag("--stdin"),
                OptionAttribute declared when parameter.Kind == ParameterKind.Flag => Flag(parameter.CliName, declared.ShortFlag),
                OptionAttribute => new Option<string[]>(parameter.CliName) { Arity = ArgumentArity.OneOrMore, CustomParser = Unconverted },
                _ => null,
            };
            if (option is not null)
            {
                grammar.Options.Add(option);
                options.Add((parameter, option));
            }

            if (parameter.CliNegation is { } negation)
            {
                options.Add((parameter, Flag(negation)));
                grammar.Options.Add(options[^1].Option);
            }
        }

        // By default a word that starts with @ would be read as a file of arguments.
        // A first word in square brackets would be taken for a directive, so a blank one leads.
        var result = grammar.Parse(
            ["", .. words],
            new ParserConfiguration { ResponseFileTokenReplacer = null, EnablePosixBundling = false }
        );
        List<string> positional =
        [
            .. result.GetResult(others)?.Tokens.Skip(1).Select(token => token.Value) ?? [],
            .. result.UnmatchedTokens,
        ];
        int verbatimFrom = arguments.FindIndex(argument => argument.Declaration is ArgumentAttribute { Verbatim: true });
        if (positional.Take(verbatimFrom < 0 ? positional.Count : verbatimFrom).FirstOrDefault(LooksLikeOption) is { } unknown)
        {
            string suggestion = Spelling.Suggest(
                unknown,
                [.. options.Select(pair => pair.Option.Name), "--json", "--session", "--socket", "--help"]
            );
            throw Usage.Error(
                command,
                $"{command.Name} has no option {Quoting.Quote(unknown)}",
                suggestion.Length == 0 && arguments.Count > 0 ? "Put -- before an argument that starts with a dash. " : suggestion
            );
        }

        foreach (var (parameter, option) in options)
        {
            if (result.GetResult(option) is not { Implicit: false } given)
            {
                continue;
            }

            if (parameter.Declaration is ArgumentAttribute)
            {
                arguments.Remove(parameter);
                values[parameter.Name] = TextInput.Read(command, standardInput, "Standard input");
            }
            else if (option.Name == parameter.CliNegation)
            {
                values[parameter.Name] = false;
            }
            else if (parameter.Kind != ParameterKind.Flag && given.Tokens.Count < given.IdentifierTokenCount)
            {
                throw Usage.Error(command, $"{option.Name} needs a value");
            }
            else
            {
                values[parameter.Name] = Convert(parameter, [.. given.Tokens.Select(token => token.Value)]);
            }
        }

        return result.Errors.Count > 0 ? throw Usage.Error(command, result.Errors[0].Message) : positional;
    }

    private static Option<bool> Flag(string name, string? alias = null) =>
        new(name, alias is null ? [] : [alias]) { Arity = ArgumentArity.Zero };

    /// <summary>Required arguments are served first, so <c>type hello</c> gives its one word to TEXT and not to the optional TARGET.</summary>
    private void BindArguments(List<string> words, List<Parameter> arguments)
    {
        int spare = words.Count - arguments.Count(argument => argument.Declaration.Required),
            next = 0;
        foreach (var argument in arguments)
        {
            int least = argument.Declaration.Required ? 1 : 0;
            int extra = Math.Clamp(spare, 0, argument.Kind == ParameterKind.TextList ? int.MaxValue : 1 - least);
            int count = Math.Min(least + extra, words.Count - next);
            if (count > 0)
            {
                values[argument.Name] = Convert(argument, [.. words.GetRange(next, count)]);
            }

            next += count;
            spare -= extra;
        }

        if (next < words.Count)
        {
            throw Usage.Error(
                command,
                $"Unexpected argument {Quoting.Quote(words[next])}",
                arguments.Count > 0 ? "Quote text that has spaces. " : ""
            );
        }
    }

    private object Convert(Parameter parameter, string[] words)
    {
        DeskCtlException Wrong(string wanted) => Usage.Error(command, $"{parameter.CliName} takes {wanted}, not {Quoting.Quote(words[0])}");

        return parameter.Kind switch
        {
            ParameterKind.Flag => true,
            ParameterKind.TextList => words,
            _ when words.Length > 1 => throw Usage.Error(command, $"{parameter.CliName} was given more than once"),
            ParameterKind.Number => int.TryParse(words[0], NumberStyles.AllowLeadingSign, CultureInfo.InvariantCulture, out int number)
                ? number
                : throw Wrong("a whole number"),
            ParameterKind.Fraction => double.TryParse(words[0], NumberStyles.Float, CultureInfo.InvariantCulture, out double real)
            && double.IsFinite(real)
                ? real
                : throw Wrong("a number"),
            ParameterKind.Duration => Durations.ToMilliseconds(words[0]) ?? throw Wrong("seconds such as 1.5, or a time such as 500ms"),
            ParameterKind.Choice => parameter.Choices.FirstOrDefault(choice => choice.Equals(words[0], StringComparison.OrdinalIgnoreCase))
                ?? throw Wrong(string.Join(", ", parameter.Choices.SkipLast(1)) + " or " + parameter.Choices[^1]),
            _ => words[0],
        };
    }
}
