using System.Net.Sockets;
using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Protocol.Transport;

namespace DeskCtl.Daemon.Backends.DBus;

/// <summary>
/// A D-Bus stream that sends its own socket along with each message. The peer has that descriptor for as long as it handles the
/// message, so it never sees the connection end in the middle of a call, even if this process is killed.
/// </summary>
internal sealed class SelfHoldingStream(Socket socket) : DuplexStream
{
    /// <summary>The library begins each message's header fields with UNIX_FDS, whose number follows.</summary>
    private const int FirstField = 16,
        DescriptorCount = 20;

    private static ReadOnlySpan<byte> DescriptorsField => [9, 1, (byte)'u', 0];

    private readonly NetworkStream stream = new(socket, ownsSocket: true);
    private readonly List<byte> unsent = [];
    private bool hasBegun,
        hasGreeted,
        takesDescriptors;

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        stream.ReadAsync(buffer, cancellationToken);

    public override async ValueTask WriteAsync(ReadOnlyMemory<byte> buffer, CancellationToken cancellationToken = default)
    {
        if (!hasBegun && buffer.Span.StartsWith("BEGIN"u8))
        {
            hasBegun = true;
            takesDescriptors = await NegotiateAsync(cancellationToken);
        }
        else if (takesDescriptors)
        {
            unsent.AddRange(buffer.Span);
            while (BufferedSocket.WholeMessage(CollectionsMarshal.AsSpan(unsent)) is > 0 and var size)
            {
                byte[] message = [.. unsent[..size]];
                unsent.RemoveRange(0, size);
                int sent = 0;

                // libdbus may read the first message, Hello, together with BEGIN, and would then lose its descriptor and hang up.
                if (hasGreeted && message.AsSpan(FirstField).StartsWith(DescriptorsField))
                {
                    MemoryMarshal.Write(message.AsSpan(DescriptorCount), 1);
                    sent = Posix.SendDescriptor((int)socket.Handle, message.AsSpan(..FirstField), (int)socket.Handle);
                }

                hasGreeted = true;
                await stream.WriteAsync(message.AsMemory(sent), cancellationToken);
            }

            return;
        }

        await stream.WriteAsync(buffer, cancellationToken);
    }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        // Not through the stream, which would shut the socket down for the peer's copy too.
        socket.Close(timeout: 0);
        base.Dispose(disposing);
    }

    /// <summary>The library leaves this step out on a stream that it did not open.</summary>
    private async Task<bool> NegotiateAsync(CancellationToken cancellation)
    {
        await stream.WriteAsync("NEGOTIATE_UNIX_FD\r\n"u8.ToArray(), cancellation);
        byte[] answer = new byte[256];
        int length = 0;
        while (!answer.AsSpan(..length).EndsWith("\r\n"u8))
        {
            length += await stream.ReadAtLeastAsync(answer.AsMemory(length), 1, cancellationToken: cancellation);
        }

        return answer.AsSpan().StartsWith("AGREE_UNIX_FD"u8);
    }
}
