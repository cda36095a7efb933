using DeskCtl.Daemon.Backends.Linux;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>The shared memory that a compositor copies frames into. It holds one frame at a time, and is kept for the next.</summary>
internal sealed class FrameMemory(WaylandConnection wayland) : IDisposable
{
    private readonly SemaphoreSlim turn = new(1);
    private readonly WaylandObject shm = wayland.Bind(Protocols.SharedMemory);
    private SharedMemory? memory;
    private (WaylandObject Handle, int Size)? pool;

    public static DeskCtlException NoFrame() =>
        new(ErrorKind.IoError, "The compositor gave no picture", "The screen may be switched off, or have just changed; try again.");

    public static bool CanRead(int format) => NameOf(format) is ['X' or 'A', 'R' or 'B', .. "24" or "30"];

    /// <param name="stride">In bytes.</param>
    public static FrameLayout LayoutOf(int format, int width, int height, int stride)
    {
        string name = NameOf(format);
        return CanRead(format)
            ? new(width, height, stride / sizeof(uint)) { IsRedLowest = name[1] == 'B', BitsPerChannel = name[2] == '2' ? 8 : 10 }
            : throw Errors.Unsupported(
                $"This screen's pixel format, {Quoting.Word(name)}, cannot be read",
                "Set the output to 8 or 10 bits a colour."
            );
    }

    /// <param name="copy">Has the compositor fill a buffer from <see cref="CreateBuffer"/>.</param>
    public async Task DrawAsync(Func<Task<FrameLayout>> copy, PictureArea into, CancellationToken cancellation)
    {
        await turn.WaitAsync(cancellation);
        try
        {
            var layout = await copy();
            into.Draw(MemoryMarshal.Cast<byte, uint>(memory!.Bytes), layout);
        }
        finally
        {
            turn.Release();
        }
    }

    public WaylandObject CreateBuffer(int format, FrameLayout layout)
    {
        int stride = layout.Stride * sizeof(uint),
            size = stride * layout.Height;
        if (memory is null || memory.Size < size)
        {
            Release();
            memory = new(size);
        }

        // niri, up to 26.04, ends the connection if the pool is larger than the frame (src/protocols/screencopy.rs).
        if (pool?.Size != size)
        {
            pool?.Handle.Dispose();
            pool = (shm.Create(Protocols.Pool, "create_pool", null, memory.Descriptor, size), size);
        }

        return pool.Value.Handle.Create(Protocols.Buffer, "create_buffer", null, 0, layout.Width, layout.Height, stride, format);
    }

    /// <summary>Gives the memory back, unless it is in use.</summary>
    public void Free()
    {
        if (turn.Wait(0))
        {
            Release();
            turn.Release();
        }
    }

    public void Dispose() => Free();

    /// <summary>All formats but the first two are named by four letters.</summary>
    private static string NameOf(int format) => format < 2 ? "XR24" : Encoding.ASCII.GetString(BitConverter.GetBytes(format));

    private void Release()
    {
        pool?.Handle.Dispose();
        memory?.Dispose();
        (pool, memory) = (null, null);
    }
}
