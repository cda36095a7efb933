namespace DeskCtl.Daemon.Calls;

/// <summary>What one call looked for, waited on and sent, with the time since it began.</summary>
/// <param name="listener">Is given each new line, in order.</param>
internal sealed class CallLog(TimeProvider time, Redactor redactor, Func<string, Task>? listener)
{
    private const int MostLines = 100,
        LongestLine = 160,
        RepeatsWithin = 3;

    private readonly long start = time.GetTimestamp();
    private readonly List<(long Ms, string Text, int Count)> lines = [];

    public long ElapsedMs => (long)time.GetElapsedTime(start).TotalMilliseconds;

    /// <summary>Completes when the listener has had every line so far.</summary>
    public Task Flushed { get; private set; } = Task.CompletedTask;

    /// <summary>A line that repeats one of the last few is counted there.</summary>
    /// <param name="text">It must quote any text that came from an app.</param>
    public void Add(string text)
    {
        text = Quoting.Cut(redactor.Scrub(text), LongestLine);
        lock (lines)
        {
            int same = lines.FindIndex(Math.Max(lines.Count - RepeatsWithin, 0), line => line.Text == text);
            if (same >= 0)
            {
                lines[same] = (lines[same].Ms, text, lines[same].Count + 1);
                return;
            }

            if (lines.Count == MostLines)
            {
                // The start and the end tell the most.
                lines.RemoveAt(MostLines / 2);
            }

            lines.Add((ElapsedMs, text, 1));
            if (listener is not null)
            {
                Flushed = TellAsync(Flushed, Format(lines[^1]));
            }
        }
    }

    /// <summary>Tells the listener how the call ended.</summary>
    public void End(string outcome)
    {
        lock (lines)
        {
            if (listener is not null)
            {
                Flushed = TellAsync(Flushed, Format((ElapsedMs, $"ended: {outcome}", 1)));
            }
        }
    }

    public List<string> Lines(int last = MostLines)
    {
        lock (lines)
        {
            return [.. lines.TakeLast(last).Select(Format)];
        }
    }

    private static string Format((long Ms, string Text, int Count) line) =>
        $"{line.Ms} ms {line.Text}" + (line.Count > 1 ? $" ({line.Count} times)" : "");

    private async Task TellAsync(Task earlier, string line)
    {
        await earlier;
        await listener!(line);
    }
}
