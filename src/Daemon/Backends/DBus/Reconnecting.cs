using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.DBus;

/// <summary>A connection that is made on first use, shared, and made again once it has failed or been lost.</summary>
internal sealed class Reconnecting<T>(Func<Task<T>> connect, Func<T, DBusConnection> connectionOf) : IDisposable
    where T : IDisposable
{
    private readonly Lock gate = new();
    private Task<T>? current;
    private Task? lost;

    public Task<T> GetAsync(CancellationToken cancellation)
    {
        lock (gate)
        {
            if (lost?.IsCompleted != false || current is { IsCompleted: true, IsCompletedSuccessfully: false })
            {
                Dispose();
                current = Task.Run(connect, CancellationToken.None);
                lost = UntilLostAsync(current);
            }

            return current!.WaitAsync(cancellation);
        }
    }

    public void Dispose() =>
        current?.ContinueWith(made => made.Result.Dispose(), default, TaskContinuationOptions.OnlyOnRanToCompletion, TaskScheduler.Default);

    private async Task UntilLostAsync(Task<T> connecting) => await connectionOf(await connecting).DisconnectedAsync();
}
