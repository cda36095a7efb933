using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Sessions;
using Microsoft.Extensions.Hosting;
using Serilog;

namespace DeskCtl.Daemon.Hosting;

/// <summary>Accepts clients until the host stops, then lets their calls wind up.</summary>
internal sealed class Server(
    IListener listener,
    Connections connections,
    Session session,
    IdleShutdown shutdown,
    Audit audit,
    ClipboardKeeper keeper,
    ILogger log
) : BackgroundService
{
    protected override async Task ExecuteAsync(CancellationToken stoppingToken)
    {
        log.Information(
            "deskctld {Version} serves {Socket} as process {Pid}",
            Product.Version,
            session.Address.SocketPath,
            Environment.ProcessId
        );
        audit.Recover();
        await Handover.TakeAsync(session, listener.FollowsCrash);
        shutdown.RestartTimer();
        using var closing = stoppingToken.Register(listener.Close);
        List<Task> serving = [];
        while (await listener.AcceptAsync() is { } peer)
        {
            serving.RemoveAll(task => task.IsCompleted);
            serving.Add(serving.Count < Limits.Connections ? connections.ServeAsync(peer, stoppingToken) : RefuseAsync(peer));
        }

        await Task.Delay(Timeout.Infinite, stoppingToken).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        await Task.WhenAll(serving);
        if (!shutdown.IsLeaving)
        {
            await keeper.HandOverAsync();
        }

        log.Information("Stopped");
    }

    private static async Task RefuseAsync(IPeer peer)
    {
        using (peer)
        {
            var error = new DeskCtlException(
                $"The daemon already has {Limits.Connections} connections",
                new Failure(ErrorKind.LimitExceeded, "Close some, or send several calls on one.") { Delivered = Delivery.No }
            );
            await peer.Stream.WriteAsync(Wire.Error("null", error)).AsTask().ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }
}

/// <summary>The daemon's life, as the session's commands see it.</summary>
internal sealed class Lifetime(IListener? listener, IHostApplicationLifetime host) : IDaemonLifetime
{
    public bool IsServing => listener is not null;

    public void Withdraw() => listener?.Withdraw();

    public void Stop()
    {
        listener?.Close();
        host.StopApplication();
    }
}
