using DeskCtl.Daemon.Programs;
using DeskCtl.Protocol.Schemas;
using DeskCtl.Protocol.Transport;
using ModelContextProtocol;
using ModelContextProtocol.Protocol;
using ModelContextProtocol.Server;

namespace DeskCtl.Daemon.Mcp;

/// <summary>
/// <c>deskctl mcp</c>: one more client of the daemon, which connects anew for each call and so outlives a restart.
/// It is in this program because the SDK would slow every start of the client by a fifth.
/// </summary>
internal sealed class McpService(DeskCtlClient client, bool desktop)
{
    private const int MostEvents = 200;

    private static readonly TimeSpan ProgressPace = TimeSpan.FromSeconds(1);

    private readonly ResultLimiter limiter = new();

    public static async Task RunAsync(SessionAddress address, bool desktop)
    {
        var client = new DeskCtlClient(
            new Messenger(address)
            {
                ChecksBuild = true,
                NeedsPrivateDesktop = desktop,
                WantsPictures = true,
            }
        );
        bool owns = desktop && !(await client.CallAsync(Catalog.DesktopStatus, new())).Running;
        if (owns)
        {
            await client.CallAsync(Catalog.DesktopStart, new() { Owner = Environment.ProcessId });
        }

        // Hosts keep a server's standard error in their logs.
        await Console.Error.WriteLineAsync($"deskctl mcp uses session {address.Session} at {Quoting.Path(address.SocketPath)}");

        using var ending = new CancellationTokenSource();
        void End(PosixSignalContext signal)
        {
            signal.Cancel = true;
            ending.Cancel();
        }

        using var terminated = PosixSignalRegistration.Create(PosixSignal.SIGTERM, End);
        using var interrupted = PosixSignalRegistration.Create(PosixSignal.SIGINT, End);
        var server = McpServer.Create(
            new StreamServerTransport(Console.OpenStandardInput(), Console.OpenStandardOutput(), "deskctl"),
            new McpService(client, desktop).Options()
        );

        // A read of standard input cannot be cancelled, so the server is left behind and not waited for.
        await server.RunAsync(ending.Token).WaitAsync(ending.Token).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        if (owns)
        {
            await EndDesktopAsync(client);
        }
    }

    private static async Task EndDesktopAsync(DeskCtlClient client)
    {
        try
        {
            await client.CallAsync(Catalog.DesktopStop, new());
            await client.CallAsync(Catalog.DaemonStop, new());
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.Denied)
        {
            // The daemon ends the desktop itself once its owner has gone.
        }
    }

    private static Tool Describe(ModelTool tool) =>
        new()
        {
            Name = tool.Name,
            Description = tool.Description,
            InputSchema = JsonElement.Parse(Wire.Text(tool.Schema)),
            Annotations = new() { ReadOnlyHint = tool.ReadsOnly, DestructiveHint = tool.MayDestroy },
        };

    /// <summary>An unknown tool is an error of the protocol. Any other failure is a result, for the model to read.</summary>
    private static ModelTool ToolNamed(string name)
    {
        try
        {
            return Toolbox.Named(Toolbox.All, name);
        }
        catch (DeskCtlException e)
        {
            throw new McpProtocolException($"{e.Message}. {e.Failure.Hint}", McpErrorCode.InvalidParams);
        }
    }

    private McpServerOptions Options() =>
        new()
        {
            ServerInfo = new() { Name = "deskctl", Version = Product.Version },
            ServerInstructions = Toolbox.Instructions,
            Handlers = new()
            {
                ListToolsHandler = (_, _) => new(new ListToolsResult { Tools = [.. Toolbox.All.Select(Describe)] }),
                CallToolHandler = CallAsync,
            },
        };

    private async ValueTask<CallToolResult> CallAsync(RequestContext<CallToolRequestParams> context, CancellationToken cancellation)
    {
        List<string> events = [];
        void Heard(WatchEvent seen)
        {
            if (events.Count < MostEvents)
            {
                events.Add(seen.ToText());
            }
        }

        CallToolResult ResultOf(ToolResult whole, bool isError)
        {
            var (text, images) = limiter.Fit(whole with { Text = string.Join('\n', [.. events, whole.Text]) });
            return new()
            {
                IsError = isError,
                Content =
                [
                    new TextContentBlock { Text = text },
                    .. images.Select(image => ImageContentBlock.FromBytes(image.Bytes, image.MediaType)),
                ],
            };
        }

        try
        {
            var given = context.Params.Arguments?.Select(pair => KeyValuePair.Create(pair.Key, JsonNode.Parse(pair.Value.GetRawText())));
            var (command, parameters) = ToolNamed(context.Params.Name).Resolve(new(given ?? []));
            if (command == Catalog.GetMore)
            {
                var more = (MoreRequest)Requests.Bind(command, JsonElement.Parse(Wire.Text(parameters)));
                return ResultOf(ToolResult.Of(limiter.Rest(more.Part)), isError: false);
            }

            if (desktop && command == Catalog.DesktopStart)
            {
                parameters["owner"] = Environment.ProcessId;
            }

            var calling = client.CallAsync(command, parameters, Heard, cancellation);
            var waited = Stopwatch.StartNew();
            while (
                context.Params.ProgressToken is { } token && await Task.WhenAny(calling, Task.Delay(ProgressPace, cancellation)) != calling
            )
            {
                await context.Server.NotifyProgressAsync(
                    token,
                    new() { Progress = waited.ElapsedMilliseconds, Message = $"{command.Name}: {waited.Elapsed.TotalSeconds:0} s" },
                    cancellationToken: cancellation
                );
            }

            var reply = await calling;
            return ResultOf(ToolResult.Of(reply), isError: reply is BatchReply { Failed: > 0 });
        }
        catch (DeskCtlException e)
        {
            return ResultOf(ToolResult.Of(e), isError: true);
        }
    }
}
