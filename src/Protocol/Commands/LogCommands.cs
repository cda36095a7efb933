namespace DeskCtl.Protocol;

public sealed record LogsRequest : Request
{
    [Option("How many calls to show (default 10)", Min = 1)]
    public int? Last { get; init; }
}

/// <summary>The notification that <c>--verbose</c> asks for.</summary>
public sealed record LogLine(string Log) : Reply
{
    public override string ToText() => Log;
}

/// <param name="Time">When it began, in UTC.</param>
/// <param name="Args">Its parameters as JSON, without typed and clipboard text.</param>
/// <param name="Outcome"><c>ok</c>, an error kind, or <c>running</c>.</param>
public sealed record LoggedCall(string Time, string Command, string Args, string Outcome, long ElapsedMs, IReadOnlyList<string> Log)
{
    public string ToText() => string.Join("\n  ", [$"{Time} {Command} {Args}: {Outcome}, {ElapsedMs} ms", .. Log]);
}

/// <param name="Calls">Oldest first.</param>
public sealed record LogsReply(IReadOnlyList<LoggedCall> Calls) : Reply
{
    public override string ToText() => Calls.Count == 0 ? "no calls" : string.Join('\n', Calls.Select(call => call.ToText()));
}
