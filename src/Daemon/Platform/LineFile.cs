namespace DeskCtl.Daemon.Platform;

/// <summary>A log of whole lines, for the owner alone. Past its size it becomes <c>NAME.1</c>, and a new one begins.</summary>
internal sealed class LineFile(string path, int largestBytes, int olderFiles)
{
    /// <summary>Whether a file could not be written. The runtime reports a limit on a file's size as an argument out of range.</summary>
    public static bool IsFailure(Exception e) => e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException;

    /// <summary>Adds all the lines or, as on a full disk, none.</summary>
    public void Append(ReadOnlySpan<byte> lines)
    {
        RollIfFull();
        using var file = Files.OpenPrivate(path);
        long length = file.Length;
        file.Seek(Math.Max(length - 1, 0), SeekOrigin.Begin);

        // A power cut may have left half a line.
        bool endsLine = file.ReadByte() is -1 or '\n';
        try
        {
            file.Write(endsLine ? lines : [(byte)'\n', .. lines]);
        }
        catch (Exception e) when (IsFailure(e))
        {
            file.SetLength(length);
            throw;
        }
    }

    private void RollIfFull()
    {
        if (new FileInfo(path) is not { Exists: true } current || current.Length <= largestBytes)
        {
            return;
        }

        for (int older = olderFiles; older > 0; older--)
        {
            string newer = older == 1 ? path : $"{path}.{older - 1}";
            if (File.Exists(newer))
            {
                File.Move(newer, $"{path}.{older}", overwrite: true);
            }
        }
    }
}
