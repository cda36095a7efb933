namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>How long each of an app's pages has been known. No browser tells a page's age, which is at least that.</summary>
internal sealed class PageAges
{
    private const int MostPages = 1000;

    private readonly ConcurrentDictionary<string, long> firstSeen = new();

    public TimeSpan Of(RemoteObject page)
    {
        if (firstSeen.Count > MostPages)
        {
            firstSeen.Clear();
        }

        return Stopwatch.GetElapsedTime(firstSeen.GetOrAdd(page.Key.Path, Stopwatch.GetTimestamp()));
    }
}
