namespace DeskCtl.Daemon.Calls;

/// <summary>Decides what may be shown of one call's parameters. Typed text is secret until it is known to go into an ordinary field.</summary>
/// <param name="folder">The caller's, if that is known.</param>
internal sealed class Redactor(Command command, Request request, string? folder)
{
    public const string Withheld = "(withheld)";

    /// <summary>A shorter text would be found in words that have nothing to do with it.</summary>
    private const int ShortestScrubbed = 4;

    public bool IsTextPassword { get; private set; }

    /// <summary>An empty field that the text goes into, and that shows only afterwards whether it hides its text.</summary>
    public ElementKey? UnprovenField { get; private set; }

    public bool MayTextBePlain => IsTextPlain || UnprovenField is not null;

    /// <summary>Whether what the call types is known to be no password.</summary>
    public bool IsTextPlain { get; private set; }

    /// <summary>Whether it has text or keys that may have gone into a password field.</summary>
    public bool TypesSecret =>
        !IsTextPlain && request is ActionRequest && Secrets.Exists(secret => secret.Kind is Secrecy.Text or Secrecy.Keys);

    /// <summary>Whether <see cref="ForReplay"/> has taken a password out of a program's arguments.</summary>
    public bool HasDroppedCredential { get; private set; }

    private List<(Secrecy Kind, string Text)> Secrets => field ??= [.. SecretsIn(Given)];

    private JsonObject Given => field ??= command.Parameters.Count == 0 ? [] : command.ToJson(request);

    /// <summary>For whoever has seen where the text goes.</summary>
    public void MarkTextPlain() => IsTextPlain = true;

    /// <summary>For whoever has seen that the text goes into this field, which is not known to be a password's.</summary>
    public void MarkTextFor(Node? field) =>
        (IsTextPlain, UnprovenField) = field?.Has(Traits.MayHideText) == true ? (false, field.Key) : (true, null);

    public void ForgetDestination() => (IsTextPlain, IsTextPassword, UnprovenField) = (false, false, null);

    /// <summary>For whoever has seen a password field that the text goes, or may go, into.</summary>
    public void MarkTextPassword() => (IsTextPlain, IsTextPassword, UnprovenField) = (false, true, null);

    /// <summary>The text for a reply to repeat. Where nothing is known the reply keeps its field, since callers count on that.</summary>
    public string? Echo(string text)
    {
        if (IsTextPlain)
        {
            return text;
        }

        return IsTextPassword ? null : Withheld;
    }

    /// <summary>The parameters with nothing that may be secret, wherever it goes.</summary>
    public JsonObject Args(int longest = int.MaxValue) =>
        Rewritten((parameter, text) => Quoting.Cut(WithoutSecret(parameter, text), longest), longest);

    /// <summary>The same with what a program is started with, without which nobody could approve its start.</summary>
    public JsonObject ArgsToApprove() =>
        Rewritten(
            (parameter, text) => parameter.Declaration.Secrecy is Secrecy.Arguments or Secrecy.Url ? text : WithoutSecret(parameter, text),
            int.MaxValue
        );

    /// <summary>The parameters for a page that people share, which shows text that went into an ordinary field.</summary>
    public JsonObject SharedArgs() => IsTextPlain ? command.ToJson(request) : Args();

    /// <summary>Takes passwords and the values of variables out of parameters that are to be run again.</summary>
    /// <returns>Null if nothing is left to run.</returns>
    public JsonObject? ForReplay(JsonObject args)
    {
        foreach (var parameter in command.Parameters.Where(parameter => args.ContainsKey(parameter.Name)))
        {
            switch (parameter.Declaration.Secrecy)
            {
                case Secrecy.Variable:
                    args[parameter.Name] = new JsonArray([.. TextsOf(args[parameter.Name]).Select(text => (JsonNode)text.Split('=')[0])]);
                    break;
                case Secrecy.Arguments or Secrecy.Url:
                    List<string> given = [.. TextsOf(args[parameter.Name])];
                    var kept = SecretParts.WithoutCredentials(given);
                    HasDroppedCredential = !kept.SequenceEqual(given);
                    args[parameter.Name] =
                        parameter.Kind == ParameterKind.Text ? kept[0] : new JsonArray([.. kept.Select(text => (JsonNode)text)]);
                    break;
                case Secrecy.Text when TypesSecret:
                    args[parameter.Name] = "";
                    break;
                case Secrecy.Keys when TypesSecret:
                    return null;
            }
        }

        return args;
    }

    /// <summary>Takes the call's secrets out of a message.</summary>
    public string Scrub(string message)
    {
        foreach (string secret in IsTextPlain ? [] : Secrets.Select(secret => secret.Text).Where(text => text.Length >= ShortestScrubbed))
        {
            message = message.Replace(secret, Withheld, StringComparison.Ordinal);
            if (secret.Length < message.Length)
            {
                message = message.Replace(Quoting.Quote(secret)[1..^1], Withheld, StringComparison.Ordinal);
            }
        }

        return message;
    }

    private static IEnumerable<string> TextsOf(JsonNode? value) =>
        value switch
        {
            null => [],
            JsonArray list => list.Select(item => (string)item!),
            _ => [(string)value!],
        };

    private IEnumerable<(Secrecy, string)> SecretsIn(JsonObject args) =>
        from parameter in command.Parameters
        where parameter.Kind is ParameterKind.Text or ParameterKind.TextList
        from text in TextsOf(args[parameter.Name])
        let secret = SecretIn(parameter, text)
        where secret is not null
        select (parameter.Declaration.Secrecy, secret);

    private string? SecretIn(Parameter parameter, string text) =>
        parameter.Declaration.Secrecy switch
        {
            Secrecy.Text or Secrecy.FieldValue => text,
            Secrecy.Keys when KeyNames.Types(text, request) => text,
            Secrecy.Variable when text.Split('=', 2) is [_, var value] => value,
            Secrecy.Arguments => SecretParts.InArgument(text, folder),
            Secrecy.Url => SecretParts.InUrl(text),
            Secrecy.None => SecretParts.InSelector(text),
            _ => null,
        };

    private string WithoutSecret(Parameter parameter, string text) =>
        SecretIn(parameter, text) is { } secret ? text[..^secret.Length] + Withheld : text;

    private JsonObject Rewritten(Func<Parameter, string, string> rewrite, int mostItems)
    {
        var args = Given.DeepClone().AsObject();
        foreach (var parameter in command.Parameters.Where(parameter => args.ContainsKey(parameter.Name)))
        {
            if (parameter.Kind == ParameterKind.Text)
            {
                args[parameter.Name] = rewrite(parameter, (string)args[parameter.Name]!);
            }
            else if (parameter.Kind == ParameterKind.TextList)
            {
                var items = TextsOf(args[parameter.Name]).Take(mostItems);
                args[parameter.Name] = new JsonArray([.. items.Select(text => (JsonNode)rewrite(parameter, text))]);
            }
        }

        return args;
    }
}
