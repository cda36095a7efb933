namespace DeskCtl.EndToEnd;

[Trait(Beds.Runs, Beds.WithAll)]
public sealed class KWinTests() : WaylandTests(new KWin())
{
    [Fact]
    public void Setup_writes_its_desktop_entry_once_and_undo_removes_it()
    {
        string entry = Desktop.File(".local/share/applications/org.deskctl.daemon.desktop");

        Desktop.Ok("setup", "--undo");
        Assert.Contains(entry, Desktop.Text("setup"));
        Assert.Contains($"Exec=\"{Session.Dist}/deskctld\"", File.ReadAllText(entry));
        Assert.Empty(Desktop.Ok("setup")["changes"]);
        Assert.Contains(entry, Desktop.Text("setup", "--undo"));
        Assert.False(File.Exists(entry));
    }

    protected override void Lock() => Desktop.Call("org.freedesktop.ScreenSaver", "/ScreenSaver", "org.freedesktop.ScreenSaver.Lock");

    protected override void AddScaledMonitor() => Desktop.LogIn("--output-count", "2", "--scale", "2");

    protected override void AddWorkspace() =>
        Desktop.Call(
            "org.kde.KWin",
            "/VirtualDesktopManager",
            "org.kde.KWin.VirtualDesktopManager.createDesktop",
            "uint32:1 string:Second"
        );
}
