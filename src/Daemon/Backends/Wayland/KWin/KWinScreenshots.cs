using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Protocol.Transport.Unix;
using Microsoft.Win32.SafeHandles;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Pixels by KWin's ScreenShot2, which serves only the programs that a desktop entry names for it.</summary>
internal sealed class KWinScreenshots(CompositorServices services) : IPixelSource
{
    public const string Service = "org.kde.KWin.ScreenShot2";

    public static readonly Capability NotAllowed = Capability.Missing("KWin does not let deskctl take pictures", "Run `deskctl setup`.");

    private static readonly Capability WithoutOpenGL = Capability.Missing(
        "KWin takes no pictures without OpenGL",
        "Run it on a GPU, or use `deskctl desktop start --wayland`."
    );

    private bool isAllowed;

    public Capability CanCapture => isAllowed ? Capability.Present : Probe();

    public Task DrawAsync(WaylandOutput output, Rect part, PictureArea into, CancellationToken cancellation) =>
        services.UseAsync(() => CaptureAsync(part, into));

    private Capability Probe()
    {
        if (!services.Owns(Service))
        {
            return WithoutOpenGL;
        }

        try
        {
            using var dot = new Picture(1, 1);
            isAllowed = services.Wait(() => CaptureAsync(dot.Bounds, new(dot, dot.Bounds)));
            return Capability.Present;
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.Unsupported)
        {
            // KWin 6.7 offers the service without OpenGL too, and then cancels each picture.
            return e.Failure.Detail?.Contains(Service + ".Error.Cancelled", StringComparison.Ordinal) == true ? WithoutOpenGL : NotAllowed;
        }
    }

    private async Task<bool> CaptureAsync(Rect part, PictureArea into)
    {
        // Qt's numbers for its 32-bit formats.
        const uint FirstRgb = 4,
            LastRgb = 6,
            FirstBgr = 16,
            LastBgr = 18;
        var (reading, writing) = Posix.Pipe();
        using var pipe = new FdStream(reading);
        Dictionary<string, VariantValue> told;
        using (var end = new SafeFileHandle(writing, ownsHandle: true))
        {
            told = await services
                .At(Service, "/org/kde/KWin/ScreenShot2")
                .CallAsync(
                    "CaptureArea",
                    RemoteInterface.Options,
                    part.X,
                    part.Y,
                    (uint)part.Width,
                    (uint)part.Height,
                    new Dictionary<string, VariantValue>(),
                    end
                );
        }

        int Number(string name) => (int)told[name].GetUInt32();
        if (told["format"].GetUInt32() is not ((>= FirstRgb and <= LastRgb) or (>= FirstBgr and <= LastBgr)))
        {
            throw Errors.Unsupported("KWin's picture has a pixel format that cannot be read", "Switch HDR off.");
        }

        byte[] bytes = new byte[Number("stride") * Number("height")];
        for (int done = 0, count; done < bytes.Length; done += count)
        {
            count =
                Libc.Poll(reading, Libc.POLLIN, (int)Limits.CompositorSilence.TotalMilliseconds) == 0 ? 0 : pipe.Read(bytes.AsSpan(done));
            if (count == 0)
            {
                throw new DeskCtlException(ErrorKind.IoError, "KWin gave only a part of the picture", "Try again.");
            }
        }

        into.Draw(
            MemoryMarshal.Cast<byte, uint>(bytes),
            new(Number("width"), Number("height"), Number("stride") / sizeof(uint)) { IsRedLowest = Number("format") >= FirstBgr }
        );
        return true;
    }
}
