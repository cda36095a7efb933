namespace DeskCtl.Protocol;

public sealed record BatchRequest : Request
{
    [Argument(
        0,
        "JSON",
        """The steps, as [{"command":"click","args":{"selector":"@e1"}}]; - reads them from standard input""",
        Required = false,
        Synonym = "commands"
    )]
    public JsonElement? Steps { get; init; }

    [Option("Read the steps from this file", Placeholder = "PATH", Local = true)]
    public string? File { get; init; }

    [Option("Stop and fail at a step that fails (the default). Turned off, every step runs and the batch succeeds", OnByDefault = true)]
    public bool? StopOnError { get; init; }

    [Option("Report what the steps changed, once, at the end")]
    public bool Diff { get; init; }

    [Option("Print no line for an action or wait that went as asked, except the last")]
    public bool Quiet { get; init; }
}

/// <param name="Data">The step's reply, or its failure.</param>
public sealed record StepResult(
    string Command,
    bool Success,
    JsonElement Data,
    [property: JsonIgnore(Condition = JsonIgnoreCondition.Never)] string? Error
)
{
    public string ToText() => ToText(reply => reply.ToText());

    /// <summary>Null if it failed.</summary>
    public Reply? ToReply() =>
        Success ? (Reply?)Data.Deserialize(Catalog.All.First(command => command.Method == Command).ReplyType, ProtocolJson.Default) : null;

    internal string ToText(Func<Reply, string> textOf) =>
        ToReply() is { } reply ? textOf(reply) : Data.Deserialize(ProtocolJson.Default.Failure)!.ToText(Error!);
}

/// <param name="Total">The steps that it was given, run or not.</param>
public sealed record BatchReply(IReadOnlyList<StepResult> Results, int Total, int Succeeded, int Failed) : Reply
{
    /// <summary>What all the steps together changed.</summary>
    public Changes? Changes { get; init; }

    /// <summary>What the apps changed by themselves between their last diff and the batch, if anything.</summary>
    public Changes? EarlierChanges { get; init; }

    /// <summary>False if an app was still at work or changing when the time was up.</summary>
    public bool? Settled { get; init; }

    /// <summary>Why the changes are missing, if they were asked for.</summary>
    public string? Note { get; init; }

    /// <summary>True if the text leaves out the steps that went as asked. All are in <c>results</c>.</summary>
    public bool? Quiet { get; init; }

    public override string ToText() => ToText(reply => reply.ToText());

    /// <summary>What the steps of a batch that stopped did; null for the failure of any other command.</summary>
    public static BatchReply? In(Failure failure) =>
        failure is { Results: { } results, Total: { } total, Succeeded: { } succeeded, Failed: { } failed }
            ? new(results, total, succeeded, failed) { Changes = failure.Changes, Quiet = failure.Quiet }
            : null;

    internal string ToText(Func<Reply, string> textOf) =>
        string.Join(
            '\n',
            [
                .. Enumerable
                    .Range(0, Results.Count)
                    .Where(IsPrinted)
                    .Select(index => $"{index + 1}. {Results[index].ToText(textOf).Replace("\n", "\n   ")}"),
                .. Changes.Lines(Changes, EarlierChanges, Settled),
                .. Note is null ? Array.Empty<string>() : ["note: " + Note],
                $"{Succeeded} of {Total} succeeded" + (Results.Count < Total ? $", {Total - Results.Count} not run" : ""),
            ]
        );

    /// <summary>The step before a failure often tells its cause.</summary>
    private bool IsPrinted(int index) =>
        Quiet != true
        || index == Results.Count - 1
        || !Results[index + 1].Success
        || Results[index].ToReply() is not (ActionReply { HasMoreToTell: false } or WaitReply { Note: null, Exited: null });
}

public sealed record TraceStopRequest : Request
{
    [Option(
        "FILE.html for a page with pictures, FILE.json for a batch that replays it (default: keep nothing)",
        Placeholder = "FILE",
        Synonym = "path"
    )]
    public string? Out { get; init; }

    [Option("Replace a file of any kind")]
    public bool Force { get; init; }
}

/// <param name="Withheld">How many steps had their text left out, because it may be a password.</param>
public sealed record TraceReply(bool Recording, int Steps, string? Out = null, int? Withheld = null) : Reply
{
    public override string ToText() =>
        Recording
            ? "recording"
            : $"{Steps} steps "
                + (Out is null ? "dropped" : "in " + Quoting.Path(Out))
                + (Withheld is null ? "" : $"; the text of {Withheld} is left out");
}

public sealed record McpRequest : Request
{
    [Option("Give it a private desktop, which ends with it")]
    public bool Desktop { get; init; }

