using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Sessions;
using DeskCtl.Daemon.Windows;
using Serilog;

namespace DeskCtl.Daemon.Hosting;

/// <summary>What is kept from one call to the next on a connection.</summary>
internal sealed class ClientState
{
    /// <summary>It has started a private desktop and not stopped it, so it must reach no other.</summary>
    public bool StartedDesktop { get; set; }
}

/// <summary>Makes a call of a request, from a client or from a step of another call, and words its failure.</summary>
internal sealed class Dispatcher(
    Router router,
    Session session,
    PolicyFilter policy,
    DefaultScope scope,
    InputLock inputLock,
    IReadFinisher readFinisher,
    TimeProvider time,
    ILogger log
)
{
    private const int LogLinesOfFailure = 4;

    /// <param name="turn">What must end before it may start.</param>
    /// <exception cref="DeskCtlException">Every failure.</exception>
    public async Task<Reply> RunAsync(
        Command command,
        Request request,
        Caller caller,
        ClientState client,
        Func<Reply, Task> notify,
        Task turn,
        CancellationToken cancellation
    )
    {
        // The call before it on this connection may be the one that sets the scope.
        await turn.WaitAsync(cancellation).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        request = scope.AppliedTo(command, request);
        return await RunAsync(NewCall(command, request, caller, client, notify, cancellation), request, client, turn);
    }

    private Call NewCall(
        Command command,
        Request request,
        Caller caller,
        ClientState client,
        Func<Reply, Task> notify,
        CancellationToken cancellation
    )
    {
        var redactor = new Redactor(command, request, caller.Cwd);
        GuardedDesktop Connect(Call call) =>
            policy.Guard(session.Connect(client.StartedDesktop ? caller with { PrivateDesktop = true } : caller), call);

        async Task<Reply> RunStepAsync(Call parent, Command inner, Request parameters)
        {
            parameters = scope.AppliedTo(inner, parameters);
            var step = NewCall(inner, parameters, caller, client, notify, cancellation);
            step.IsForModel = parent.IsForModel;
            step.BeforeActing.AddRange(parent.BeforeActing);
            parent.Log.Add($"running {inner.Name}");
            await parent.Log.Flushed;
            try
            {
                return await RunAsync(step, parameters, client, Task.CompletedTask);
            }
            finally
            {
                parent.Delivery.Include(step.Delivery);
            }
        }

        return new(command, caller, Connect, cancellation)
        {
            Time = time,
            Lock = inputLock,
            ReadFinisher = readFinisher,
            Redactor = redactor,
            Log = new(time, redactor, caller.Verbose ? line => notify(new LogLine(line)) : null),
            Via = (request as ActionRequest)?.Via ?? Via.Auto,
            Notify = notify,
            RunStep = RunStepAsync,
        };
    }

    private async Task<Reply> RunAsync(Call call, Request request, ClientState client, Task turn)
    {
        try
        {
            await turn.WaitAsync(call.Cancellation);
            var reply = await router.RunAsync(call, request);
            if (call.Command == Catalog.DesktopStart || call.Command == Catalog.DesktopStop)
            {
                client.StartedDesktop = call.Command == Catalog.DesktopStart;
            }

            return reply;
        }
        catch (Exception e)
        {
            var error = await ShellCover.ExplainAsync(call, Explain(e, call));
            throw error.With(
                error.Failure with
                {
                    Delivered = call.Command.Effect == Effect.Acts ? call.Delivery.State : error.Failure.Delivered,
                    Hint = call.Delivery.IsOnlyPrepared
                        ? $"{error.Failure.Hint.TrimEnd('.')}. Only steps towards the action were sent."
                        : error.Failure.Hint,
                    Log = call.Log.Lines(LogLinesOfFailure) is [_, ..] lines ? lines : null,
                }
            );
        }
        finally
        {
            await call.Log.Flushed;
        }
    }

    private DeskCtlException Explain(Exception e, Call call)
    {
        if (e is DeskCtlException known)
        {
            return known;
        }

        if (e is OperationCanceledException && call.Cancellation.IsCancellationRequested)
        {
            return new(
                ErrorKind.IoError,
                "The call was cancelled, or the daemon is stopping",
                "Call again; that starts a daemon if need be."
            )
            {
                Code = RpcCodes.Cancelled,
            };
        }

        log.Error("{Method} failed unexpectedly: {Cause}", call.Command.Method, call.Redactor.Scrub(e.ToString()));
        string hint = $"This is a bug in deskctl; please report it with {Quoting.Path(session.Address.LogFile)}.";
        return new(ErrorKind.Internal, $"{call.Command.Name} failed unexpectedly", hint, call.Redactor.Scrub(e.Message))
        {
            Code = RpcCodes.Internal,
        };
    }
}
