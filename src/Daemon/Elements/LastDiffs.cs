namespace DeskCtl.Daemon.Elements;

/// <summary>Each app's windows as its last <c>--diff</c> left them, so that the next can tell what the app has changed since.</summary>
internal sealed class LastDiffs(IPrograms programs)
{
    private readonly ConcurrentDictionary<int, IReadOnlyList<Element>> windowsByPid = [];

    public IReadOnlyList<Element>? Of(int? pid) => windowsByPid.GetValueOrDefault(pid ?? 0);

    public void Keep(int pid, IReadOnlyList<Element> windows)
    {
        foreach (int ended in windowsByPid.Keys.Where(known => known != pid && !programs.IsRunning(known)))
        {
            Forget(ended);
        }

        windowsByPid[pid] = windows;
    }

    /// <summary>For when the caller has seen the app anew, or has changed it without asking what changed.</summary>
    public void Forget(int? pid) => windowsByPid.TryRemove(pid ?? 0, out _);
}
