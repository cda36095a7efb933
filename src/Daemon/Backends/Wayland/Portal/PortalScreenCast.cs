using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Pixels from the streams of the portal's session, each of which shows a whole monitor.</summary>
internal sealed class PortalScreenCast(PortalSession portal, CompositorServices services) : IPixelSource
{
    public Capability CanCapture => Libraries.Load(LibPipeWire.Library, "pipewire").And(portal.HasConsent);

    public async Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation)
    {
        var grant = portal.Open();
        if (!grant.Streams.TryGetValue(output.Area.Origin, out uint node))
        {
            throw new DeskCtlException(
                ErrorKind.Denied,
                $"The user has not shared the monitor {Quoting.Word(output.Name)}",
                "Run `deskctl setup --undo`, then `deskctl setup --portal`, and choose every monitor."
            );
        }

        int socket = await services.UseAsync(() =>
            portal.ScreenCast.CallAsync(
                "OpenPipeWireRemote",
                RemoteInterface.Descriptor,
                grant.Session,
                new Dictionary<string, VariantValue>()
            )
        );
        await into.DrawPartAsync(output.Area, part, whole => FirstFrame.DrawAsync(socket, node, whole, cancellation));
    }
}
