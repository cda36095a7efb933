using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Panel;

/// <summary>On GNOME, GLib's <c>GNotification</c> and the portal send notifications to this service, and name them by two strings.</summary>
internal readonly record struct GtkNotificationKey(string App, string Name)
{
    public const string Service = "org.gtk.Notifications",
        ObjectPath = "/org/gtk/Notifications";

    /// <summary>From the first two arguments of any of its calls and signals.</summary>
    public static GtkNotificationKey Of(Message message)
    {
        var reader = message.GetBodyReader();
        return new(reader.ReadString(), reader.ReadString());
    }
}
