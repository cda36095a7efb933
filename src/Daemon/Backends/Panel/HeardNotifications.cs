using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Panel;

/// <summary>Follows what apps send to the desktop's own notification server, which has no call that lists them.</summary>
internal sealed class HeardNotifications(SessionBus session, ChangeSignal changes) : NotificationStore(session, changes), IDisposable
{
    private const string GnomeShell = "org.gnome.Shell",
        SinceFirstCommand = "on your own desktop, only those since this daemon's first `notifications` command are known";
    private const int MostUnanswered = 100;

    /// <summary>By sender and serial number, until the server's answer gives each its id.</summary>
    private readonly Dictionary<(string?, uint?), NotifyCall> unanswered = [];
    private DBusConnection? monitor;

    /// <summary>A GNotification has no number, so it gets one from far above those that a server gives.</summary>
    private int lastGtkId = 1_000_000;

    public override string? Gap =>
        IdOf(call => call.GtkKey is not null) is null
            ? SinceFirstCommand
            : SinceFirstCommand + ", and GNOME does not tell when a person closes one whose id is over 1000000";

    public override Capability CanInvoke =>
        Capability.Missing(
            "Apps take a notification's actions only from the desktop's own server",
            "Click its button in a screenshot, or run the app after `deskctl desktop start`."
        );

    public override Task<bool> InvokeAsync(int id, string label) => throw CanInvoke.ToError();

    public override async Task DismissAsync(int id)
    {
        try
        {
            var bus = await Session.GetAsync(CancellationToken.None);
            if (Find(id)?.GtkKey is { } key)
            {
                var gtk = new RemoteInterface(bus, GtkNotificationKey.Service, GtkNotificationKey.ObjectPath, GtkNotificationKey.Service);
                await gtk.CallAsync("RemoveNotification", key.App, key.Name);
                return;
            }

            // GNOME's server is a relay to the Shell, and closes a notification only for its sender.
            bool isGnome = await bus.PidOfAsync(GnomeShell, CancellationToken.None) != 0;
            await new RemoteInterface(bus, isGnome ? GnomeShell : Service, ObjectPath, Service).CallAsync("CloseNotification", (uint)id);
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            throw new DeskCtlException(ErrorKind.IoError, "The notification server did not close it", "List them again.", e.Message);
        }
    }

    public void Dispose() => monitor?.Dispose();

    protected override async Task ConnectAsync(DBusConnection bus)
    {
        MatchRule[] rules =
        [
            new()
            {
                Type = MessageType.MethodCall,
                Interface = Service,
                Member = "Notify",
            },
            new() { Sender = Service },
            new()
            {
                Type = MessageType.Signal,
                Sender = GnomeShell,
                Interface = Service,
            },
            new() { Interface = GtkNotificationKey.Service },
        ];
        monitor?.Dispose();
        monitor = await Bus.ConnectAsync(Session.Address, CancellationToken.None);
        await monitor
            .BecomeMonitorAsync(
                (failure, heard) =>
                {
                    if (failure is null)
                    {
                        using (heard)
                        {
                            Hear(heard.Message, bus);
                        }
                    }
                },
                rules
            )
            .WaitAsync(Limits.AppSilence);
    }

    private void Hear(Message message, DBusConnection bus)
    {
        switch (message.MessageType, message.MemberAsString, message.SignatureAsString)
        {
            case (MessageType.MethodCall, "Notify", "susssasa{sv}i") when NotifyCall.Of(message) is { IsRelayed: false } call:
                if (unanswered.Count == MostUnanswered)
                {
                    unanswered.Clear();
                }

                unanswered[(message.SenderAsString, message.Serial)] = call;
                break;
            case (MessageType.MethodReturn, _, "u")
                when unanswered.Remove((message.DestinationAsString, message.ReplySerial), out var call):
                _ = AddAsync(Bus.Number(message, null), call, bus);
                break;
            case (MessageType.MethodCall, "AddNotification", "ssa{sv}"):
                var added = NotifyCall.OfGtk(message);
                _ = AddAsync(IdOf(open => open.GtkKey == added.GtkKey) ?? ++lastGtkId, added, bus);
                break;
            case (MessageType.Signal, "NotificationClosed", "uu"):
                Remove(message.GetBodyReader().ReadInt32());
                break;
            case (MessageType.MethodCall, "RemoveNotification", "ss") or (MessageType.Signal, "ActionInvoked", "sssava{sv}"):
                var ended = GtkNotificationKey.Of(message);
                if (IdOf(open => open.GtkKey == ended) is { } id)
                {
                    Remove(id);
                }

                break;
        }
    }
}
