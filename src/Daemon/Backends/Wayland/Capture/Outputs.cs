namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>A monitor, placed in the compositor's logical pixels, which are the screen pixels of every reply.</summary>
internal sealed class WaylandOutput(WaylandConnection wayland, WaylandGlobal global, WaylandObject manager) : IDisposable
{
    private const int CurrentMode = 1;

    private WaylandObject? logical;

    public WaylandObject Handle { get; private set; } = null!;

    public string Name { get; private set; } = "screen";

    public Rect Area { get; private set; }

    public ScreenSize Millimetres { get; private set; } = new(0, 0);

    /// <summary>Quarter turns in the low two bits, and 4 if it is flipped.</summary>
    public int Transform { get; private set; }

    /// <summary>In hertz. A virtual monitor may tell none.</summary>
    public double RefreshRate { get; private set; } = 60;

    public WaylandOutput Bound()
    {
        Handle = wayland.Bind(global, Protocols.Output, OnEvent);
        logical = manager.Create(Protocols.LogicalOutput, "get_xdg_output", OnEvent, Handle);
        return this;
    }

    public void Dispose()
    {
        logical?.Dispose();
        Handle.Dispose();
    }

    private void OnEvent(string name, object?[] arguments)
    {
        switch (name, arguments)
        {
            case ("geometry", [_, _, int width, int height, .., int transform]):
                (Millimetres, Transform) = (new(width, height), transform);
                break;
            case ("mode", [int flags, _, _, int millihertz and > 0]) when (flags & CurrentMode) != 0:
                RefreshRate = millihertz / 1000.0;
                break;
            case ("logical_position", [int x, int y]):
                Area = Area with { X = x, Y = y };
                break;
            case ("logical_size", [int width, int height]):
                Area = Area with { Width = width, Height = height };
                break;
            case ("name", [string given]):
                Name = given;
                break;
        }
    }
}

internal sealed class Outputs(WaylandConnection wayland)
{
    private readonly Dictionary<WaylandGlobal, WaylandOutput> known = [];
    private WaylandObject? manager;

    public Rect Bounds => Current().Aggregate(default(Rect), (all, output) => all.Union(output.Area));

    public List<WaylandOutput> Current()
    {
        wayland.Sync();
        lock (known)
        {
            manager ??= wayland.Bind(Protocols.OutputManager);
            var offered = wayland.Globals(Protocols.Output.Name);
            foreach (var gone in known.Keys.Except(offered).ToList())
            {
                known.Remove(gone, out var output);
                output!.Dispose();
            }

            foreach (var added in offered.Except(known.Keys).ToList())
            {
                known[added] = new WaylandOutput(wayland, added, manager).Bound();
                wayland.Sync();
            }

            return [.. offered.Select(global => known[global])];
        }
    }
}
