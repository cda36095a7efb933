using System.Numerics;
using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.X11;

/// <summary>Reads pixels through shared memory, or through the socket where that does not work.</summary>
internal sealed unsafe class XScreen(XServer x) : IScreen, IDisposable
{
    private const byte ZPixmap = 2;

    private readonly Lock gate = new();
    private bool canShare = Libraries.Has(Xcb.Shm) && x.Has("MIT-SHM") && x.ServerPid > 0;
    private (uint Segment, nint Address, int Size) shared;

    public Capability CanCapture => x.IsWholeDesktop;

    public Capability CanCaptureCovered =>
        Libraries
            .Load(Xcb.Composite, "libxcb-composite0")
            .And(new(x.Has("Composite"), "This X server lacks Composite, so a covered window has no pixels", "Add --raise."));

    public Capability CanDrawPointer =>
        Libraries
            .Load(Xcb.XFixes, "libxcb-xfixes0")
            .And(new(x.Has("XFIXES"), "This X server does not tell what the pointer looks like", "Leave out --cursor."));

    public bool CapturesQuickly => canShare;

    public Rect Bounds => x.Geometry(x.Root).Wait() is { } root ? new(0, 0, root.Width, root.Height) : throw x.Lost();

    public IReadOnlyList<MonitorInfo> Monitors() =>
        XMonitors.Read(x) is [_, ..] monitors
            ? monitors
            : [new("screen", 0, 0, Bounds.Width, Bounds.Height, 0, 0, Primary: true, Automatic: true)];

    public Task<Picture> CaptureAsync(Rect area, CancellationToken cancellation) =>
        Task.FromResult(
            Read(x.Root, area, visual: 0)
                ?? throw new DeskCtlException(
                    ErrorKind.IoError,
                    "The X server gave no picture",
                    "The screen may have just changed its size; try again."
                )
        );

    public Task<Picture> CaptureCoveredAsync(NativeWindow window, CancellationToken cancellation) =>
        XCompositeCapture.CaptureAsync(x, window, (pixmap, visual) => Read(pixmap, window.Client.Relative, visual), cancellation);

    public void DrawPointer(Picture picture, Point origin) => XCursor.Draw(x, picture, origin);

    public void FreeBuffers()
    {
        lock (gate)
        {
            Unshare();
            x.Flush();
        }
    }

    public void Dispose()
    {
        lock (gate)
        {
            canShare = false;
            Unshare();
        }
    }

    private static uint Channel(uint pixel, uint mask)
    {
        int shift = BitOperations.TrailingZeroCount(mask);
        uint most = mask >> shift;
        return ((((pixel & mask) >> shift) * 255) + (most / 2)) / most;
    }

    /// <param name="visual">For a pixmap, which has none of its own.</param>
    private Picture? Read(uint drawable, Rect area, uint visual)
    {
        var (left, top, width, height) = ((short)area.X, (short)area.Y, (ushort)area.Width, (ushort)area.Height);
        lock (gate)
        {
            var picture = Share((area.Width + 1) * area.Height * sizeof(uint))
                ? x.Ask(
                        Xcb.xcb_shm_get_image(x.Handle, drawable, left, top, width, height, uint.MaxValue, ZPixmap, shared.Segment, 0),
                        reply => Decode(new ReadOnlySpan<byte>((void*)shared.Address, shared.Size), visual | reply.U32(8), area)
                    )
                    .Wait()
                : null;
            return picture
                ?? x.Ask(
                        Xcb.xcb_get_image(x.Handle, ZPixmap, drawable, left, top, width, height, uint.MaxValue),
                        reply => Decode(reply.From(XBytes.Header), visual | reply.U32(8), area)
                    )
                    .Wait();
        }
    }

    private Picture Decode(ReadOnlySpan<byte> data, uint visual, Rect area)
    {
        if (x.Setup.Visuals.GetValueOrDefault(visual) is not { BitsPerPixel: 16 or 32, Red: > 0, Green: > 0, Blue: > 0 } format)
        {
            throw Errors.Unsupported("This screen's pixel format cannot be read", "Run the X server at depth 16, 24 or 30.");
        }

        var picture = new Picture(area.Width, area.Height);
        int stride = ((area.Width * format.BitsPerPixel) + format.RowPadding - 1) / format.RowPadding * format.RowPadding / 8;
        for (int y = 0; y < area.Height; y++)
        {
            var source = data.Slice(y * stride, stride);
            var row = picture.Row(y);
            if (format is { Red: 0xff0000, Green: 0xff00, Blue: 0xff })
            {
                MemoryMarshal.Cast<byte, uint>(source)[..area.Width].CopyTo(row);
                continue;
            }

            for (int i = 0; i < row.Length; i++)
            {
                uint pixel =
                    format.BitsPerPixel == 16 ? MemoryMarshal.Cast<byte, ushort>(source)[i] : MemoryMarshal.Cast<byte, uint>(source)[i];
                row[i] = (Channel(pixel, format.Red) << 16) | (Channel(pixel, format.Green) << 8) | Channel(pixel, format.Blue);
            }
        }

        return picture;
    }

    /// <summary>By descriptor, which works across containers where a System V segment would name someone else's memory.</summary>
    private bool Share(int size)
    {
        if (!canShare || shared.Size >= size)
        {
            return canShare;
        }

        Unshare();
        int fd = Posix.memfd_create("deskctl-screen", Posix.MFD_CLOEXEC);
        nint address = Posix.ftruncate(fd, size) == 0 ? Posix.mmap(0, size, Posix.PROT_READ, Posix.MAP_SHARED, fd, 0) : -1;
        if (address == -1)
        {
            Libc.Close(fd);
            return canShare = false;
        }

        // libxcb closes the descriptor once it is sent.
        shared = (Xcb.xcb_generate_id(x.Handle), address, size);
        byte* error = Xcb.xcb_request_check(x.Handle, Xcb.xcb_shm_attach_fd_checked(x.Handle, shared.Segment, fd, 0));
        NativeMemory.Free(error);
        return canShare = error is null;
    }

    private void Unshare()
    {
        if (shared.Size > 0)
        {
            Xcb.xcb_shm_detach(x.Handle, shared.Segment);
            Posix.munmap(shared.Address, shared.Size);
            shared = default;
        }
    }
}
