namespace DeskCtl.EndToEnd.Harness;

/// <summary>The systems that <c>scripts/test</c> runs the suite on.</summary>
public static class Beds
{
    /// <summary>The trait of a test whose apps are in no earlier Debian than this.</summary>
    public const string Needs = "Needs",
        Debian13 = "Debian13",
        DebianTesting = "DebianTesting";

    /// <summary>The trait of a test that only <c>scripts/test --all</c> runs.</summary>
    public const string Runs = "Runs",
        WithAll = "WithAll";

    public const string PythonWithModelSdks = "/var/cache/deskctl/conda/model-sdks/bin/python";

    /// <summary>A conda environment whose GTK 4 takes the place of the system's.</summary>
    private static readonly string? Gtk4 = Environment.GetEnvironmentVariable("DESKCTL_TEST_GTK4");

    /// <summary>The same command, run from that environment if it is one of GTK 4's programs or a test app for GTK 4.</summary>
    public static string[] WithGtk4(string[] argv)
    {
        bool usesGtk4 = argv is [Session.Python, _, "4" or "gtk4", ..] || argv[0].StartsWith("gtk4-", StringComparison.Ordinal);
        return Gtk4 is not null && usesGtk4 ? [Path.Join(Gtk4, "bin", Path.GetFileName(argv[0])), .. argv[1..]] : argv;
    }
}
