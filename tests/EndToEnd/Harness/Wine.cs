namespace DeskCtl.EndToEnd.Harness;

/// <summary>The Windows build under Wine, on a private desktop of the Linux build's.</summary>
public sealed class Wine : Forms
{
    private const string Loader = "/usr/lib/wine/wine64",
        Server = "/usr/lib/wine/wineserver";

    private readonly string loader;
    private readonly string? wrapper;

    public Wine()
    {
        (Env["WINEPREFIX"], Env["WINEDEBUG"], Env["WINEDLLOVERRIDES"]) = (File("wine"), "-all", "mshtml=;winemenubuilder.exe=");

        // Debian's Wine has no preloader, so now and then a random heap takes an address that it needs, and the program does not start.
        // A container may forbid switching that off.
        loader = Run(["setarch", "-R", "true"]).Exit == 0 ? $"setarch -R {Loader}" : Loader;

        // Wine hands its own standard error to every process, whatever Windows would inherit.
        Shell($"mkdir wine && ({Server} -p && WINEDLLOVERRIDES='mscoree=;mshtml=' {loader} wineboot --init) >wine.log 2>&1");
        System.IO.File.WriteAllText(
            File("deskctl"),
            $"#!/bin/sh\nexec {loader} {Root}/artifacts/dist-win-x64/deskctl.exe \"$@\" 2>>{File("wine.log")}\n"
        );
        Tool("chmod", "+x", wrapper = File("deskctl"));
    }

    public override string Cli => wrapper ?? Program;

    public override string DaemonLog => Shell("cat wine/drive_c/users/*/AppData/Local/deskctl/state/default/daemon.log");

    public static string PathOf(string unixPath) => "Z:" + unixPath.Replace('/', '\\');

    public override RecordingApp Open(string toolkit, string? scale = null) => Probe("Order form");

    public override RecordingApp Probe(string title = "Probe", params string[] options) =>
        Launch([PathOf(Path.Join(Root, "artifacts/win-x64/form/orderform.exe")), title, .. options]);

    public RecordingApp WinForms(params string[] arguments) =>
        Launch([PathOf(Path.Join(Root, "artifacts/win-x64/winforms/winforms.exe")), .. arguments]);

    public void SetRegistry(string key, string name, string value, string type = "REG_SZ") =>
        Shell($"{loader} reg add '{key}' /v {name} /t {type} /d {value} /f >>wine.log 2>&1");

    /// <summary>Ends every program of Windows, so that the next reads the settings and the keyboard layout anew.</summary>
    public void Restart() => Shell($"({Server} --kill; {Server} --wait; {Server} -p) >>wine.log 2>&1");

    public override void Finish(int pid) => Run([Cli, "quit", "--force", "--app", $"pid={pid}"]);

    public override void Dispose()
    {
        Run([Server, "--kill"]);
        base.Dispose();
    }
}
