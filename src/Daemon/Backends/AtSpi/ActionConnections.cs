using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// Connections to one app that carry only actions. If an action opens a modal dialog, atk-bridge is still inside it until the
/// dialog closes. Should anything arrive on that connection meanwhile, even its end, the next key press deadlocks the app.
/// So a used one is neither closed nor spoken on while a dialog that has opened since is still there, and each action
/// keeps its connection from ending with the daemon.
/// </summary>
internal sealed class ActionConnections(string address) : IDisposable
{
    /// <summary>A dialog takes a moment to show, so the connection that has rested longest is the one to use.</summary>
    private const int Resting = 8;

    private readonly List<(DBusConnection Connection, HashSet<WindowKey> Dialogs)> used = [];

    /// <param name="dialogs">The app's modal dialogs and menus that are open now.</param>
    public async Task<DBusConnection> TakeAsync(HashSet<WindowKey> dialogs, CancellationToken cancellation)
    {
        DBusConnection? connection = null;
        lock (used)
        {
            // Each new dialog takes a new connection, so those that are free again must not pile up.
            var free = used.SkipLast(Resting - 1).Where(line => dialogs.IsSubsetOf(line.Dialogs)).ToList();
            used.RemoveAll(free.Contains);
            connection = free.FirstOrDefault().Connection;
            foreach (var spare in free.Skip(1))
            {
                spare.Connection.Dispose();
            }
        }

        connection ??= await Bus.ConnectSelfHoldingAsync(address, cancellation);
        lock (used)
        {
            used.Add((connection, dialogs));
        }

        return connection;
    }

    public void Dispose()
    {
        lock (used)
        {
            used.ForEach(line => line.Connection.Dispose());
            used.Clear();
        }
    }
}
