namespace DeskCtl.Daemon.Platform;

/// <summary>Writes files whole or not at all: readers see the old content or the new, never a part.</summary>
internal static class Files
{
    private const UnixFileMode Owner = UnixFileMode.UserRead | UnixFileMode.UserWrite;

    /// <summary>Writes a file that the caller named, making its folders.</summary>
    public static void Save(string path, Action<Stream> write, bool ownerOnly) =>
        Errors.OnFile(
            "write",
            path,
            () =>
            {
                string real = Resolved(path);
                Directory.CreateDirectory(Path.GetDirectoryName(real) ?? real);
                if (real.StartsWith("/dev/", StringComparison.Ordinal) && Path.GetDirectoryName(real) == "/dev")
                {
                    // A device must not be replaced.
                    using var device = new FileStream(real, FileMode.Open, FileAccess.Write, FileShare.ReadWrite, bufferSize: 0);
                    write(device);
                    return;
                }

                UnixFileMode? kept = null;
                if (File.Exists(real))
                {
                    // Opened first, so that a file that may not be written is not replaced either.
                    File.OpenHandle(real, access: FileAccess.ReadWrite, share: FileShare.ReadWrite).Dispose();
                    kept = OperatingSystem.IsWindows() ? null : File.GetUnixFileMode(real);
                }

                Swap(real, write, ownerOnly ? Owner : kept);
            }
        );

    /// <summary>Writes a file of our own, for the owner alone.</summary>
    public static void Replace(string path, ReadOnlyMemory<byte> content) =>
        Errors.OnFile("write", path, () => Swap(InPrivateFolder(path), file => file.Write(content.Span), Owner));

    /// <summary>Opens or makes a file of our own, for the owner alone, unbuffered.</summary>
    public static FileStream OpenPrivate(string path) => Open(InPrivateFolder(path), FileMode.OpenOrCreate, Owner);

    /// <summary>A file that the caller named.</summary>
    public static byte[] Load(string path, int mostBytes) =>
        Errors.OnFile(
            "read",
            path,
            () =>
            {
                // A pipe or device has no length, and might never end.
                long length = new FileInfo(Resolved(path)).Length;
                if (length > mostBytes)
                {
                    throw Errors.TooLarge($"{Quoting.Path(path)} is over {mostBytes >> 20} MiB", "Give a smaller file.");
                }

                return length == 0 ? [] : File.ReadAllBytes(path);
            }
        );

    /// <summary>The first bytes of a file that the caller named; none if it is not there, or is a pipe or a device.</summary>
    public static byte[] StartOf(string path, int mostBytes) =>
        Errors.OnFile(
            "write",
            path,
            () =>
            {
                if (new FileInfo(Resolved(path)) is not { Exists: true, Length: > 0 })
                {
                    return [];
                }

                using var file = File.OpenHandle(path, share: FileShare.ReadWrite);
                byte[] start = new byte[mostBytes];
                return start[..RandomAccess.Read(file, start, 0)];
            }
        );

    private static string InPrivateFolder(string path)
    {
        UserFolders.CreatePrivate(Path.GetDirectoryName(path)!);
        return path;
    }

    private static string Resolved(string path) =>
        new FileInfo(path).LinkTarget is null ? path : File.ResolveLinkTarget(path, returnFinalTarget: true)!.FullName;

    private static FileStream Open(string path, FileMode how, UnixFileMode? mode)
    {
        var options = new FileStreamOptions
        {
            Mode = how,
            Access = FileAccess.ReadWrite,
            Share = FileShare.ReadWrite,
            BufferSize = 0,
        };
        if (!OperatingSystem.IsWindows())
        {
            options.UnixCreateMode = mode;
        }

        return new(path, options);
    }

    private static void Swap(string path, Action<Stream> write, UnixFileMode? mode)
    {
        string draft = Path.Join(Path.GetDirectoryName(path), $".deskctl-{Random.Shared.NextInt64():x}");
        var file = Open(draft, FileMode.CreateNew, mode);
        try
        {
            using (file)
            {
                write(file);
            }

            File.Move(draft, path, overwrite: true);
        }
        catch
        {
            File.Delete(draft);
            throw;
        }
    }
}
