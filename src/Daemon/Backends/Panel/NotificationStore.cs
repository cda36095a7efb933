using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Panel;

/// <summary>Keeps the notifications that are open, whether we serve them or only hear of them.</summary>
internal abstract class NotificationStore(SessionBus session, ChangeSignal changes) : INotifications
{
    public const string Service = "org.freedesktop.Notifications",
        ObjectPath = "/org/freedesktop/Notifications";

    private const int MostKept = 200;

    private readonly OrderedDictionary<int, (NotifyCall Call, Task<int> Pid, Task<string?> Program)> open = [];
    private Task? starting;

    public abstract string? Gap { get; }

    public abstract Capability CanInvoke { get; }

    protected SessionBus Session => session;

    public static INotifications For(DesktopAddress desktop, SessionBus session, ChangeSignal changes) =>
        desktop.PrivateId is null
            ? new HeardNotifications(session, changes)
            : new ServedNotifications(session, changes, Path.Join(desktop.Env["XDG_RUNTIME_DIR"], "last-notification"));

    public async Task StartAsync()
    {
        Task started;
        lock (open)
        {
            if (starting is null or { IsFaulted: true })
            {
                starting = Task.Run(async () => await ConnectAsync(await session.GetAsync(CancellationToken.None)));
            }

            started = starting;
        }

        try
        {
            await started;
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            throw SessionBus.Unreachable(e);
        }
    }

    public async Task<IReadOnlyList<OpenNotification>> ListAsync()
    {
        await StartAsync();
        List<KeyValuePair<int, (NotifyCall Call, Task<int> Pid, Task<string?> Program)>> all;
        lock (open)
        {
            all = [.. open];
        }

        return await Task.WhenAll(
            all.Select(async each => new OpenNotification(
                each.Value.Call.Info with
                {
                    Id = each.Key,
                },
                await each.Value.Pid,
                await each.Value.Program
            ))
        );
    }

    public abstract Task<bool> InvokeAsync(int id, string label);

    public abstract Task DismissAsync(int id);

    /// <summary>Completes once its sender is known.</summary>
    public Task AddAsync(int id, NotifyCall call, DBusConnection bus)
    {
        var pid = PidAsync(bus, call.Sender);
        var program = ProgramAsync(pid);
        lock (open)
        {
            open.Remove(id);
            if (open.Count == MostKept)
            {
                open.RemoveAt(0);
            }

            open[id] = (call, pid, program);
        }

        changes.Pulse();
        return program;
    }

    public NotifyCall? Find(int id)
    {
        lock (open)
        {
            return open.GetValueOrDefault(id).Call;
        }
    }

    public bool Remove(int id)
    {
        bool wasOpen;
        lock (open)
        {
            wasOpen = open.Remove(id);
        }

        changes.Pulse();
        return wasOpen;
    }

    protected abstract Task ConnectAsync(DBusConnection bus);

    /// <summary>The id of the oldest open one that fits.</summary>
    protected int? IdOf(Func<NotifyCall, bool> fits)
    {
        lock (open)
        {
            return open.Where(each => fits(each.Value.Call)).Select(each => (int?)each.Key).FirstOrDefault();
        }
    }

    private static async Task<string?> ProgramAsync(Task<int> pid) => ProcFs.StatusOf(await pid)?.Name;

    private static async Task<int> PidAsync(DBusConnection bus, string sender)
    {
        try
        {
            return await bus.PidOfAsync(sender, CancellationToken.None);
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            return 0;
        }
    }
}
