namespace DeskCtl.Daemon.Windows;

internal static class InstalledApps
{
    public static InstalledApp? Find(IReadOnlyList<InstalledApp> installed, string id) =>
        installed.FirstOrDefault(app =>
            app.Id.Equals(id, StringComparison.OrdinalIgnoreCase) || (app.Id + ".desktop").Equals(id, StringComparison.OrdinalIgnoreCase)
        );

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
