using PolyType;
using Serilog;
using StreamJsonRpc;

namespace DeskCtl.Daemon.Hosting;

/// <summary>Runs the calls that arrive on a connection.</summary>
internal sealed partial class Connections(Dispatcher dispatcher, IdleShutdown shutdown, MemoryTrimmer trimmer, ILogger log)
{
    /// <summary>Worked out once, since reflection on each connection would cost more than many calls do.</summary>
    private static readonly RpcTargetMetadata Methods = RpcTargetMetadata.FromShape<RpcTarget>();

    public async Task ServeAsync(IPeer peer, CancellationToken stopping)
    {
        using (peer)
        {
            using var connection = shutdown.Connect();
            using var lines = new LineHandler(peer, stopping);
            var client = new ClientState();
            using var rpc = new JsonRpc(lines) { SynchronizationContext = null };
            rpc.AddLocalRpcTarget(Methods, new RpcTarget(exchange => RunAsync(exchange, peer, lines, connection, client)), options: null);
            rpc.StartListening();
            await rpc.Completion.ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            if (rpc.Completion.Exception is { } error)
            {
                log.Warning(error, "A connection failed");
            }
        }
    }

    /// <returns>The <see cref="Reply"/> or the <see cref="DeskCtlException"/>.</returns>
    private async Task<object> RunAsync(
        PendingRequest exchange,
        IPeer peer,
        LineHandler lines,
        IdleShutdown.Connection connection,
        ClientState client
    )
    {
        var (command, request) = (exchange.Incoming.Command!, exchange.Incoming.Request!);

        // Looking the folder up costs more than some calls do, and one without parameters names no path.
        var caller = request.Caller ?? new Caller { Cwd = command.Parameters.Count > 0 ? peer.Folder : null };
        Reply Wanted(Reply reply) => caller.Text && reply is not LogLine ? new PlainReply(reply.ToText()) : reply;
        try
        {
            trimmer.Pause();
            await shutdown.AdmitAsync(connection, caller);
            return Wanted(
                await dispatcher.RunAsync(
                    command,
                    request,
                    caller,
                    client,
                    reply => lines.NotifyAsync(Wanted(reply)),
                    exchange.Turn,
                    exchange.Cancellation
                )
            );
        }
        catch (DeskCtlException e)
        {
            return e;
        }
        finally
        {
            trimmer.Resume();
        }
    }

    [GenerateShape(IncludeMethods = MethodShapeFlags.PublicInstance)]
    internal sealed partial class RpcTarget(Func<PendingRequest, Task<object>> run)
    {
        [JsonRpcMethod(LineHandler.Method)]
        public Task<object> Run(object exchange) => run((PendingRequest)exchange);
    }
}
