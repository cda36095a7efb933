namespace DeskCtl.Protocol;

/// <summary>What a command does to the desktop.</summary>
public enum Effect
{
    Reads,

    /// <summary>Changes something, so its failures say whether it was delivered.</summary>
    Acts,
}

/// <summary>What a command can change. The policy, the audit log and MCP's annotations go by this.</summary>
[Flags]
public enum Impact
{
    None = 0,

    /// <summary>Apps, their windows, the focus, the clipboard or the desktop's settings.</summary>
    Apps = 1,

    /// <summary>A file that the caller names.</summary>
    Files = 2,

    /// <summary>Only what is deskctl's own: the daemon, the choice of desktop, a recording or the cache.</summary>
    Session = 4,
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

    /// <summary>All that it can change, with any parameters.</summary>
    public Impact MayChange { get; init; } = effect == Effect.Acts ? Impact.Apps : Impact.None;

    /// <summary>Whether it changes things only by running other commands, each of which the policy rules on.</summary>
    public bool RunsSteps { get; init; }

    /// <summary>Whether it is an action that the policy lets pass: it leaves apps alone, or each of its steps is checked.</summary>
    public bool Exempt => RunsSteps || (effect == Effect.Acts && !MayChange.HasFlag(Impact.Apps));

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
                    && (value.GetValueKind() != JsonValueKind.False || parameter.CliNegation is not null)
                    && !(parameter.DefaultChoice is { } usual && (string?)value == usual)
                )
                .Select(parameter => KeyValuePair.Create(parameter.Name, all[parameter.Name]?.DeepClone()))
        );
    }

    /// <summary>Whether this call changes the desktop, so that the policy rules on it and the audit log has it.</summary>
    public bool IsPolicedAction(Request request) => !RunsSteps && MayChange.HasFlag(Impact.Apps) && !request.LeavesAppsAlone();
}

public sealed class Command<TRequest, TReply>(string name, Effect effect, string summary, string example = "")
    : Command(name, effect, summary, example)
    where TRequest : Request
    where TReply : Reply
{
    public override Type RequestType => typeof(TRequest);

    public override Type ReplyType => typeof(TReply);
}
