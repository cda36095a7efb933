namespace DeskCtl.Daemon.Capture;

/// <summary>The pictures for which no path was given. They are the owner's alone, and the oldest go as the folder fills.</summary>
internal sealed class CaptureCache(SessionAddress session) : IFeature
{
    /// <summary>Only files named so are ever removed, so one that a caller put into this folder stays.</summary>
    private const string Prefix = "cached-";
    private const long MostBytes = 256 << 20,
        MostSpareBytes = 16 << 20,
        BytesBetweenChecks = 8 << 20;

    private long uncheckedBytes = BytesBetweenChecks;

    private static string Folder => Path.Join(UserFolders.Cache, "captures");

    /// <summary>For when the cache cannot be written, as in a read-only home. It is often in memory, so it holds less.</summary>
    private string SpareFolder => Path.Join(session.Folder, "captures");

    public void Map(Routes routes) =>
        routes.Add(
            Catalog.Cleanup,
            (request, _) =>
            {
                var oldest = DateTime.UtcNow.AddHours(-(request.OlderThanHours ?? 24));
                return Errors.OnFile(
                    "clean",
                    Folder,
                    () => Remove(Newest(Folder).Concat(Newest(SpareFolder)).Where(file => file.LastWriteTimeUtc <= oldest))
                );
            }
        );

    public string NameOf(string id, ImageFormat format) =>
        string.Create(CultureInfo.InvariantCulture, $"{session.Session}-{DateTime.UtcNow:yyyyMMdd-HHmmssfff}-{id}.{Names.Of(format)}");

    public string Save(string name, ReadOnlyMemory<byte> content)
    {
        try
        {
            return SaveIn(Folder, MostBytes, name, content);
        }
        catch (DeskCtlException)
        {
            return SaveIn(SpareFolder, MostSpareBytes, name, content);
        }
    }

    private string SaveIn(string folder, long mostBytes, string name, ReadOnlyMemory<byte> content)
    {
        string path = Path.Join(folder, Prefix + name);
        Files.Replace(path, content);
        if (Interlocked.Add(ref uncheckedBytes, content.Length) >= BytesBetweenChecks)
        {
            long total = uncheckedBytes = 0;
            Errors.OnFile(
                "clean",
                folder,
                () => Remove(Newest(folder).Where(file => (total += file.Length) > mostBytes && file.FullName != path))
            );
        }

        return path;
    }

    private static IEnumerable<FileInfo> Newest(string folder) =>
        (Directory.Exists(folder) ? new DirectoryInfo(folder).GetFiles(Prefix + "*") : [])
            .Where(file => file.Exists)
            .OrderByDescending(file => file.LastWriteTimeUtc);

    private static CleanupReply Remove(IEnumerable<FileInfo> files)
    {
        var doomed = files.ToList();
        var reply = new CleanupReply(doomed.Count, doomed.Sum(file => file.Length));
        doomed.ForEach(file => file.Delete());
        return reply;
    }
}
