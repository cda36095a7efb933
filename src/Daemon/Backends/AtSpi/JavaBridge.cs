namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Java gives a tree only through a wrapper that is named at launch, and dies if that is named but missing.</summary>
internal static class JavaBridge
{
    public const string Option = "-Djavax.accessibility.assistive_technologies=org.GNOME.Accessibility.AtkWrapper";

    private const string Variable = "JAVA_TOOL_OPTIONS",
        Wrapper = "/usr/share/java/java-atk-wrapper.jar";

    public static void Enable(Dictionary<string, string> environment)
    {
        string options = environment.GetValueOrDefault(Variable, "");
        if (File.Exists(Wrapper) && !options.Contains("assistive_technologies", StringComparison.Ordinal))
        {
            // A runtime that comes with an app does not look where the system's own does.
            environment[Variable] = $"{options} -Xbootclasspath/a:{Wrapper} {Option}".TrimStart();
        }
    }
}
