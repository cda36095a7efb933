using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A session that the user has agreed to.</summary>
/// <param name="Streams">The PipeWire node of each monitor that they share, by its corner.</param>
internal sealed record PortalGrant(ObjectPath Session, Dictionary<Point, uint> Streams);

/// <summary>Control of the desktop by the RemoteDesktop and ScreenCast portals. Only <c>setup</c> asks the user; later sessions show its token.</summary>
/// <param name="display">The path of the compositor's socket.</param>
internal sealed class PortalSession(CompositorServices services, WaylandConnection wayland, string display) : IEiSource
{
    private const string Service = "org.freedesktop.portal.Desktop",
        Root = "/org/freedesktop/portal/desktop",
        TokenPrefix = "portal-token-";
    private const string AskAgain = "Run `deskctl setup --portal`, and agree in the dialog.";

    private static readonly TimeSpan UserPatience = TimeSpan.FromMinutes(2);

    private readonly Lock gate = new();
    private PortalGrant? grant;
    private volatile bool wasClosed;

    public static IEnumerable<string> TokenFiles =>
        Directory.Exists(UserFolders.State) ? Directory.EnumerateFiles(UserFolders.State, TokenPrefix + "*") : [];

    /// <summary>One for each compositor, since each keeps its own record.</summary>
    public string TokenFile => Path.Join(UserFolders.State, TokenPrefix + Uri.EscapeDataString(ProcFs.StatusOf(wayland.Pid)?.Name ?? ""));

    public Capability IsOffered =>
        new(ServesThisDesktop(), "This desktop has no RemoteDesktop portal", "Install its xdg-desktop-portal package, and log in again.");

    public Capability HasConsent => new(File.Exists(TokenFile), "The user has not yet let deskctl see and control this desktop", AskAgain);

    public RemoteInterface ScreenCast => services.At(Service, Root, "org.freedesktop.portal.ScreenCast");

    private RemoteInterface RemoteDesktop => services.At(Service, Root, "org.freedesktop.portal.RemoteDesktop");

    /// <summary>Whether the consent is new.</summary>
    public bool AskForConsent()
    {
        bool isNew = !HasConsent.IsPresent;
        lock (gate)
        {
            (grant, wasClosed) = (services.Wait(() => StartAsync(UserPatience)), false);
        }

        return isNew;
    }

    public PortalGrant Open()
    {
        HasConsent.Require();
        lock (gate)
        {
            // This answer comes behind the news of a session that has just been closed.
            services.Wait(() => RemoteDesktop.GetAsync("version"));
            return wasClosed
                ? throw new DeskCtlException(
                    ErrorKind.Denied,
                    "The user, or a screen lock, has ended deskctl's control of this desktop",
                    "With their consent, `deskctl setup --portal` starts it again."
                )
                : grant ??= services.Wait(() => StartAsync(Limits.CompositorSilence));
        }
    }

    public int Connect() =>
        services.Wait(() =>
            RemoteDesktop.CallAsync("ConnectToEIS", RemoteInterface.Descriptor, Open().Session, new Dictionary<string, VariantValue>())
        );

    private static (uint Code, Dictionary<string, VariantValue> Results) ReadResponse(Message message, object? _)
    {
        var reader = message.Body("ua{sv}"u8);
        return (reader.ReadUInt32(), reader.ReadDictionaryOfStringToVariantValue());
    }

    private static Dictionary<Point, uint> StreamsIn(Dictionary<string, VariantValue> results)
    {
        Dictionary<Point, uint> streams = [];
        for (int i = 0; results.TryGetValue("streams", out var all) && i < all.Count; i++)
        {
            var facts = all.GetItem(i).GetItem(1).GetDictionary<string, VariantValue>();
            var corner = facts.TryGetValue("position", out var at)
                ? new Point(at.GetItem(0).GetInt32(), at.GetItem(1).GetInt32())
                : default;
            streams[corner] = all.GetItem(i).GetItem(0).GetUInt32();
        }

        return streams;
    }

