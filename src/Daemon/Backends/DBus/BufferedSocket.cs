using System.Buffers;
using System.Buffers.Binary;
using System.Net.Sockets;

namespace DeskCtl.Daemon.Backends.DBus;

/// <summary>One socket to a D-Bus peer. Sending never blocks, since the peer may be stopped. Only one thread may receive.</summary>
internal sealed class BufferedSocket(Socket socket) : IDisposable
{
    private const int Room = 128 << 10;

    private readonly ArrayBufferWriter<byte> unsent = new();
    private byte[] received = [];
    private int start,
        end;
    private bool backedUp;

    public Socket Socket => socket;

    /// <summary>What has been received and not yet taken.</summary>
    public ReadOnlySpan<byte> Received => received.AsSpan(start..end);

    /// <inheritdoc cref="Connect"/>
    public static BufferedSocket? Open(string address)
    {
        var socket = Connect(address);
        socket?.Blocking = false;
        return socket is null ? null : new(socket);
    }

    /// <summary>Null for an address that is no plain Unix socket, or takes no connection now.</summary>
    public static Socket? Connect(string address)
    {
        string? path = address.Split(';')[0].Split(',')[0].Split('=', 2) switch
        {
            ["unix:path", var name] => Uri.UnescapeDataString(name),
            ["unix:abstract", var name] => '\0' + Uri.UnescapeDataString(name),
            _ => null,
        };
        var socket = new Socket(AddressFamily.Unix, SocketType.Stream, ProtocolType.Unspecified) { SendTimeout = 100 };
        try
        {
            socket.Connect(new UnixDomainSocketEndPoint(path ?? ""));
            return socket;
        }
        catch (Exception e) when (e is SocketException or ArgumentException)
        {
            socket.Dispose();
            return null;
        }
    }

    /// <summary>The size of the message that the bytes begin with; 0 unless all of it is there.</summary>
    public static int WholeMessage(ReadOnlySpan<byte> bytes)
    {
        const int FixedHeader = 16;
        static long Number(ReadOnlySpan<byte> message, int at) =>
            message[0] == 'l'
                ? BinaryPrimitives.ReadUInt32LittleEndian(message[at..])
                : BinaryPrimitives.ReadUInt32BigEndian(message[at..]);

        return
            bytes.Length >= FixedHeader
            && FixedHeader + ((Number(bytes, 12) + 7) & ~7) + Number(bytes, 4) is var size
            && size <= bytes.Length
            ? (int)size
            : 0;
    }

    public void Add(ReadOnlySpan<byte> bytes)
    {
        lock (unsent)
        {
            unsent.Write(bytes);
        }
    }

    /// <summary>A failure is for the receiver to notice.</summary>
    public void Send()
    {
        lock (unsent)
        {
            if (!backedUp && unsent.WrittenCount > 0)
            {
                byte[] rest = unsent.WrittenSpan[TrySend(unsent.WrittenSpan, wait: false)..].ToArray();
                unsent.ResetWrittenCount();
                backedUp = rest.Length > 0;
                if (backedUp)
                {
                    // After one of the socket's own asynchronous calls, each reply would wake the runtime's threads too.
                    new Thread(() => Drain(rest)) { IsBackground = true, Name = "D-Bus drain" }.UnsafeStart();
                }
            }
        }
    }

    /// <summary>Adds what has arrived to <see cref="Received"/>. False if the peer has gone, or sends more than a message may be.</summary>
    public bool Receive()
    {
        const int LargestMessage = 1 << 27;
        if (end == received.Length)
        {
            Move(Math.Max(2 * (end - start), Room));
        }

        int count = socket.Receive(received.AsSpan(end), SocketFlags.None, out var error);
        end += count;
        return (count > 0 || error == SocketError.WouldBlock) && end - start <= LargestMessage;
    }

    public void Take(int count)
    {
        start += count;
        if (start == end)
        {
            Move(0);
        }
    }

    public void Dispose() => socket.Dispose();

    /// <summary>A socket holds no buffer while it has nothing, since one reply may be megabytes.</summary>
    private void Move(int size)
    {
        byte[] old = received,
            fresh = ArrayPool<byte>.Shared.Rent(size);
        Received.CopyTo(fresh);
        (received, start, end) = (fresh, 0, end - start);
        ArrayPool<byte>.Shared.Return(old);
    }

    /// <returns>How much is done with, which on a broken socket is all.</returns>
    private int TrySend(ReadOnlySpan<byte> bytes, bool wait)
    {
        try
        {
            if (wait)
            {
                socket.Poll(-1, SelectMode.SelectWrite);
            }

            int sent = socket.Send(bytes, SocketFlags.None, out var error);
            return error is SocketError.Success or SocketError.WouldBlock ? sent : bytes.Length;
        }
        catch (Exception e) when (e is SocketException or ObjectDisposedException)
        {
            return bytes.Length;
        }
    }

    private void Drain(ReadOnlySpan<byte> rest)
    {
        while (!rest.IsEmpty)
        {
            rest = rest[TrySend(rest, wait: true)..];
        }

        lock (unsent)
        {
            backedUp = false;
            Send();
        }
    }
}
