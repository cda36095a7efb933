namespace DeskCtl.Daemon.Sessions;

/// <summary>The <c>desktop</c> commands.</summary>
internal sealed class DesktopFeature(Session session, IPrivateDesktops desktops, IDaemonLifetime lifetime, DefaultScope scope)
    : IFeature,
        IDisposable
{
    private const int SmallestSide = 100,
        LargestSide = 16_384;

    private static readonly ScreenSize DefaultSize = new(1920, 1080);

    private static readonly TimeSpan OwnerPoll = TimeSpan.FromSeconds(1);

    private readonly SemaphoreSlim changing = new(1);

    public void Map(Routes routes)
    {
        routes.Add(Catalog.DesktopStart, (request, call) => ChangeAsync(() => StartAsync(request, call), call.Cancellation));
        routes.Add(Catalog.DesktopStop, (_, call) => ChangeAsync(() => StopAndReportAsync(call), call.Cancellation));
        routes.Add(Catalog.DesktopStatus, (_, _) => Describe(desktops.Find(session.Address)));
        routes.Add(Catalog.DesktopEnv, (_, _) => ExportsOf(Running()));
        routes.Add(Catalog.DesktopView, (_, call) => ChangeAsync(() => ViewAsync(call), call.Cancellation));
        if (lifetime.IsServing)
        {
            _ = FollowOwnerAsync();
            _ = Task.Run(HostPanelAsync);
        }
    }

    public void Dispose() => changing.Dispose();

    private static ScreenSize ParseSize(string text)
    {
        static int? Side(string digits) =>
            int.TryParse(digits, NumberStyles.None, CultureInfo.InvariantCulture, out int side)
            && side is >= SmallestSide and <= LargestSide
                ? side
                : null;

        return text.Split('x', 'X', '×') is [var first, var second] && Side(first) is { } width && Side(second) is { } height
            ? new(width, height)
            : throw Errors.Usage(
                $"{Quoting.Quote(text)} is not a screen size",
                $"Write it as 1280x800, each side from {SmallestSide} to {LargestSide}."
            );
    }

    private PrivateDesktop Running() => desktops.Find(session.Address) is { IsRunning: true } desktop ? desktop : throw desktops.Absence;

    private DesktopEnvReply ExportsOf(PrivateDesktop desktop) => new(desktop.Address.Name, Exports(desktop), desktop.Unset);

    private async Task<T> ChangeAsync<T>(Func<Task<T>> change, CancellationToken cancellation)
    {
        await changing.WaitAsync(cancellation);
        try
        {
            return await change();
        }
        finally
        {
            changing.Release();
        }
    }

    private async Task<DesktopReply> StartAsync(DesktopStartRequest request, Call call)
    {
        var size = request.Size is null ? null : ParseSize(request.Size);
        if (desktops.Find(session.Address) is { IsRunning: true } running)
        {
            return (size is null || size == running.Size) && (running.IsWayland || !request.Wayland)
                ? Describe(running)
                : throw Errors.Invalid(
                    $"This session already has a private desktop, of {running.Size.ToText()}"
                        + (request.Wayland && !running.IsWayland ? " and not on Wayland" : ""),
                    "End it with `deskctl desktop stop`, or use another --session."
                );
        }

        var desktop = await desktops.StartAsync(
            session.Address,
            size ?? DefaultSize,
            request.Wayland,
            request.Owner,
            call.Environment,
            call.Cancellation
        );
        session.MoveTo(desktop.Address);
        scope.Clear();
        await HostPanelAsync();
        _ = FollowOwnerAsync();
        return Describe(desktop);
    }

    /// <summary>Apps look for a tray as they start, and a private desktop has none but ours.</summary>
    private async Task HostPanelAsync()
    {
        try
        {
            if (session.Location?.PrivateId is not null)
            {
                var desktop = session.Connect(new() { PrivateDesktop = true });
                await Task.WhenAll(desktop.Tray.Value.StartAsync(), desktop.Notifications.Value.StartAsync());
            }
        }
        catch (DeskCtlException)
        {
            // The commands that need them try again, and say why not.
        }
    }

    private Task<ViewReply> ViewAsync(Call call)
    {
        Running();
        return desktops.ViewAsync(session.Address, call.Cancellation);
    }

    private static async Task<List<EndedWindow>> OpenWindowsAsync(Call call)
    {
        try
        {
            // On a thread of its own, since a display that hangs blocks whoever asks it, and must still be stopped.
            var windows = await Task.Run(() => call.Desktop.Windows.ListAsync()).WaitAsync(Limits.AppSilence);
            return [.. windows.Where(window => !window.IsPopup).Select(window => new EndedWindow(window.Class, window.Title, window.Pid))];
        }
        catch (Exception e) when (e is DeskCtlException or TimeoutException)
        {
            return [];
        }
    }

    private async Task<DesktopReply> StopAndReportAsync(Call call)
    {
        var open = session.Location?.PrivateId is null ? [] : await OpenWindowsAsync(call);
        return await StopAsync() with { Ended = open.Count == 0 ? null : open };
    }

    private async Task<DesktopReply> StopAsync()
    {
        if (session.Location?.PrivateId is not null)
        {
            await desktops.StopAsync(session.Address);
            session.MoveTo(null);
            scope.Clear();
        }

        return Describe(null);
    }

    /// <summary>An owner that is killed cannot tidy up after itself.</summary>
    private async Task FollowOwnerAsync()
    {
        while (desktops.Find(session.Address)?.OwnerLives is { } lives)
        {
            if (!lives)
            {
                await ChangeAsync(StopAsync, CancellationToken.None);
                lifetime.Stop();
            }

            await Task.Delay(OwnerPoll);
        }
    }

    private DesktopReply Describe(PrivateDesktop? desktop) =>
        desktop is { IsRunning: true }
            ? new(Running: true)
            {
                Display = desktop.Address.Name,
                Size = desktop.Size.ToText(),
                Env = Exports(desktop),
            }
            : new(Running: false);

    /// <summary>The desktop has its own runtime folder, so a shell that takes it on must be told where this session is.</summary>
    private Dictionary<string, string> Exports(PrivateDesktop desktop)
    {
        var address = session.Address;
        Dictionary<string, string> exports = new(desktop.Address.Env) { ["DESKCTL_SESSION"] = address.Session };
        bool usual = Path.GetFileName(address.SocketPath) == address.Session + ".sock";
        exports[usual ? "DESKCTL_SOCKET_DIR" : "DESKCTL_SOCKET"] = usual ? address.Folder : address.SocketPath;
        return exports;
    }
}
