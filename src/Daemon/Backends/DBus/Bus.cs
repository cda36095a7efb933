using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.DBus;

internal delegate void Arguments(ref MessageWriter writer);

/// <summary>A method of an interface, and the signature of its arguments.</summary>
internal readonly record struct Method(string Interface, string Name, string? Signature = null);

/// <summary>Calls on any D-Bus connection. They have no deadline of their own, so every caller gives one.</summary>
internal static class Bus
{
    public const string Name = "org.freedesktop.DBus",
        Path = "/org/freedesktop/DBus";

    public static readonly Method GetProperty = new("org.freedesktop.DBus.Properties", "Get", "ss");
    public static readonly Method GetProperties = new("org.freedesktop.DBus.Properties", "GetAll", "s");
    public static readonly Method SetProperty = new("org.freedesktop.DBus.Properties", "Set", "ssv");

    /// <param name="sockets">For one that is worth a thread of its own, how many sockets it has.</param>
    public static Task<DBusConnection> ConnectAsync(string address, CancellationToken cancellation, int sockets = 0) =>
        ConnectAsync(
            sockets > 0
                ? new OwnStream(address, () => SocketPool.Open(address, sockets) is { } opened ? new PipelinedStream(opened) : null)
                : new DBusConnectionOptions(address),
            cancellation
        );

    /// <summary>A connection to a peer that must not see it end during a call: see <see cref="SelfHoldingStream"/>.</summary>
    public static Task<DBusConnection> ConnectSelfHoldingAsync(string address, CancellationToken cancellation) =>
        ConnectAsync(
            new OwnStream(address, () => BufferedSocket.Connect(address) is { } socket ? new SelfHoldingStream(socket) : null),
            cancellation
        );

    private static async Task<DBusConnection> ConnectAsync(DBusConnectionOptions options, CancellationToken cancellation)
    {
        var connection = new DBusConnection(options);
        try
        {
            await connection.ConnectAsync().AsTask().WaitAsync(Limits.AppSilence, cancellation);
            return connection;
        }
        catch
        {
            connection.Dispose();
            throw;
        }
    }

    /// <summary>Whether it is the bus's fault or the peer's, as opposed to a bug of ours.</summary>
    public static bool IsFailure(Exception e) =>
        e is DBusExceptionBase or TimeoutException or FormatException or ObjectDisposedException or System.Net.Sockets.SocketException;

    public static Task<T> CallAsync<T>(
        this DBusConnection connection,
        string destination,
        string path,
        Method method,
        MessageValueReader<T> read,
        Arguments? arguments = null
    )
    {
        var writer = connection.GetMessageWriter();
        try
        {
            writer.WriteMethodCallHeader(destination, path, method.Interface, method.Name, method.Signature);
            arguments?.Invoke(ref writer);
            return connection.CallMethodAsync(writer.CreateMessage(), read);
        }
        finally
        {
            writer.Dispose();
        }
    }

    public static Arguments Strings(params string[] values) =>
        (ref writer) =>
        {
            foreach (string value in values)
            {
                writer.WriteString(value);
            }
        };

    public static Arguments Numbers(params int[] values) =>
        (ref writer) =>
        {
            foreach (int value in values)
            {
                writer.WriteInt32(value);
            }
        };

    public static Arguments Assignment(string @interface, string property, VariantValue value) =>
        (ref writer) =>
        {
            writer.WriteString(@interface);
            writer.WriteString(property);
            writer.WriteVariant(value);
        };

    /// <summary>The body, if it has this signature. Another would be read as garbage.</summary>
    public static Reader Body(this Message message, ReadOnlySpan<byte> signature) =>
        message.Signature.SequenceEqual(signature)
            ? message.GetBodyReader()
            : throw new DBusReadException("The reply has another signature.");

    public static bool Nothing(Message _1, object? _2) => true;

    public static bool Flag(Message message, object? _) => message.Body("b"u8).ReadBool();

    public static string Text(Message message, object? _) => message.Body("s"u8).ReadString();

    public static int Number(Message message, object? _) => message.Body(message.Signature is [(byte)'u'] ? "u"u8 : "i"u8).ReadInt32();

    public static VariantValue Variant(Message message, object? _) => message.Body("v"u8).ReadVariantValue();

    /// <summary>The process that owns a name; 0 if the name has gone.</summary>
    public static async Task<int> PidOfAsync(this DBusConnection bus, string name, CancellationToken cancellation)
    {
        try
        {
            return await bus.CallAsync(Name, Path, new(Name, "GetConnectionUnixProcessID", "s"), Number, Strings(name))
                .WaitAsync(Limits.AppSilence, cancellation);
        }
        catch (DBusErrorReplyException)
        {
            return 0;
        }
    }

    private sealed class OwnStream(string address, Func<Stream?> open) : DBusConnectionOptions(address)
    {
        protected override async ValueTask<SetupResult> SetupAsync(CancellationToken cancellationToken)
        {
            var setup = await base.SetupAsync(cancellationToken);

            // An address that we cannot open is for the library to try.
            setup.ConnectionStream = open();
            return setup;
        }
    }
}
