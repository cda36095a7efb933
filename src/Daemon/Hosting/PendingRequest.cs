namespace DeskCtl.Daemon.Hosting;

/// <summary>A request that has been read and not yet answered.</summary>
/// <param name="turn">What must end before it may start.</param>
internal sealed class PendingRequest(RequestLine incoming, Task turn, CancellationToken connection) : IDisposable
{
    private readonly CancellationTokenSource cancellation = CancellationTokenSource.CreateLinkedTokenSource(connection);
    private readonly TaskCompletionSource answered = new(TaskCreationOptions.RunContinuationsAsynchronously);

    public RequestLine Incoming => incoming;

    public Task Turn => turn;

    public Task Answered => answered.Task;

    public CancellationToken Cancellation => cancellation.Token;

    public void Cancel()
    {
        lock (answered)
        {
            if (!Answered.IsCompleted)
            {
                _ = cancellation.CancelAsync();
            }
        }
    }

    public void Dispose()
    {
        lock (answered)
        {
            answered.TrySetResult();
            cancellation.Dispose();
        }
    }
}
