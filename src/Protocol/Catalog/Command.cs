using System.Text.Json;
using System.Text.Json.Nodes;

namespace DeskCtl.Protocol;

/// <summary>What a command does to the desktop.</summary>
public enum Effect
{
    Reads,

    /// <summary>Changes something, so its failures say whether it was delivered.</summary>
    Acts,
}

/// <summary>Which program answers a command.</summary>
public enum Venue
{
    /// <summary>The daemon, which is started if need be.</summary>
    Daemon,

    /// <summary>The daemon if one runs; the command never starts one.</summary>
    RunningDaemon,

    /// <summary>The client; there is no socket method.</summary>
    Client,
}

/// <summary>The one declaration of a command. The CLI, its help, the socket method and the reference page derive from it.</summary>
public abstract class Command(string name, Effect effect, string summary, string example)
{
    /// <summary>The words as typed, such as <c>get text</c>.</summary>
    public string Name => name;

    public string Method => name.Replace(' ', '-');

    public Effect Effect => effect;

    public string Summary => summary;

    /// <summary>What follows the command's words in a typical call.</summary>
    public string Example => example;

    /// <summary>Another name for it, in the CLI and on the socket.</summary>
    public string? Alias { get; init; }

    public Venue Venue { get; init; }

    /// <summary>Whether the policy lets it pass: it only manages the session, or each of its steps is checked.</summary>
    public bool Exempt { get; init; }

    /// <summary>Whether its output is the notifications that it sends while it runs.</summary>
    public bool Streams { get; init; }

    /// <summary>Whether it needs the caller's whole environment, for the programs that it starts or the models that it asks.</summary>
    public bool UsesEnvironment { get; init; }

    public abstract Type RequestType { get; }

    public abstract Type ReplyType { get; }

    /// <summary>Arguments in order, then options. Read on first use, so that a client pays for one command only.</summary>
    public IReadOnlyList<Parameter> Parameters => field ??= Parameter.Of(RequestType);

    /// <summary>The parameters that a request gives, as the socket takes them.</summary>
    public JsonObject ToJson(Request request)
    {
        var all = JsonSerializer.SerializeToNode(request with { Caller = null }, RequestType, ProtocolJson.Default)!.AsObject();
        return new(
            Parameters
                .Where(parameter =>
                    all[parameter.Name] is { } value
                    && value.GetValueKind() != JsonValueKind.False
                    && !(parameter.DefaultChoice is { } usual && (string?)value == usual)
                )
                .Select(parameter => KeyValuePair.Create(parameter.Name, all[parameter.Name]?.DeepClone()))
        );
    }

    /// <summary>Whether this call changes the desktop, so that the policy rules on it and the audit log has it.</summary>
    public bool IsPolicedAction(Request request) =>
        !Exempt
        && request switch
        {
            MenuRequest { List: true } => false,
            AreaRequest area => area.Raise,
            _ => effect == Effect.Acts,
        };
}

public sealed class Command<TRequest, TReply>(string name, Effect effect, string summary, string example = "")
    : Command(name, effect, summary, example)
    where TRequest : Request
    where TReply : Reply
{
    public override Type RequestType => typeof(TRequest);

    public override Type ReplyType => typeof(TReply);
}
