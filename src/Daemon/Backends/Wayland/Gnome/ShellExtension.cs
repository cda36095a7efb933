using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>The way to <c>extension.js</c>, once <c>deskctl setup</c> has installed it and the Shell has loaded it.</summary>
internal sealed class ShellExtension(CompositorServices services) : IWindowScript
{
    public const string Service = "org.gnome.Shell";

    private readonly RemoteInterface extension = services.At(Service, "/org/deskctl/Shell", "org.deskctl.Shell");

    public string Manager => "GNOME Shell";

    public string App => "gnome-shell";

    public bool IsLocked => IsShellLocked(services);

    public static bool IsShellLocked(CompositorServices services) =>
        services.IsLockedBy("org.gnome.Shell.ScreenShield", "/org/gnome/ScreenSaver", "org.gnome.ScreenSaver");

    /// <summary>Whether it answers. If so, its changes are followed from now on.</summary>
    public bool Connect(ChangeSignal changes) =>
        services.Wait(async () =>
        {
            try
            {
                await extension.CallAsync("Run", Bus.Text, "{}");
                await extension.WatchAsync("Changed", Bus.Nothing, _ => changes.Pulse());
                return true;
            }
            catch (DBusErrorReplyException)
            {
                return false;
            }
        });

    /// <summary>Waits until the Shell has passed on the input that it has. False if the extension does not run.</summary>
    public bool TryAwaitInput(bool needsFrame) =>
        services.Wait(async () =>
        {
            try
            {
                await extension.CallAsync("AwaitInput", needsFrame);
                return true;
            }
            catch (DBusErrorReplyException)
            {
                return false;
            }
        });

    public async Task<string> RunAsync(string command)
    {
        try
        {
            return await extension.CallAsync("Run", Bus.Text, command);
        }
        catch (DBusErrorReplyException e) when (e.ErrorName == "org.freedesktop.DBus.Error.UnknownMethod")
        {
            services.Disconnect();
            throw Errors.Unsupported(
                "deskctl's GNOME Shell extension has been switched off",
                "Call again to go on without it, or run `deskctl setup`."
            );
        }
    }
}
