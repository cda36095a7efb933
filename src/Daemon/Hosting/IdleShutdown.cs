using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Sessions;
using DeskCtl.Daemon.Traces;

namespace DeskCtl.Daemon.Hosting;

/// <summary>Decides when the daemon goes of its own accord: when it is idle, or to make way for another build.</summary>
internal sealed class IdleShutdown(Session session, Lifetime life, Configuration configuration, Tracer tracer) : IDisposable
{
    /// <summary>For a client that has had its answer to hang up, and for one that has connected to ask.</summary>
    private static readonly TimeSpan Grace = TimeSpan.FromMilliseconds(500),
        Poll = TimeSpan.FromMilliseconds(20);

    private readonly HashSet<Connection> visits = [];
    private Timer? idle;
    private bool leaving;

    /// <summary>Whether the daemon goes because it holds nothing, or has left what it holds to its successor.</summary>
    public bool IsLeaving => leaving;

    public Connection Connect()
    {
        lock (visits)
        {
            var connection = new Connection(this);
            visits.Add(connection);
            return connection;
        }
    }

    /// <summary>Counts the idle time from now.</summary>
    public void RestartTimer()
    {
        lock (visits)
        {
            if (life.IsServing && configuration.Settings.IdleExit is { Ticks: > 0 } time)
            {
                (idle ??= new(_ => LeaveIfIdle())).Change(time, Timeout.InfiniteTimeSpan);
            }
        }
    }

    /// <exception cref="DeskCtlException">The call is for another daemon, and has not begun.</exception>
    public async ValueTask AdmitAsync(Connection connection, Caller caller)
    {
        bool foreign = caller.Build is not (null or Product.Build);
        for (var waited = TimeSpan.Zero; foreign && waited < Grace && Busy() is not null; waited += Poll)
        {
            await Task.Delay(Poll);
        }

        lock (visits)
        {
            if (foreign && !leaving)
            {
                if (Busy() is { } why)
                {
                    throw Refusal(
                        $"The session's daemon is of another build ({Product.Version}), and cannot make way while {why}",
                        "Let that end, or run `deskctl daemon stop`.",
                        RpcCodes.Failed
                    );
                }

                Handover.Leave(session);
                Leave();
            }

            connection.HasCalled = !leaving
                ? true
                : throw Refusal(
                    "The daemon is making way for another",
                    "Call again. If this repeats, deskctl and deskctld are of different builds: install both anew.",
                    RpcCodes.Leaving
                );
        }
    }

    public void Dispose() => idle?.Dispose();

    private static DeskCtlException Refusal(string message, string hint, int code) =>
        new(message, new Failure(ErrorKind.SessionMismatch, hint) { Delivered = Delivery.No }) { Code = code };

    private string? Busy()
    {
        lock (visits)
        {
            return visits.Any(connection => connection.HasCalled) ? "it serves another client"
                : tracer.IsRecording ? "it records a trace"
                : null;
        }
    }

    private void LeaveIfIdle()
    {
        lock (visits)
        {
            if (visits.Count > 0 || Busy() is not null || session.HoldsSomething)
            {
                RestartTimer();
            }
            else if (!leaving)
            {
                Leave();
            }
        }
    }

    /// <summary>Those who have just connected are told to call again, where hanging up would leave them in doubt.</summary>
    private void Leave()
    {
        leaving = true;
        life.Withdraw();
        _ = Task.Run(async () =>
        {
            var waited = TimeSpan.Zero;
            do
            {
                await Task.Delay(2 * Poll);
            } while (visits.Count > 0 && (waited += 2 * Poll) < 4 * Grace);

            life.Stop();
        });
    }

    /// <summary>One connection.</summary>
    public sealed class Connection(IdleShutdown shutdown) : IDisposable
    {
        public bool HasCalled { get; set; }

        public void Dispose()
        {
            lock (shutdown.visits)
            {
                shutdown.visits.Remove(this);
                shutdown.RestartTimer();
            }
        }
    }
}
