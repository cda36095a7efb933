namespace DeskCtl.UnitTests.InMemory;

/// <summary>
/// One thread and a clock that jumps to the next timer whenever nothing else can run. So a wait of seconds takes no time,
/// and the same seed gives the same interleaving.
/// </summary>
internal sealed class VirtualTime : TimeProvider
{
    private readonly PriorityQueue<Action, (long Due, long Order)> agenda = new();
    private long now = TimeSpan.TicksPerDay,
        order;

    /// <summary>Raised after each piece of work, for observers of what holds at every moment.</summary>
    public event Action Stepped;

    public override long TimestampFrequency => TimeSpan.TicksPerSecond;

    public override long GetTimestamp() => now;

    public override DateTimeOffset GetUtcNow() => DateTimeOffset.UnixEpoch.AddTicks(now);

    public override ITimer CreateTimer(TimerCallback callback, object state, TimeSpan dueTime, TimeSpan period)
    {
        var timer = new OneShot(this, () => callback(state));
        timer.Change(dueTime, period);
        return timer;
    }

    public Task Delay(int ms) => Task.Delay(TimeSpan.FromMilliseconds(ms), this);

    public void After(TimeSpan wait, Action work)
    {
        lock (agenda)
        {
            agenda.Enqueue(work, (now + wait.Ticks, order++));
            Monitor.Pulse(agenda);
        }
    }

    public void Run(Func<Task> work)
    {
        var outer = SynchronizationContext.Current;
        SynchronizationContext.SetSynchronizationContext(new Context(this));
        try
        {
            var running = work();
            while (!running.IsCompleted)
            {
                Next()();
                Stepped?.Invoke();
            }

            running.GetAwaiter().GetResult();
        }
        finally
        {
            SynchronizationContext.SetSynchronizationContext(outer);
        }
    }

    private Action Next()
    {
        lock (agenda)
        {
            // Only work on another thread, such as OCR, can still add to an empty agenda.
            Assert.True(agenda.Count > 0 || Monitor.Wait(agenda, TimeSpan.FromSeconds(30)), "Every call waits for another");
            agenda.TryDequeue(out var work, out var when);
            now = Math.Max(now, when.Due);
            return work;
        }
    }

    private sealed class Context(VirtualTime time) : SynchronizationContext
    {
        public override void Post(SendOrPostCallback d, object state) => time.After(TimeSpan.Zero, () => d(state));
    }

    private sealed class OneShot(VirtualTime time, Action fire) : ITimer
    {
        private int version;

        public bool Change(TimeSpan dueTime, TimeSpan period)
        {
            int current = ++version;
            if (dueTime >= TimeSpan.Zero)
            {
                time.After(
                    dueTime,
                    () =>
                    {
                        if (current == version)
                        {
                            fire();
                        }
                    }
                );
            }

            return true;
        }

        public void Dispose() => version++;

        public ValueTask DisposeAsync()
        {
            Dispose();
            return default;
        }
    }
}
