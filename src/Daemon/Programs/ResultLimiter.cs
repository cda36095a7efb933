using DeskCtl.Daemon.Capture;
using DeskCtl.Protocol.Schemas;

namespace DeskCtl.Daemon.Programs;

/// <summary>Keeps a tool's result within what agent hosts take, and holds the rest of a long text for <c>get more</c>.</summary>
internal sealed class ResultLimiter
{
    private const int PartsKept = 16;

    /// <summary>The text that each part begins, by its number, oldest first.</summary>
    private readonly OrderedDictionary<int, ReadOnlyMemory<char>> parts = [];
    private int lastPart;

    public ToolResult Fit(ToolResult whole, int mostCharacters = Limits.ModelTextLength)
    {
        int share = Limits.ModelImageBytes / Math.Max(whole.Images.Count, 1);
        var images = whole.Images.ToList();
        if (images.Sum(image => (long)image.Bytes.Length) > Limits.ModelImageBytes)
        {
            images = images.ConvertAll(image => image.Bytes.Length > share ? Compressed(image, share) : image);
        }

        // The latest picture shows how things are now.
        while (images.Sum(image => (long)image.Bytes.Length) > Limits.ModelImageBytes)
        {
            images.RemoveAt(0);
        }

        int dropped = whole.Images.Count - images.Count;
        string note =
            dropped == 0
                ? ""
                : $"note: the first {dropped} of {whole.Images.Count} pictures did not fit; take fewer, or give a smaller max_size.\n";
        return new(FirstPart((note + whole.Text).AsMemory(), mostCharacters), images);
    }

    /// <summary>All the rest of a text, from that part on. <see cref="Fit"/> cuts it again.</summary>
    public PlainReply Rest(int part)
    {
        lock (parts)
        {
            return parts.TryGetValue(part, out var rest)
                ? new(rest.ToString())
                : throw Errors.NotFound($"There is no part {part}", $"Only the last {PartsKept} are kept; read it again from the start.");
        }
    }

    /// <summary>It keeps its size in pixels, so that its points map back as before.</summary>
    private static (string MediaType, byte[] Bytes) Compressed((string MediaType, byte[] Bytes) image, int mostBytes)
    {
        try
        {
            return (Names.MediaType(ImageFormat.Jpg), ImageCodec.AsJpeg(image.Bytes, mostBytes));
        }
        catch (DeskCtlException)
        {
            // The action has run, so its result must go out, if need be without this picture.
            return image;
        }
    }

    private string FirstPart(ReadOnlyMemory<char> text, int mostCharacters)
    {
        if (text.Length <= mostCharacters)
        {
            return text.ToString();
        }

        int lineEnd = text.Span[..mostCharacters].LastIndexOf('\n') + 1;
        int length = lineEnd > mostCharacters / 2 ? lineEnd : mostCharacters - (char.IsLowSurrogate(text.Span[mostCharacters]) ? 1 : 0);
        lock (parts)
        {
            if (parts.Count == PartsKept)
            {
                parts.RemoveAt(0);
            }

            parts[++lastPart] = text[length..];
            return $"{text.Span[..length]}\n({text.Length - length} more characters: call get with command=get-more and part={lastPart})";
        }
    }
}
