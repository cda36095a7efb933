using System.IO.Enumeration;

namespace DeskCtl.Daemon.Policy;

/// <summary>The <c>policy</c> of the config file. A list that is null sets no limit.</summary>
internal sealed record PolicyRules
{
    public string[]? AllowApps { get; init; }

    public string[] DenyApps { get; init; } = [];

    public Rect? Region { get; init; }

    public bool ReadOnly { get; init; }

    public bool BackgroundOnly { get; init; }

    /// <summary>Programs, exactly as a caller must name them.</summary>
    public string[]? AllowLaunch { get; init; }

    /// <summary>A program and its arguments.</summary>
    public string[]? Approve { get; init; }

    public bool NamesApps => AllowApps is not null || DenyApps.Length > 0;

    /// <summary>Whether what a call may do depends on where it lands.</summary>
    public bool GuardsDesktop => NamesApps || Region is not null || BackgroundOnly;

    public static DeskCtlException Denied(string message, string rule, string? detail = null) =>
        new(
            message,
            new Failure(ErrorKind.Denied, $"The policy's {rule} forbids it; `deskctl config` shows the policy.")
            {
                Reason = rule,
                Detail = detail,
            }
        );

    /// <summary>The rule that bars an app with these names, if one does.</summary>
    public string? Against(IReadOnlyList<string> names) =>
        Covers(DenyApps, names) ? "deny_apps"
        : AllowApps is not null && !Covers(AllowApps, names) ? "allow_apps"
        : null;

    public bool Denies(string name) => Covers(DenyApps, [name]);

    public string? AgainstLaunching(string program) =>
        Covers(DenyApps, [Path.GetFileName(program), Path.GetFileNameWithoutExtension(program)]) ? "deny_apps"
        : AllowLaunch is not null ? (AllowLaunch.Contains("*") || AllowLaunch.Contains(program) ? null : "allow_launch")
        : AllowApps is not null && (Path.GetFileName(program) != program || !Covers(AllowApps, [program])) ? "allow_apps"
        : null;

    private static bool Covers(string[] patterns, IReadOnlyList<string> names) =>
        patterns.Any(pattern => names.Any(name => FileSystemName.MatchesSimpleExpression(pattern, name)));
}
