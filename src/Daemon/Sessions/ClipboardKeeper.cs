using Serilog;

namespace DeskCtl.Daemon.Sessions;

/// <summary>
/// Copied content lasts only as long as the program that offers it, and after a paste the daemon offers what the user had copied.
/// So a daemon that stops leaves it to a process that does nothing else, and ends when something else is copied.
/// </summary>
internal sealed class ClipboardKeeper(Session session, IPlatform platform, IPrograms programs, ILogger log)
{
    /// <summary>The option of <c>deskctld</c> that runs <see cref="KeepAsync"/>.</summary>
    public const string Option = "--keep-clipboard";

    private static readonly TimeSpan TakeOverPoll = TimeSpan.FromMilliseconds(5),
        KeepingPoll = TimeSpan.FromMilliseconds(500);

    /// <summary>Starts the keeper, if the daemon holds content, and waits until it has taken over.</summary>
    public async Task HandOverAsync()
    {
        try
        {
            if (session.Current?.Clipboard.Value is not { HoldsContent: true, OutlivesOwner: false } clipboard)
            {
                return;
            }

            // By its name, since the file of a running program may have been replaced.
            string program = Path.Join(AppContext.BaseDirectory, "deskctld");
            string[] argv = [program, Option, "--session", session.Address.Session, "--socket", session.Address.SocketPath];
            var keeper = programs.Start(program, argv, "/", Variables.Current(), Handover.Serialize(session));
            var waited = Stopwatch.StartNew();
            while (clipboard.HoldsContent && !keeper.Exit.IsCompleted && waited.Elapsed < 2 * Limits.AppSilence)
            {
                await Task.Delay(TakeOverPoll);
            }
        }
        catch (DeskCtlException e)
        {
            log.Warning("The clipboard could not be kept: {Cause}", e.Message);
        }
    }

    /// <param name="handover">What <see cref="HandOverAsync"/> wrote.</param>
    public async Task KeepAsync(Stream handover)
    {
        if (await JsonSerializer.DeserializeAsync(handover, HandoverJson.Default.Handover) is not ({ } place, { } content))
        {
            return;
        }

        using var desktop = platform.Connect(place);
        await desktop.Clipboard.Value.ImportAsync(content, replaces: true);
        while (desktop.Display.IsAlive && desktop.Clipboard.Value.HoldsContent)
        {
            await Task.Delay(KeepingPoll);
        }
    }
}
