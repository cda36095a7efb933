namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Chooses an app's profile by the name and version of its toolkit.</summary>
internal static class ToolkitProfiles
{
    /// <param name="app">The app's own name: LibreOffice calls its toolkit GTK.</param>
    public static ToolkitProfile For(string app, string toolkit, string version) =>
        (toolkit.ToUpperInvariant(), Parse(version)) switch
        {
            ("GTK", (3, _)) when app == "soffice" => new LibreOfficeProfile { MenusIgnoreEarlyClick = IsLateGtk3(version) },
            ("VCL", _) => new LibreOfficeProfile(),
            ("GAIL", _) or ("GTK", null or (2 or 3, _)) => new Gtk3Profile { MenusIgnoreEarlyClick = IsLateGtk3(version) },
            ("GTK", (4, < 10)) => new EarlyGtk4Profile(),
            ("GTK", (4, < 14)) => new Gtk4Profile { Origins = Gtk4Origins.ContentBox, ScrollRangeHasPage = true }.Cautious(),
            ("GTK", (4, < 16)) => new Gtk4Profile { Origins = Gtk4Origins.ContentBox, ScrollRangeHasPage = true },
            ("GTK", (4, < 22)) => new Gtk4Profile { ScrollRangeHasPage = true },
            ("GTK", (4, <= 24)) => new Gtk4Profile(),
            ("GTK", (4, _)) => new Gtk4Profile().Cautious(),
            ("QT", (5, _)) => new QtProfile("qt5"),
            ("QT", (6, <= 8)) => new QtProfile("qt6"),
            ("QT", (6, 11)) => new QtProfile("qt6") { ListsScenesAsWindows = true },
            ("QT", (6, _)) => new QtProfile("qt6") { ListsScenesAsWindows = true }.Cautious(),

            // Browsers update themselves every month, and these three give no version that tells their behaviour.
            ("CHROMIUM", _) => new ChromiumProfile(),
            ("GECKO", _) => new FirefoxProfile(),
            ("AVALONIA", _) => new AvaloniaProfile().Cautious(),
            ("J2SE-ACCESS-BRIDGE", _) => new JavaProfile(),
            ("CLUTTER", _) => new ClutterProfile().Cautious(),
            _ => new ToolkitProfile(Quoting.Cut(toolkit, 100)).Cautious(),
        };

    /// <summary>For the top object of a process that has no application object to ask; null for any other.</summary>
    public static ToolkitProfile? ForEmbedded(string path) =>
        path.StartsWith("/org/a11y/webkit/", StringComparison.Ordinal) ? new WebKitProfile() : null;

    private static bool IsLateGtk3(string version) => Version.TryParse(version, out var number) && number > new Version(3, 24, 49);

    private static (int Major, int Minor)? Parse(string version) =>
        version.Split('.') is [var first, var second, ..] && int.TryParse(first, out int major) && int.TryParse(second, out int minor)
            ? (major, minor)
            : null;
}
