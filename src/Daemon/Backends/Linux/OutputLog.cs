using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>A file for what started programs print. A pipe would kill them when the daemon ends.</summary>
internal sealed class OutputLog : IDisposable
{
    private const int LargestBytes = 4 << 20,
        TailBytes = 600;

    private readonly string path;
    private readonly long start;

    public OutputLog(string path)
    {
        this.path = path;
        try
        {
            UserFolders.CreatePrivate(Path.GetDirectoryName(path)!);
            Trim(path);
            start = File.Exists(path) ? new FileInfo(path).Length : 0;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            // A read-only home is no reason not to start a program.
        }

        Descriptor = Math.Max(
            Libc.open(path, Libc.O_RDWR | Libc.O_CREAT | Libc.O_CLOEXEC | Posix.O_APPEND, Posix.OwnerOnly),
            Spawner.Nothing
        );
    }

    public int Descriptor { get; }

    /// <summary>The end of what was written since this was opened.</summary>
    public string? Tail()
    {
        try
        {
            using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
            byte[] tail = new byte[TailBytes];
            int count = RandomAccess.Read(file, tail, Math.Max(start, RandomAccess.GetLength(file) - TailBytes));
            return Encoding.UTF8.GetString(tail, 0, count).Trim() is { Length: > 0 } text ? text : null;
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException)
        {
            return null;
        }
    }

    public void Dispose() => Libc.Close(Descriptor);

    private static void Trim(string path)
    {
        if (File.Exists(path) && new FileInfo(path).Length > LargestBytes)
        {
            // Copied and not moved, since programs that are running have it open.
            File.Copy(path, path + ".1", overwrite: true);
            File.WriteAllBytes(path, []);
        }
    }
}
