namespace DeskCtl.Protocol;

[JsonConverter(typeof(SnakeCaseEnum<ErrorKind>))]
public enum ErrorKind
{
    Internal,
    SelectorNotFound,
    SelectorAmbiguous,
    SelectorInvalid,
    Timeout,
    NotFound,
    StaleRef,
    NotActionable,
    NoEffect,
    Unsupported,
    AppUnresponsive,
    AccessibilityUnavailable,
    DisplayUnavailable,
    SessionMismatch,
    InvalidArgument,
    LimitExceeded,
    Denied,
    IoError,
    ProviderError,

    /// <summary>Only in a timeout's last observation.</summary>
    WindowNotFocused,
}

/// <summary>Whether a failed action reached the app.</summary>
[JsonConverter(typeof(SnakeCaseEnum<Delivery>))]
public enum Delivery
{
    /// <summary>The app got nothing, so it is safe to retry.</summary>
    No,

    /// <summary>It may have arrived, or only steps towards it were sent, such as a scroll or the click that opens a menu.</summary>
    Unknown,
    Yes,
}

/// <summary>The <c>data</c> of a failed call.</summary>
/// <param name="Hint">The next thing to try.</param>
public sealed record Failure(ErrorKind Kind, string Hint)
{
    /// <summary>The cause, as the platform gave it.</summary>
    public string? Detail { get; init; }

    public Delivery? Delivered { get; init; }

    public string? Selector { get; init; }

    /// <summary>The rule by which the selector was read.</summary>
    public string? Mode { get; init; }

    public IReadOnlyList<Candidate>? Candidates { get; init; }

    public string? Message { get; init; }

    public int? Position { get; init; }

    public string? Wait { get; init; }

    public int? TimeoutMs { get; init; }

    public int? PollMs { get; init; }

    public Failure? LastObservation { get; init; }

    public WindowInfo? Window { get; init; }

    public int? Pid { get; init; }

    public string? Reason { get; init; }

    public string? Expected { get; init; }

    public string? Actual { get; init; }

    public bool? Healthy { get; init; }

    public IReadOnlyList<Check>? Checks { get; init; }

    public AppExit? Exited { get; init; }

    /// <summary>For a batch that stopped: the steps that ran, the last of which failed.</summary>
    public IReadOnlyList<StepResult>? Results { get; init; }

    public int? Total { get; init; }

    public int? Succeeded { get; init; }

    public int? Failed { get; init; }

    public Changes? Changes { get; init; }

    public bool? Quiet { get; init; }

    /// <summary>For a caller in text mode: what it prints on standard output before the error.</summary>
    public string? Text { get; init; }

    /// <summary>The last few lines of the call's log.</summary>
    public IReadOnlyList<string>? Log { get; init; }

    /// <summary>What text mode prints on standard error.</summary>
    public string ToText(string error) => string.Join('\n', Lines(error));

    private IEnumerable<string> Lines(string error)
    {
        yield return $"error: {error} ({Names.Of(Kind)}{(Delivered is Delivery.Unknown or Delivery.Yes ? ", delivered: " + Names.Of(Delivered.Value) : "")})";
        if (Detail is not null)
        {
            yield return "detail: " + Quoting.Quote(Detail);
        }

        foreach (var candidate in Candidates ?? LastObservation?.Candidates ?? [])
        {
            yield return "  " + candidate.ToText();
        }

        if (Exited is not null)
        {
            yield return "note: " + Exited.ToText();
        }

        yield return "hint: " + Hint;
        foreach (string line in Log ?? [])
        {
            yield return "log: " + line;
        }
    }
}
