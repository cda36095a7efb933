namespace DeskCtl.EndToEnd;

/// <summary>What Fedora and Arch do otherwise than Debian.</summary>
public sealed class OtherDistributionTests
{
    [Fact]
    [Trait(Beds.Needs, Beds.Debian13)]
    public void OCR_loads_a_Tesseract_that_has_its_minor_version_in_its_name()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");
        desktop.Ok("daemon", "stop");
        string library = desktop.Shell("realpath /usr/lib/*/libtesseract.so.5").Trim();
        desktop.Shell($"mkdir lib; cp {library} lib/libtesseract.so.5.5");

        // The daemon that this starts finds no other.
        desktop.Shell(
            $"LD_LIBRARY_PATH=$PWD/lib unshare --map-current-user --keep-caps --mount sh -c 'mount --bind /dev/null {library} && deskctl list-windows'"
        );
        desktop.Ok("click", "ocr=Confirm", "--window", form.Id);

        form.Saw("click", "Confirm");
    }

    [Fact]
    public void A_private_desktop_has_trees_where_the_launcher_would_choose_dbus_broker()
    {
        using var user = new Session();

        // In a systemd user unit, the launcher's bus cannot start the registry unless it is told to use dbus-daemon.
        user.Shell(
            """
            printf '%s\n' '#!/bin/sh' '[ "$ATSPI_DBUS_IMPLEMENTATION" = dbus-daemon ] && exec /usr/libexec/at-spi-bus-launcher "$@"' >at-spi-bus-launcher
            chmod +x at-spi-bus-launcher
            """
        );
        user.Env["PATH"] = $"{user.Folder}:{user.Env["PATH"]}";
        user.Env["ATSPI_DBUS_IMPLEMENTATION"] = "dbus-broker";

        user.Ok("desktop", "start");
        user.Ok("launch", "--wait", "galculator");

        Assert.Contains("\"7\"", user.Text("snapshot", "--app", "galculator"));
    }
}
