using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Policy;

namespace DeskCtl.Daemon.Clipboard;

internal sealed class ClipboardFeature(UserFiles files) : IFeature
{
    private static readonly (string Extension, string MediaType)[] Formats =
    [
        (".png", "image/png"),
        (".jpg", "image/jpeg"),
        (".jpeg", "image/jpeg"),
        (".gif", "image/gif"),
        (".bmp", "image/bmp"),
        (".webp", "image/webp"),
    ];

    public void Map(Routes routes)
    {
        routes.Add(Catalog.ClipboardGet, GetAsync);
        routes.Add(Catalog.ClipboardSet, SetAsync);
        routes.Add(Catalog.ClipboardClear, ClearAsync);
    }

    private static async Task<ClipboardChangeReply> ClearAsync(ClipboardRequest request, Call call)
    {
        await call.Desktop.Clipboard.ClearAsync(SelectionOf(request));
        return new(Names.Of(SelectionOf(request)), 0);
    }

    private static Selection SelectionOf(ClipboardRequest request) => request.Primary ? Selection.Primary : Selection.Clipboard;

    private async Task<ClipboardReply> GetAsync(ClipboardGetRequest request, Call call)
    {
        var (clipboard, selection) = (call.Desktop.Clipboard, SelectionOf(request));
        if (request.Image is null)
        {
            return new(await clipboard.ReadTextAsync(selection) ?? "");
        }

        string path = call.FullPath(request.Image);
        string type =
            Array.Find(Formats, format => path.EndsWith(format.Extension, StringComparison.OrdinalIgnoreCase)).MediaType ?? "image/png";
        byte[] picture =
            await clipboard.ReadAsync(selection, type)
            ?? throw Errors.NotFound(
                $"The clipboard holds no {type} picture",
                "The file's extension chooses the format; nearly every app offers .png."
            );
        files.Save(call, path, ImageCodec.PictureFile, request.Force, file => file.Write(picture));
        return new(null, path);
    }

    private static async Task<ClipboardChangeReply> SetAsync(ClipboardSetRequest request, Call call)
    {
        if (request.Text is null == request.Image is null)
        {
            throw Errors.Usage("Give either text or --image", "Usage: deskctl clipboard set TEXT, --stdin or --image PATH");
        }

        var selection = SelectionOf(request);
        byte[]? picture = request.Image is null ? null : Files.Load(call.FullPath(request.Image), Limits.ClipboardBytes);
        int size = picture?.Length ?? Encoding.UTF8.GetByteCount(request.Text!);
        if (size > Limits.ClipboardBytes)
        {
            throw Errors.TooLarge($"That is over the clipboard's {Limits.ClipboardBytes >> 20} MiB", "Copy less at a time.");
        }

        string? type = picture is null ? null : MediaTypeOf(picture);
        var clipboard = call.Desktop.Clipboard;

        if (picture is null)
        {
            await clipboard.WriteTextAsync(selection, request.Text!);
        }
        else
        {
            await clipboard.WriteAsync(selection, type!, picture);
        }

        return new(Names.Of(selection), size);
    }

    private static string MediaTypeOf(byte[] picture) =>
        ImageCodec.MediaTypeOf(picture) ?? throw Errors.Invalid("That file is not a picture", "Give a PNG, JPEG, GIF, BMP or WebP file.");
}