    /// <summary>A nested compositor shares its bus with the outer one, whose portal would act on the wrong desktop.</summary>
    private bool ServesThisDesktop()
    {
        const uint FirstWithLibei = 2;
        try
        {
            return services.Wait(() => RemoteDesktop.GetAsync("version")).GetUInt32() >= FirstWithLibei
                && services.Wait(() => RemoteDesktop.Connection.PidOfAsync(Service, CancellationToken.None)) is var pid
                && Path.Combine(ProcFs.Variable(pid, "XDG_RUNTIME_DIR") ?? "", ProcFs.Variable(pid, "WAYLAND_DISPLAY") ?? "") == display;
        }
        catch (DeskCtlException)
        {
            return false;
        }
    }

    private async Task<PortalGrant> StartAsync(TimeSpan patience)
    {
        const uint KeyboardAndPointer = 3,
            Monitors = 1,
            UntilRevoked = 2;
        var created = await RequestAsync(
            RemoteDesktop,
            "CreateSession",
            [],
            new() { ["session_handle_token"] = $"deskctl{Stopwatch.GetTimestamp()}" },
            patience
        );
        var path = new ObjectPath(created["session_handle"].GetString());
        var session = services.At(Service, path.ToString(), "org.freedesktop.portal.Session");
        try
        {
            Dictionary<string, VariantValue> devices = new() { ["types"] = KeyboardAndPointer, ["persist_mode"] = UntilRevoked };
            await SelectDevicesAsync(path, devices, patience);
            await RequestAsync(ScreenCast, "SelectSources", [path], new() { ["types"] = Monitors, ["multiple"] = true }, patience);
            var started = await RequestAsync(RemoteDesktop, "Start", [path, ""], [], patience);
            await session.WatchAsync("Closed", Bus.Nothing, _ => wasClosed = true);

            // A token serves once.
            Files.Replace(
                TokenFile,
                started.TryGetValue("restore_token", out var token)
                    ? Encoding.UTF8.GetBytes(token.GetString())
                    : throw new DeskCtlException(ErrorKind.Denied, "The user did not let the portal remember their consent", AskAgain)
            );
            return new(path, StreamsIn(started));
        }
        catch (DeskCtlException)
        {
            // This takes an unanswered dialog away too.
            await session.CallAsync("Close").ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw;
        }
    }

    /// <summary>Only the portal knows what a token looks like. If it refuses ours as damaged, the user is asked again.</summary>
    private async Task SelectDevicesAsync(ObjectPath session, Dictionary<string, VariantValue> devices, TimeSpan patience)
    {
        if (HasConsent.IsPresent)
        {
            try
            {
                string token = Encoding.UTF8.GetString(Files.Load(TokenFile, 1 << 20)).Trim();
                await RequestAsync(RemoteDesktop, "SelectDevices", [session], new(devices) { ["restore_token"] = token }, patience);
                return;
            }
            catch (DBusErrorReplyException e) when (e.ErrorName == "org.freedesktop.portal.Error.InvalidArgument")
            {
                // The session goes on without one.
            }
        }

        await RequestAsync(RemoteDesktop, "SelectDevices", [session], devices, patience);
    }

    /// <summary>A portal answers with a signal, from an object whose path follows from a name that we give.</summary>
    private async Task<Dictionary<string, VariantValue>> RequestAsync(
        RemoteInterface portal,
        string method,
        object[] arguments,
        Dictionary<string, VariantValue> options,
        TimeSpan patience
    )
    {
        string name = $"deskctl{Stopwatch.GetTimestamp()}";
        options["handle_token"] = name;
        var request = services.At(
            Service,
            $"{Root}/request/{portal.Connection.UniqueName![1..].Replace('.', '_')}/{name}",
            "org.freedesktop.portal.Request"
        );
        var response = new TaskCompletionSource<(uint Code, Dictionary<string, VariantValue> Results)>(
            TaskCreationOptions.RunContinuationsAsynchronously
        );
        using var watch = await request.WatchAsync("Response", ReadResponse, answer => response.TrySetResult(answer));
        await portal.CallAsync(method, [.. arguments, options]);
        if (!await ChangeSignal.WaitAsync(response.Task, patience, CancellationToken.None))
        {
            await request.CallAsync("Close").ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            throw new DeskCtlException(ErrorKind.Denied, "The portal asked for the user's consent, and got no answer", AskAgain);
        }

        return await response.Task is (0, var results)
            ? results
            : throw new DeskCtlException(ErrorKind.Denied, "The user did not let deskctl control this desktop", AskAgain);
    }
}
