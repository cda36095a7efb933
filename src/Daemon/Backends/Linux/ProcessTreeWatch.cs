namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>Watches a process and its descendants, such as a browser's pages or a terminal's commands.</summary>
internal sealed class ProcessTreeWatch : IProcessWatch
{
    private readonly int root;
    private readonly Dictionary<int, long> nanoseconds = [];

    public ProcessTreeWatch(int root)
    {
        this.root = root;
        HasRunningThread();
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

    public bool HasRunningThread()
    {
        bool found = false;
        Queue<int> waiting = new([root]);
        while (waiting.TryDequeue(out int pid))
        {
            nanoseconds.TryAdd(pid, 0);
            foreach (int thread in ProcFs.Threads(pid))
            {
                found |= ProcFs.IsRunning(pid, thread);
                ProcFs.ChildrenOf(pid, thread).ForEach(waiting.Enqueue);
            }
        }

        return found;
    }
}