    [Option("Print the entry for that host's config file instead")]
    public McpHost? PrintConfig { get; init; }
}

[JsonConverter(typeof(SnakeCaseEnum<McpHost>))]
public enum McpHost
{
    Claude,
    Codex,
    Cursor,
    Gemini,
    Opencode,
    Vscode,
    Windsurf,
    Zed,
}

[JsonConverter(typeof(SnakeCaseEnum<SchemaFormat>))]
public enum SchemaFormat
{
    Openrpc,
    Openai,
    Anthropic,
}

public sealed record SchemaRequest : Request
{
    [Option("An OpenRPC document (the default), or a list of tools with one for each socket method")]
    public SchemaFormat Format { get; init; }
}

/// <summary>A document whose shape someone else defines. A list of tools is under <c>tools</c>.</summary>
public sealed record DocumentReply : Reply
{
    [JsonExtensionData]
    public Dictionary<string, JsonElement> Members { get; set; } = [];

    public override string ToText() =>
        Wire.Text(
            Members.TryGetValue("tools", out var tools)
                ? JsonArray.Create(tools)!
                : JsonSerializer.SerializeToNode(this, ProtocolJson.Default.DocumentReply)!,
            indented: true
        );
}

/// <param name="Parameters">A JSON Schema.</param>
public sealed record ToolInfo(string Name, string Description, JsonElement Parameters);

/// <param name="Instructions">For the system prompt.</param>
public sealed record ToolsReply(string Instructions, IReadOnlyList<ToolInfo> Tools) : Reply
{
    public override string ToText() => string.Join('\n', Tools.Select(tool => $"{tool.Name}: {tool.Description}"));
}

public sealed record ToolCallRequest : Request
{
    [Argument(0, "NAME", "The tool")]
    public required string Name { get; init; }

    [Argument(1, "JSON", "Its arguments, as the text of an object", Required = false, Secrecy = Secrecy.Text)]
    public string? Arguments { get; init; }
}

public sealed record MoreRequest : Request
{
    [Argument(0, "PART", "The number that a cut result gave", Min = 1)]
    public required int Part { get; init; }
}

public sealed record ToolImage(string MediaType, string Base64);

/// <summary>What to send back to the model, whether the tool succeeded or not.</summary>
public sealed record ToolCallReply(string Text, bool IsError, IReadOnlyList<ToolImage> Images) : Reply
{
    public override string ToText() => Text;
}

public sealed record SkillRequest : Request
{
    [Argument(0, "NAME", "One of your own guides, or list (default: the guide to deskctl)", Required = false)]
    public string? Name { get; init; }
}

public sealed record SkillInfo(string Name, string Description);

public sealed record SkillReply(string? Name, string? Text, IReadOnlyList<SkillInfo>? Skills = null) : Reply
{
    public override string ToText() =>
        Text?.TrimEnd() ?? string.Join('\n', Skills!.Select(skill => $"{Quoting.Word(skill.Name)} {Quoting.Quote(skill.Description)}"));
}

public sealed record AgentRequest : Request
{
    [Argument(0, "TASK", "What to get done")]
    public required string Task { get; init; }

    [Option("Give up after this many commands (default 30)", Min = 1, Max = Limits.BatchSteps)]
    public int? MaxSteps { get; init; }

    [Option("Use this model only (default: those of DESKCTL_AI_PROVIDERS, in turn)", Placeholder = "PROVIDER/MODEL")]
    public string? Model { get; init; }

    [Option("How long each of the model's answers may take (default 60)", Flag = "--timeout", Min = 1, Max = Limits.TimeoutMs)]
    public int? TimeoutMs { get; init; }
}

public sealed record AgentStep(string Command, bool Success, string? Error);

/// <param name="Cached">The part of the input that the provider had cached.</param>
public sealed record TokenCounts(long Input, long Cached, long Output);

/// <param name="Answer">The model's own account, which nothing has checked.</param>
/// <param name="BytesRead">The text of all the tools' results.</param>
/// <param name="Tokens">Of all turns together, if the provider tells them.</param>
public sealed record AgentReply(string Answer, string Model, IReadOnlyList<AgentStep> Steps, int BytesRead = 0, TokenCounts? Tokens = null)
    : Reply
{
    public override string ToText() =>
        string.Join(
            '\n',
            [
                .. Steps.Select((step, index) => $"{index + 1}. {Quoting.Word(step.Command)}" + (step.Success ? "" : ": " + step.Error)),
                .. Tokens is null ? [] : new[] { $"tokens: {Tokens.Input} in ({Tokens.Cached} cached), {Tokens.Output} out" },
                $"{Quoting.Path(Model)} says {Quoting.Quote(Answer)}",
            ]
        );
}
