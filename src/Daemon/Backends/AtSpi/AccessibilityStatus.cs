using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Panel;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// Answers in place of a private desktop's bus launcher. From at-spi2-core 2.61 the launcher has no <c>ScreenReaderEnabled</c>, and apps
/// on the releases of AccessKit between its pull requests 628 and 715 give no tree until that is true.
/// It runs in a process of its own, since a private desktop outlives its daemon.
/// </summary>
/// <param name="address">That of the accessibility bus.</param>
internal sealed class AccessibilityStatus(DBusConnection bus, string address)
    : HostedService(bus, AccessibilitySwitch.Launcher, AccessibilitySwitch.LauncherPath)
{
    /// <summary>The option of <c>deskctld</c> that runs <see cref="RunAsync"/>.</summary>
    public const string Option = "--accessibility-status";

    protected override string Members => "<method name='GetAddress'><arg type='s' direction='out'/></method>";

    protected override string OtherInterfaces =>
        """
            <interface name='org.a11y.Status'>
              <property name='IsEnabled' type='b' access='readwrite'/><property name='ScreenReaderEnabled' type='b' access='readwrite'/>
            </interface>
            """;

    /// <summary>Serves until the session bus ends.</summary>
    public static async Task RunAsync(string sessionBus, string address)
    {
        // Under the name deskctld, it would be taken for a daemon.
        await File.WriteAllTextAsync("/proc/self/comm", "deskctl-a11y");
        using var session = await Bus.ConnectAsync(sessionBus, CancellationToken.None);
        await new AccessibilityStatus(session, address).ServeAsync();
        await session.DisconnectedAsync();
    }

    protected override Task<(string?, Arguments?)?> AnswerAsync(Message request)
    {
        Dictionary<string, VariantValue> properties = new() { ["IsEnabled"] = true, ["ScreenReaderEnabled"] = true };
        (string?, Arguments?)? answer = request.MemberAsString switch
        {
            "GetAddress" => ("s", Bus.Strings(address)),
            "GetAll" => ("a{sv}", (ref writer) => writer.WriteDictionary(properties)),
            "Get" => ("v", (ref writer) => writer.WriteVariantBool(true)),
            "Set" => (null, null),
            _ => null,
        };
        return Task.FromResult(answer);
    }
}
