namespace DeskCtl.Protocol;

/// <summary>The end of an app, during an action on it or a wait.</summary>
/// <param name="Status">Its exit status, or 128 plus the number of the signal that ended it; null if that is not known.</param>
public sealed record AppExit(string App, int Pid, int? Status)
{
    private const int SignalBase = 128,
        LastSignal = 64;

    /// <summary>Whether it is known to have ended of its own accord, and not by a signal.</summary>
    internal bool IsOrderly => Status is >= 0 and <= SignalBase;

    public string ToText() =>
        $"the app {Quoting.Quote(App)} exited"
        + Status switch
        {
            null => "",
            > SignalBase and <= SignalBase + LastSignal => $" with status {Status} (signal {Status - SignalBase})",
            _ => $" with status {Status}",
        };
}
