using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Protocol.Transport.Unix;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>
/// A libei socket from KWin, which lasts as long as the bus connection that asked for it.
/// KWin 6.7 crashes if that connection ends while the keyboard holds a modifier (~EisContext in src/plugins/eis), as it does when the
/// daemon is killed. So a shell holds both sockets, and ends them in the safe order.
/// Test: KWin_outlives_daemons_that_are_killed_while_they_hold_a_modifier.
/// </summary>
/// <param name="lifeline">The pipe whose end the shell waits for.</param>
internal sealed class KWinEisGrant(DBusConnection caller, int socket, int lifeline) : IDisposable
{
    private const int KeyboardAndPointer = 3;

    /// <summary>KWin does not notice that the libei socket closes, so it is sent ei_connection.disconnect: an object, a length and an opcode.</summary>
    private const string Keeper = @"trap '' PIPE; read line; printf '\0\0\0\0\0\0\0\377\20\0\0\0\1\0\0\0' >&3; sleep 1";

    /// <summary>For the caller to own.</summary>
    public int Socket => socket;

    public static async Task<KWinEisGrant> AskAsync(string busAddress)
    {
        // The library does not tell its socket, so that is the one to the bus that was not there before.
        using var sample = BufferedSocket.Connect(busAddress);
        string? bus = sample is null ? null : Posix.PeerName((int)sample.Handle);
        List<int> BusSockets() =>
            [.. ProcFs.Descriptors(Environment.ProcessId).Where(each => bus is not null && Posix.PeerName(each) == bus)];

        var before = BusSockets();
        var caller = await Bus.ConnectAsync(busAddress, CancellationToken.None);
        try
        {
            int[] own = [.. BusSockets().Except(before)];
            var eis = new RemoteInterface(caller, KWinScript.Service, "/org/kde/KWin/EIS/RemoteDesktop", "org.kde.KWin.EIS.RemoteDesktop");
            int socket = await eis.CallAsync("connectToEIS", RemoteInterface.Descriptor, KeyboardAndPointer);
            var (reading, writing) = Posix.Pipe();
            Spawner.Spawn(
                "/bin/sh",
                ["sh", "-c", Keeper],
                Variables.Current(),
                "/",
                [reading, Spawner.Nothing, Spawner.Nothing, socket, .. own]
            );
            Libc.Close(reading);
            return new(caller, socket, writing);
        }
        catch
        {
            caller.Dispose();
            throw;
        }
    }

    public void Dispose()
    {
        Libc.Close(lifeline);
        caller.Dispose();
    }
}
