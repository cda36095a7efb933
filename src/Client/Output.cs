namespace DeskCtl.Client;

/// <summary>Prints a call's outcome and gives the exit status.</summary>
internal sealed class Output(bool json, string? method)
{
    private const int Success = 0,
        Failure = 1,
        BadUsage = 2;

    public static void PrintNotification(ReadOnlyMemory<byte> json)
    {
        if (json.Span.StartsWith("{\"log\":"u8))
        {
            Write(Terminal.Error, TextOf(json.Span));
        }
        else if (!Write(Terminal.Output, (byte[])[.. json.Span, (byte)'\n']))
        {
            Environment.Exit(Failure);
        }
    }

    /// <param name="data">The reply; in text mode, <c>{"text": …}</c>.</param>
    public int Print(ReadOnlyMemory<byte> data) =>
        data.IsEmpty || Write(Terminal.Output, json ? Envelope.Success(method, data) : TextOf(data.Span)) ? Success : Failure;

    public int Print(DeskCtlException error)
    {
        if (json)
        {
            Write(Terminal.Output, Envelope.Error(method, error));
        }
        else
        {
            if (error.Failure.Checks is { } checks)
            {
                Write(Terminal.Output, Encoding.UTF8.GetBytes(DoctorReply.TextOf(checks) + "\n"));
            }

            if (error.Failure.Text is { } text)
            {
                Write(Terminal.Output, Encoding.UTF8.GetBytes(text + "\n"));
            }

            Write(Terminal.Error, Encoding.UTF8.GetBytes(error.Failure.ToText(error.Message) + "\n"));
        }

        return error.Code == RpcCodes.InvalidParams ? BadUsage : Failure;
    }

    private static ReadOnlyMemory<byte> TextOf(ReadOnlySpan<byte> data)
    {
        var reader = new Utf8JsonReader(data);
        while (reader.Read() && reader.TokenType != JsonTokenType.String) { }

        byte[] text = new byte[data.Length];
        int length = reader.CopyString(text);
        text[length] = (byte)'\n';
        return text.AsMemory(0, length + 1);
    }

    private static bool Write(Stream stream, ReadOnlyMemory<byte> bytes)
    {
        try
        {
            stream.Write(bytes.Span);
            return true;
        }
        catch (IOException)
        {
            // The reader has gone or the disk is full, so only the exit status is left to say so.
            return false;
        }
    }
}
