using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// The calls of one read or action. Many are in flight at once, each answer is remembered, and all end together
/// when the app falls silent: after that nothing more is sent, so an app that resumes is not acted on late.
/// </summary>
internal sealed class CallBatch : IDisposable
{
    private const int MostInFlight = 2048;

    private readonly AppConnection app;
    private readonly CancellationToken caller;
    private readonly CancellationTokenSource ended;
    private readonly SemaphoreSlim room = new(MostInFlight);
    private readonly ConcurrentDictionary<(AppConnection, string), RemoteObject> remotes = new();
    private long lastHeard;
    private int lengthy;
    private static long calls;

    public CallBatch(AppConnection app, CancellationToken cancellation)
    {
        (this.app, caller) = (app, cancellation);
        ended = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        Ended = ended.Token;
    }

    public static long Calls => Interlocked.Read(ref calls);

    public CancellationToken Ended { get; }

    /// <summary>See <see cref="BulkReader"/>.</summary>
    public Task? BulkRead { get; set; }

    private TimeSpan PatienceLeft =>
        (Volatile.Read(ref lengthy) > 0 ? Limits.LongestRead : Limits.AppSilence) - Stopwatch.GetElapsedTime(Volatile.Read(ref lastHeard));

    public RemoteObject this[AppConnection link, string path] =>
        remotes.GetOrAdd((link, path), static (key, self) => new(self, key.Item1, key.Item2), this);

    public static async Task<T> RunAsync<T>(AppConnection app, Func<CallBatch, Task<T>> work, CancellationToken cancellation)
    {
        using var batch = new CallBatch(app, cancellation);
        return await batch.WatchAsync(work);
    }

    /// <summary>Goes on with the batch of an earlier read that was given the same <see cref="SharedAnswers"/>.</summary>
    public static Task<T> RunAsync<T>(
        AppConnection app,
        SharedAnswers? answers,
        Func<CallBatch, Task<T>> work,
        CancellationToken cancellation
    ) => answers is null ? RunAsync(app, work, cancellation) : answers.Of(app, () => new CallBatch(app, cancellation)).WatchAsync(work);

    public async ValueTask<RemoteObject> FindAsync(AtSpiKey key) =>
        key.Cell is var (row, column)
            ? await this[key.App, key.Path].AskForAsync(Methods.GetAccessibleAt, row, column) ?? this[key.App, "/gone"]
            : this[key.App, key.Path];

    /// <summary>An embedded object, such as a web view's page, may be in another process.</summary>
    public RemoteObject? Find(AppConnection from, ObjectAddress? address) =>
        address is null ? null
        : (address.Bus == from.Name || address.Bus.Length == 0 ? from : from.Owner.LinkTo(address, from)) is { } link
            ? this[link, address.Path]
        : null;

    /// <param name="otherwise">The answer if the object is gone, lacks the method or talks nonsense.</param>
    public async Task<T> CallAsync<T>(
        AppConnection link,
        string path,
        Method method,
        MessageValueReader<T> read,
        T otherwise,
        Arguments? arguments = null
    )
    {
        await room.WaitAsync(Ended);
        Interlocked.Increment(ref calls);
        try
        {
            return link.IsGone ? otherwise : await link.Connection.CallAsync(link.Name, path, method, read, arguments);
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            this[link, path].IsGarbled |= e is DBusReadException;
            return otherwise;
        }
        finally
        {
            Heard();
            room.Release();
        }
    }

    /// <summary>While this call is out, silence is taken for work, for as long as a whole read may last.</summary>
    public async Task<T> BearWithAsync<T>(Task<T> call)
    {
        Interlocked.Increment(ref lengthy);
        try
        {
            return await call;
        }
        finally
        {
            Interlocked.Decrement(ref lengthy);
        }
    }

    public void Heard() => Volatile.Write(ref lastHeard, Stopwatch.GetTimestamp());

    public void Dispose()
    {
        ended.Cancel();
        ended.Dispose();
    }

    private async Task<T> WatchAsync<T>(Func<CallBatch, Task<T>> work)
    {
        async Task<T> RunAsync()
        {
            await app.Identity;
            Heard();
            return await work(this);
        }

        Heard();
        var running = RunAsync();

        // In stretches, since the time allowed shrinks again when a lengthy call returns.
        while (!await ChangeSignal.WaitAsync(running, new[] { PatienceLeft, Limits.AppSilence }.Min(), caller))
        {
            if (PatienceLeft <= TimeSpan.Zero)
            {
                int pid = await app.Pid;
                throw Errors.Unresponsive(app.Identity.IsCompleted ? (await app.Identity).Name : $"process {pid}", pid);
            }
        }

        // Replies complete on the connection's read loop, which the caller must not hold up.
        await Task.Yield();
        return await running;
    }
}
