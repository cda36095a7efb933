namespace DeskCtl.Daemon.Windows;

internal static class InstalledApps
{
    public static InstalledApp? Find(IReadOnlyList<InstalledApp> installed, string id) =>
        installed.FirstOrDefault(app =>
            app.Id.Equals(id, StringComparison.OrdinalIgnoreCase) || (app.Id + ".desktop").Equals(id, StringComparison.OrdinalIgnoreCase)
        );

    /// <summary>All that a program goes by: its file, the file that this links to, and the desktop entries that start either.</summary>
    /// <param name="entry">The entry that the caller named, if any.</param>
    public static IEnumerable<string?> NamesOf(string path, InstalledApp? entry, IReadOnlyList<InstalledApp> installed)
    {
        // An entry may start its app through another program, such as env or flatpak.
        static IEnumerable<string> ProgramsOf(InstalledApp app) =>
            app.Command.Where(word => !word.StartsWith('-') && !word.Contains('=')).Select(word => Path.GetFileName(word));

        string?[] files = [Path.GetFileName(path), File.ResolveLinkTarget(path, returnFinalTarget: true)?.Name];
        var entries = entry is null
            ? installed.Where(app =>
                ProgramsOf(app).ToList() is [var only, ..] all
                && files.Contains(only)
                && all.Skip(1).All(word => word == InstalledApp.ArgumentsPlace)
            )
            : [entry];
        return [.. files, .. entries.SelectMany(app => ProgramsOf(app).Concat([app.Id, app.Name, app.WindowClass]))];
    }

    /// <summary>One command, or one for each file where the app takes only one.</summary>
    /// <param name="folder">Where relative paths start.</param>
    public static List<List<string>> CommandsOf(InstalledApp app, IReadOnlyList<string> arguments, string folder)
    {
        if (app.TakesPathsOnly)
        {
            arguments = [.. arguments.Select(argument => UrlOf(argument) is { IsFile: true } url ? url.LocalPath : argument)];
        }

        // Options, and the values of options, belong together.
        bool areFiles = arguments.All(argument => UrlOf(argument) is not null || Path.Exists(Path.Combine(folder, argument)));
        if (app.TakesOneFile && areFiles && arguments.Count > 1)
        {
            return [.. arguments.Select(file => CommandOf(app, [file]))];
        }

        return [CommandOf(app, arguments)];
    }

    private static Uri? UrlOf(string argument) =>
        Uri.TryCreate(argument, UriKind.Absolute, out var url) && argument.StartsWith(url.Scheme + "://", StringComparison.Ordinal)
            ? url
            : null;

    /// <summary>Its command with the caller's arguments where it takes files, or else at the end.</summary>
    public static List<string> CommandOf(InstalledApp app, IReadOnlyList<string> arguments) =>
        app.Command.Any(word => word.Contains(InstalledApp.ArgumentsPlace, StringComparison.Ordinal))
            ?
            [
                .. app.Command.SelectMany(word =>
                    word.Contains(InstalledApp.ArgumentsPlace, StringComparison.Ordinal)
                        ? arguments.Select(argument => word.Replace(InstalledApp.ArgumentsPlace, argument, StringComparison.Ordinal))
                        : [word]
                ),
            ]
            : [.. app.Command, .. arguments];
}
