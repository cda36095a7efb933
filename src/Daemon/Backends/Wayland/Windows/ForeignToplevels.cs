namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A window as a foreign-toplevel protocol tells of it: with no place, size or process.</summary>
internal sealed record ForeignToplevel(WaylandObject Handle, int Number, string Title = "", string AppId = "")
{
    public int[] States { get; init; } = [];

    public bool IsMaximized => States.Contains(0);

    public bool IsMinimized => States.Contains(1);

    public bool IsActive => States.Contains(2);
}

internal sealed class ForeignToplevels
{
    private readonly WaylandConnection wayland;
    private readonly Dictionary<WaylandObject, ForeignToplevel> known = [];
    private int count;

    private ForeignToplevels(WaylandConnection wayland, WaylandInterface protocol)
    {
        (this.wayland, IsManaged) = (wayland, protocol == Protocols.ToplevelManager);
        wayland.Bind(protocol, (_, arguments) => Array.ForEach([.. arguments.OfType<WaylandObject>()], Follow));
    }

    /// <summary>Whether its windows have states and take requests. The standard list, ext-foreign-toplevel-list, only names them.</summary>
    public bool IsManaged { get; }

    /// <summary>Null if the compositor has neither protocol.</summary>
    public static ForeignToplevels? Find(WaylandConnection wayland) =>
        Array.Find([Protocols.ToplevelManager, Protocols.ToplevelList], protocol => wayland.Has(protocol.Name)) is { } offered
            ? new(wayland, offered)
            : null;

    public async Task<List<ForeignToplevel>> ListAsync(CancellationToken cancellation)
    {
        await wayland.SyncAsync(cancellation);
        lock (wayland.Gate)
        {
            return [.. known.Values];
        }
    }

    private void Follow(WaylandObject handle)
    {
        known[handle] = new(handle, ++count);
        handle.Handler = (name, arguments) =>
        {
            known[handle] = (name, arguments) switch
            {
                ("title", [string title]) => known[handle] with { Title = title },
                ("app_id", [string id]) => known[handle] with { AppId = id },
                ("state", [int[] states]) => known[handle] with { States = states },
                _ => known[handle],
            };
            if (name == "closed")
            {
                known.Remove(handle);
                handle.Dispose();
            }

            wayland.Changes.Pulse();
        };
    }
}
