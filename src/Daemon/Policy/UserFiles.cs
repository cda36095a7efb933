namespace DeskCtl.Daemon.Policy;

/// <param name="Name">As a message calls it, such as "a picture".</param>
/// <param name="Begins">Whether a file that starts with these bytes is one.</param>
internal sealed record FileKind(string Name, Func<ReadOnlySpan<byte>, bool> Begins);

/// <summary>
/// The only way to write a file that a caller names. Unless forced, it replaces only a file of the same kind.
/// Under <c>read_only</c> it replaces none but its own.
/// </summary>
internal sealed class UserFiles(Configuration configuration)
{
    private const int StartBytes = 1024;

    /// <summary>When each file was written that was made under <c>read_only</c>.</summary>
    private readonly ConcurrentDictionary<string, DateTime> made = new();

    public void Save(Call call, string path, FileKind kind, bool force, Action<Stream> write, bool ownerOnly = false)
    {
        if (!call.Command.MayChange.HasFlag(Impact.Files))
        {
            throw new InvalidOperationException($"{call.Command.Name} does not declare that it writes files.");
        }

        bool readOnly = configuration.Settings.Policy.ReadOnly;
        if (readOnly && Path.Exists(path) && made.GetValueOrDefault(path) != File.GetLastWriteTimeUtc(path))
        {
            throw PolicyRules.Denied($"{Quoting.Path(path)} exists, and may not be replaced", "read_only");
        }

        if (!force && Files.StartOf(path, StartBytes) is [_, ..] start && !kind.Begins(start))
        {
            throw Errors.Invalid($"{Quoting.Path(path)} exists and is not {kind.Name}", "Give another name, or --force to replace it.");
        }

        Files.Save(path, write, ownerOnly);
        if (readOnly)
        {
            made[path] = File.GetLastWriteTimeUtc(path);
        }
    }
}
