using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.DBus;

/// <summary>Asks IBus and Fcitx 5 which engine is on. Each also has plain keyboard layouts among its engines.</summary>
internal sealed class InputMethods(IReadOnlyDictionary<string, string> environment, SessionBus bus) : IInputMethod
{
    private const string IBus = "org.freedesktop.IBus",
        IBusPath = "/org/freedesktop/IBus",
        Fcitx = "org.fcitx.Fcitx5",
        AddressLine = "IBUS_ADDRESS=";

    public async Task<bool> IsComposingAsync(CancellationToken cancellation) =>
        await AskAsync(IsIBusComposingAsync, cancellation) || await AskAsync(IsFcitxComposingAsync, cancellation);

    /// <summary>One that does not run, or has no engine, composes nothing.</summary>
    private static async Task<bool> AskAsync(Func<CancellationToken, Task<bool>> ask, CancellationToken cancellation)
    {
        try
        {
            bool isComposing = await ask(cancellation).WaitAsync(Limits.AppSilence, cancellation);

            // Replies complete on the connection's read loop, which the caller must not hold up.
            await Task.Yield();
            return isComposing;
        }
        catch (Exception e) when (Bus.IsFailure(e) || e is IOException or UnauthorizedAccessException)
        {
            await Task.Yield();
            return false;
        }
    }

    private async Task<bool> IsFcitxComposingAsync(CancellationToken cancellation)
    {
        // A call to the name itself would start it.
        var session = await bus.GetAsync(cancellation);
        if (!await session.CallAsync(Bus.Name, Bus.Path, new(Bus.Name, "NameHasOwner", "s"), Bus.Flag, Bus.Strings(Fcitx)))
        {
            return false;
        }

        string engine = await session.CallAsync(Fcitx, "/controller", new("org.fcitx.Fcitx.Controller1", "CurrentInputMethod"), Bus.Text);
        return engine.Length > 0 && !engine.StartsWith("keyboard-", StringComparison.Ordinal);
    }

    private async Task<bool> IsIBusComposingAsync(CancellationToken cancellation)
    {
        if (IBusAddress() is not { } address)
        {
            return false;
        }

        using var ibus = await Bus.ConnectAsync(address, cancellation);

        // With an engine for each window, it does not tell which is on.
        if (!await ibus.CallAsync(IBus, IBusPath, new(IBus, "GetUseGlobalEngine"), Bus.Flag))
        {
            return true;
        }

        string engine = await ibus.CallAsync(IBus, IBusPath, new(IBus, "GetGlobalEngine"), EngineName);
        return !engine.StartsWith("xkb:", StringComparison.Ordinal);
    }

    /// <summary>An engine's description begins with its type, its attachments and its name. It has more fields than the library reads.</summary>
    private static string EngineName(Message message, object? _)
    {
        var reader = message.Body("v"u8);
        if (!reader.ReadSignatureAsSpan().StartsWith("(sa{sv}s"u8))
        {
            throw new DBusReadException("The engine's description has another signature.");
        }

        reader.AlignStruct();
        reader.ReadString();
        reader.ReadDictionaryOfStringToVariantValue();
        return reader.ReadString();
    }

    /// <summary>IBus has a bus of its own, and leaves its address in a file that is named after the display.</summary>
    private string? IBusAddress()
    {
        var own = Variables.Current();
        string folder = Path.Join(
            Path.GetDirectoryName(UserFolders.ConfigIn(environment.ContainsKey("XDG_CONFIG_HOME") ? environment : own)),
            "ibus/bus"
        );
        string display = environment.GetValueOrDefault("WAYLAND_DISPLAY") is { Length: > 0 } wayland
            ? Path.GetFileName(wayland)
            : environment.GetValueOrDefault("DISPLAY", "").Split(':')[^1].Split('.')[0];
        return (Directory.Exists(folder) ? Directory.GetFiles(folder, $"*-unix-{display}") : [])
            .OrderByDescending(File.GetLastWriteTimeUtc)
            .SelectMany(File.ReadLines)
            .FirstOrDefault(line => line.StartsWith(AddressLine, StringComparison.Ordinal))
            ?[AddressLine.Length..];
    }
}
