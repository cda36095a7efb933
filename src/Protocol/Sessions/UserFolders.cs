namespace DeskCtl.Protocol;

/// <summary>Where the user's files of each kind go.</summary>
internal static class UserFolders
{
    public static string Home =>
        Environment.GetFolderPath(Environment.SpecialFolder.UserProfile, Environment.SpecialFolderOption.DoNotVerify);

    /// <summary>On Windows, where a session's files have no socket to lie beside.</summary>
    public static string Runtime => Local("run");

    public static string State =>
        OperatingSystem.IsWindows() ? Local("state") : Xdg(Environment.GetEnvironmentVariable("XDG_STATE_HOME"), ".local/state");

    public static string Config => ConfigIn(Variables.Current());

    public static string ConfigIn(IReadOnlyDictionary<string, string> environment) =>
        OperatingSystem.IsWindows()
            ? Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.ApplicationData), "deskctl")
            : Xdg(environment.GetValueOrDefault("XDG_CONFIG_HOME"), ".config");

    public static string Cache =>
        OperatingSystem.IsWindows() ? Local("cache") : Xdg(Environment.GetEnvironmentVariable("XDG_CACHE_HOME"), ".cache");

    /// <summary>Makes a folder for the owner alone, unless it exists.</summary>
    public static void CreatePrivate(string folder)
    {
        if (Directory.Exists(folder))
        {
            return;
        }

        if (OperatingSystem.IsWindows())
        {
            Directory.CreateDirectory(folder);
        }
        else
        {
            Directory.CreateDirectory(folder, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
        }
    }

    private static string Local(string kind) =>
        Path.Join(Environment.GetFolderPath(Environment.SpecialFolder.LocalApplicationData), "deskctl", kind);

    // The XDG specification says to ignore a relative path.
    private static string Xdg(string? given, string fallback) =>
        Path.Join(given is ['/', ..] folder ? folder : Path.Join(Home, fallback), "deskctl");
}
