using DeskCtl.Daemon.Backends;
using DeskCtl.Daemon.Mcp;
using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Sessions;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.Extensions.Hosting;

namespace DeskCtl.Daemon.Hosting;

/// <summary>From the command line to a serving daemon.</summary>
internal static class DaemonStartup
{
    private const string Usage = """
        Usage: deskctld [--session NAME] [--socket PATH]

        Serves one deskctl session in the foreground. deskctl starts it when needed.
        """;

    private enum Mode
    {
        Foreground,

        /// <summary>Tells the client that started it how the start went, then lets go of it.</summary>
        Detach,

        /// <summary>Answers the client that started it, without a socket.</summary>
        Once,

        Mcp,
        McpDesktop,
        KeepClipboard,
    }

    public static async Task<int> RunAsync(string[] args)
    {
        if (NativePlatform.RunHelper(args) is { } helper)
        {
            await helper;
            return 0;
        }

        var mode = Mode.Foreground;
        string? session = null,
            socket = null;
        for (int i = 0; i < args.Length; i++)
        {
            switch (args[i])
            {
                case "--detach" or "--once" or "--mcp" or "--mcp-desktop" or ClipboardKeeper.Option:
                    mode = Enum.Parse<Mode>(args[i].Replace("-", ""), ignoreCase: true);
                    break;
                case "--session" when i + 1 < args.Length:
                    session = args[++i];
                    break;
                case "--socket" when i + 1 < args.Length:
                    socket = args[++i];
                    break;
                case "--version" or "--help":
                    Console.WriteLine(args[i] == "--help" ? Usage : $"deskctld {Product.Version}");
                    return 0;
                default:
                    Console.Error.WriteLine(Usage);
                    return 2;
            }
        }

        var transport = NativePlatform.Transport;
        try
        {
            var address = SessionAddress.Resolve(session, socket, Environment.GetEnvironmentVariable);
            var running = mode switch
            {
                Mode.Once => AnswerOnceAsync(address, transport),
                Mode.KeepClipboard => KeepClipboardAsync(address),
                Mode.Mcp or Mode.McpDesktop => McpService.RunAsync(address, mode == Mode.McpDesktop),
                _ => ServeAsync(address, transport, mode),
            };
            await running;
            return 0;
        }
        catch (Exception e)
        {
            var error =
                e as DeskCtlException
                ?? new(ErrorKind.Internal, "The daemon failed", "This is a bug in deskctl; please report it.", e.Message);
            if (mode is not (Mode.Detach or Mode.Once))
            {
                Console.Error.WriteLine(error.Failure.ToText(error.Message));
            }
            else
            {
                transport.Starter.Stream.Write(Wire.Error("null", error).Span);
            }

            return 1;
        }
    }

    private static async Task AnswerOnceAsync(SessionAddress address, IServerTransport transport)
    {
        using var host = Services.Build(address, listener: null);
        await host.Services.GetRequiredService<Connections>().ServeAsync(transport.Starter, CancellationToken.None);
    }

    private static async Task KeepClipboardAsync(SessionAddress address)
    {
        using var host = Services.Build(address, listener: null);
        await host.Services.GetRequiredService<ClipboardKeeper>().KeepAsync(Console.OpenStandardInput());
    }

    private static async Task ServeAsync(SessionAddress address, IServerTransport transport, Mode mode)
    {
        // Before listening, so that a broken file fails every client that races to start us.
        var configuration = new Configuration(address);
        _ = configuration.Settings;
        using var listener = await transport.ListenAsync(address);
        if (listener is null && mode == Mode.Foreground)
        {
            throw new DeskCtlException(
                ErrorKind.IoError,
                $"Session {address.Session} already has a daemon",
                "End it with `deskctl daemon stop`."
            );
        }

        using var host = listener is null ? null : Services.Build(address, listener, configuration);

        if (host is not null)
        {
            await host.StartAsync();
        }

        if (mode == Mode.Detach)
        {
            ReportReady(transport);
        }

        if (host is not null)
        {
            await host.WaitForShutdownAsync();
        }
    }

    private static void ReportReady(IServerTransport transport)
    {
        try
        {
            transport.Starter.Stream.Write("{\"jsonrpc\":\"2.0\",\"id\":null,\"result\":{}}\n"u8);
        }
        catch (IOException)
        {
            // That client gave up, but others may be on their way.
        }

        transport.Detach();
    }
}
