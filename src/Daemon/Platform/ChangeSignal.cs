namespace DeskCtl.Daemon.Platform;

/// <summary>Says that something on the desktop changed, and not what: a fresh read decides.</summary>
internal sealed class ChangeSignal
{
    private TaskCompletionSource next = Fresh();

    public Task Next => Volatile.Read(ref next).Task;

    /// <summary>Whether the task ended within the time.</summary>
    public static Task<bool> WaitAsync(Task task, TimeSpan most, CancellationToken cancellation) =>
        WaitAsync(task, most, TimeProvider.System, cancellation);

    public static async Task<bool> WaitAsync(Task task, TimeSpan most, TimeProvider time, CancellationToken cancellation)
    {
        await task.WaitAsync(most > TimeSpan.Zero ? most : TimeSpan.Zero, time, cancellation)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        cancellation.ThrowIfCancellationRequested();
        return task.IsCompleted;
    }

    public void Pulse() => Interlocked.Exchange(ref next, Fresh()).SetResult();

    private static TaskCompletionSource Fresh() => new(TaskCreationOptions.RunContinuationsAsynchronously);
}
