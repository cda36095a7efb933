namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Watches a process and its descendants, such as a browser's pages or a terminal's commands.</summary>
internal sealed class ProcessTreeWatch : IProcessWatch
{
    private readonly int root;
    private readonly Dictionary<int, long> nanoseconds = [];

    public ProcessTreeWatch(int root)
    {
        this.root = root;
        FindThreads();
    }

    // One call for each process, where reading the threads takes two files for each.
    public TimeSpan ProcessorTime()
    {
        foreach (int pid in nanoseconds.Keys.ToList())
        {
            // One that has ended keeps its share.
            nanoseconds[pid] = Posix.ProcessorTime(pid) ?? nanoseconds[pid];
        }

        return TimeSpan.FromTicks(nanoseconds.Values.Sum() / TimeSpan.NanosecondsPerTick);
    }

    public bool HasRunningThread() => FindThreads().Exists(each => ProcFs.IsRunning(each.Pid, each.Thread));

    /// <summary>Any process that is new counts towards the processor time from now on.</summary>
    private List<(int Pid, int Thread)> FindThreads()
    {
        List<(int, int)> threads = [];
        Queue<int> waiting = new([root]);
        while (waiting.TryDequeue(out int pid))
        {
            nanoseconds.TryAdd(pid, 0);
            foreach (int thread in ProcFs.Threads(pid))
            {
                threads.Add((pid, thread));
                ProcFs.ChildrenOf(pid, thread).ForEach(waiting.Enqueue);
            }
        }

        return threads;
    }
}
