using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <param name="Part">For a run of text between an element's children, which is no object to the app, its place among them from 1.</param>
/// <param name="Cell">For a sheet's cell, whose object lasts only seconds, its place in the sheet at the path.</param>
internal sealed record AtSpiKey(AppConnection App, string Path, int Part = 0, (int Row, int Column)? Cell = null) : ElementKey
{
    public override bool HasEnded => App.IsGone;
}

/// <summary>What we keep about one app on the bus. Keys hold on to it, so they die with it even if its name comes back.</summary>
internal sealed class AppConnection : IDisposable
{
    /// <summary>Four take a third off the app's time for a call, and more take little more.</summary>
    private const int DirectSockets = 4;

    private readonly DBusConnection bus;
    private ActionConnections? lines;
    private DBusConnection? direct;

    public AppConnection(AtSpiBus owner, string name)
    {
        (Owner, Name, bus) = (owner, name, owner.Connection);
        Pid = FindPidAsync();
        Identity = IntroduceAsync();
    }

    /// <summary>A process that draws a part of another app's window. It has no root to ask, and counts as that app.</summary>
    public AppConnection(AppConnection host, string name, ToolkitProfile toolkit)
    {
        (Owner, Name, bus) = (host.Owner, name, host.Owner.Connection);
        (Pid, Identity, Toolkit, IsAwake) = (host.Pid, host.Identity, toolkit, true);
    }

    public AtSpiBus Owner { get; }

    public string Name { get; }

    public long FirstSeen { get; } = Stopwatch.GetTimestamp();

    public Task<int> Pid { get; }

    public Task<AppIdentity> Identity { get; }

    /// <summary>Known once <see cref="Identity"/> has completed.</summary>
    public ToolkitProfile Toolkit { get; private set; } = new("");

    /// <summary>Null until the registry has listed it.</summary>
    public ObjectAddress? RegisteredRoot { get; set; }

    public bool IsGone { get; private set; }

    /// <summary>See <see cref="PageWarmUp"/>.</summary>
    public bool IsAwake { get; set; }

    public long? FirstAsked { get; set; }

    /// <summary>The app's own socket where it has one, which is twice as fast as the bus.</summary>
    public DBusConnection Connection => direct ?? bus;

    /// <summary>The window of each top-level element, once they have been matched.</summary>
    public ConcurrentDictionary<string, WindowKey> Windows { get; } = new();

    /// <summary>The paths of the element that was last read and of its ancestors. It only says whom to ask early.</summary>
    public string[] Trail { get; set; } = [];

    /// <summary>The paths of the objects that had very many children. It only says how to ask: see <see cref="NameOutline"/>.</summary>
    public ConcurrentDictionary<string, bool> WideFamilies { get; } = new();

    /// <summary>The parent of each object that does not know its own, by their paths.</summary>
    public ConcurrentDictionary<string, string> Holders { get; } = new();

    /// <summary>The paths of the objects that may be popups. See <see cref="QtPopups"/>.</summary>
    public ConcurrentDictionary<string, bool> Popups { get; } = new();

    /// <summary>The open popup windows for which no object was found.</summary>
    public NativeWindow[] SearchedInVain { get; set; } = [];

    /// <summary>See <see cref="QtPopups"/>.</summary>
    public long HighestTried { get; set; }

    /// <inheritdoc cref="HighestTried"/>
    public long HighestHeard { get; set; }

    /// <summary>See <see cref="ClientDecorations"/>. Each holds while the element and its window keep their sizes.</summary>
    public ConcurrentDictionary<string, (Rect Extents, Rect Client, Point Corner)> ContentCorners { get; } = new();

    /// <summary>The top-level elements in which, at their last whole read, only the second rule of <see cref="Visibility"/> saw anything.</summary>
    public ConcurrentDictionary<string, bool> Doubted { get; } = new();

    public Sheets Sheets { get; } = new();

    public LongLists LongLists { get; } = new();

    public PageAges PageAges { get; } = new();

    /// <summary>A connection for one action.</summary>
    public async Task<DBusConnection> LineAsync(HashSet<WindowKey> dialogs, CancellationToken cancellation) =>
        lines is null ? bus : await lines.TakeAsync(dialogs, cancellation);

    public void Dispose()
    {
        IsGone = true;
        direct?.Dispose();
        lines?.Dispose();
    }

    private async Task<int> FindPidAsync()
    {
        try
        {
            return Flatpak.AppBehind(await bus.PidOfAsync(Name, CancellationToken.None));
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            return 0;
        }
    }

    private async Task<AppIdentity> IntroduceAsync()
    {
        string[] said = await Task.WhenAll(
            PropertyAsync(Methods.Accessible, "Name"),
            PropertyAsync(Methods.Application, "ToolkitName"),
            PropertyAsync(Methods.Application, "Version")
        );
        Toolkit = ToolkitProfiles.For(said[0], said[1], said[2]);
        try
        {
            if (
                Toolkit.HasDirectSocket
                && await bus.CallAsync(Name, AccessibilitySwitch.RootPath, Methods.GetBusAddress, Bus.Text) is { } address
                && address.StartsWith("unix:", StringComparison.Ordinal)
            )
            {
                direct = await Bus.ConnectAsync(address, CancellationToken.None, DirectSockets);
                lines = new(address);
            }
        }
        catch (Exception e) when (Bus.IsFailure(e))
        {
            // A sandboxed app's socket is out of reach, and the bus serves as well.
        }

        return new(Quoting.Cut(said[0], Limits.SnapshotValueLength), Toolkit.Name);
    }

    private async Task<string> PropertyAsync(string @interface, string name)
    {
        while (true)
        {
            try
            {
                var value = await bus.CallAsync(
                    Name,
                    AccessibilitySwitch.RootPath,
                    Bus.GetProperty,
                    Bus.Variant,
                    Bus.Strings(@interface, name)
                );
                return value.Type == VariantValueType.String ? value.GetString() : "";
            }
            catch (DBusErrorReplyException e) when (e.ErrorName == Bus.Name + ".Error.NoReply" && !IsGone)
            {
                // The bus gave up on a stopped app, which may yet resume.
            }
            catch (Exception e) when (Bus.IsFailure(e))
            {
                return "";
            }
        }
    }
}
