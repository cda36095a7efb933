using DeskCtl.Daemon.Policy;
using SkiaSharp;

namespace DeskCtl.Daemon.Capture;

/// <summary>Encodes, decodes and scales pictures. All but plain PNG goes through Skia, which is loaded on first use.</summary>
internal static class ImageCodec
{
    private const int Quality = 85,
        LargestFileBytes = 512 << 20;

    public static readonly FileKind PictureFile = new("a picture", start => MediaTypeOf(start) is not null);

    public static ImageFormat? FormatOf(string path) =>
        Path.GetExtension(path).ToUpperInvariant() switch
        {
            ".PNG" => ImageFormat.Png,
            ".JPG" or ".JPEG" => ImageFormat.Jpg,
            ".WEBP" => ImageFormat.Webp,
            _ => null,
        };

    public static ReadOnlyMemory<byte> Encode(Picture picture, ImageFormat format) =>
        format == ImageFormat.Png
            ? Png.Encode(picture)
            : With(
                picture,
                pixmap =>
                {
                    using var data = pixmap.Encode(
                        format == ImageFormat.Jpg ? SKEncodedImageFormat.Jpeg : SKEncodedImageFormat.Webp,
                        Quality
                    );
                    return data?.ToArray()
                        ?? throw Errors.TooLarge($"The picture is too large for {Names.Of(format)}", "Use png, or --max-size.");
                }
            );

    /// <summary>A picture file as a JPEG of the best quality that fits, or else of the lowest that is still readable.</summary>
    public static byte[] AsJpeg(byte[] file, int mostBytes) =>
        Guard(() =>
        {
            using var bitmap = SKBitmap.Decode(file);
            byte[] jpeg = [];
            foreach (int quality in (int[])[Quality, 65, 45, 25, 10])
            {
                using var data = bitmap.Encode(SKEncodedImageFormat.Jpeg, quality);
                jpeg = data.ToArray();
                if (jpeg.Length <= mostBytes)
                {
                    break;
                }
            }

            return jpeg;
        });

    /// <summary>The media type that a file's first bytes give; null if it is no picture.</summary>
    public static string? MediaTypeOf(ReadOnlySpan<byte> file) =>
        file switch
        {
            [0x89, (byte)'P', (byte)'N', (byte)'G', ..] => "image/png",
            [0xff, 0xd8, 0xff, ..] => "image/jpeg",
            _ when file.StartsWith("GIF8"u8) => "image/gif",
            [(byte)'B', (byte)'M', _, _, _, _, _, _, _, _, _, _, _, 0, ..] => "image/bmp",
            { Length: > 12 } when file.StartsWith("RIFF"u8) && file[8..].StartsWith("WEBP"u8) => "image/webp",
            _ => null,
        };

    /// <summary>The zoom, or as much of it as keeps the longer side within its limit.</summary>
    public static double ScaleOf(Picture picture, int longestSide, double zoom = 1) =>
        Math.Min((double)longestSide / Math.Max(picture.Width, picture.Height), zoom);

    public static ScreenSize SizeAt(Picture picture, double scale)
    {
        int Scaled(int length) => Math.Max((int)Math.Round(length * scale), 1);
        var (width, height) = (Scaled(picture.Width), Scaled(picture.Height));
        return scale <= 1 || (long)width * height <= Limits.ImagePixels
            ? new(width, height)
            : throw Errors.TooLarge($"The picture would be {width}x{height}", "Zoom less, or into a --region or an --element.");
    }

    /// <summary>Null if it has that size already.</summary>
    public static Picture? Resize(Picture picture, double scale)
    {
        var (width, height) = SizeAt(picture, scale);
        if ((width, height) == (picture.Width, picture.Height))
        {
            return null;
        }

        var resized = new Picture(width, height);
        var sampling = scale > 1 ? new SKSamplingOptions(SKCubicResampler.CatmullRom) : new(SKFilterMode.Linear, SKMipmapMode.Linear);
        With(picture, from => With(resized, to => from.ScalePixels(to, sampling)));
        return resized;
    }

    /// <summary>What is transparent comes out white.</summary>
    public static Picture Load(string path) =>
        Guard(() =>
        {
            DeskCtlException Corrupt(SKCodecResult why) =>
                new(
                    ErrorKind.InvalidArgument,
                    $"{Quoting.Path(path)} is damaged, or not a picture",
                    "Give a whole PNG, JPEG, WebP, GIF or BMP file.",
                    $"{why}"
                );

            using var data = SKData.CreateCopy(Files.Load(path, LargestFileBytes));
            using var stream = new SKMemoryStream(data);
            using var codec = SKCodec.Create(stream, out var opened) ?? throw Corrupt(opened);
            var (width, height) = (codec.Info.Width, codec.Info.Height);
            if ((long)width * height > Limits.ImagePixels)
            {
                throw Errors.TooLarge(
                    $"The picture is {width}x{height}, which is over {Limits.ImagePixels / 1_000_000} megapixels",
                    "Crop or shrink it."
                );
            }

            var picture = new Picture(width, height);
            var result = Pinned(picture, SKAlphaType.Premul, pixmap => codec.GetPixels(pixmap.Info, pixmap.GetPixels()));
            foreach (ref uint pixel in picture.Pixels)
            {
                pixel += (255 - (pixel >> 24)) * 0x010101;
            }

            return result == SKCodecResult.Success ? picture : throw Corrupt(result);
        });

    private static T With<T>(Picture picture, Func<SKPixmap, T> use)
    {
        // Skia may use the spare byte even of a picture that it is told is opaque.
        foreach (ref uint pixel in picture.Pixels)
        {
            pixel |= ~Picture.Colour;
        }

        return Guard(() => Pinned(picture, SKAlphaType.Opaque, use));
    }

    private static unsafe T Pinned<T>(Picture picture, SKAlphaType alpha, Func<SKPixmap, T> use)
    {
        fixed (uint* pixels = picture.Pixels)
        {
            using var pixmap = new SKPixmap(new(picture.Width, picture.Height, SKColorType.Bgra8888, alpha), (nint)pixels);
            return use(pixmap);
        }
    }

    private static T Guard<T>(Func<T> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e.GetBaseException() is DllNotFoundException missing)
        {
            throw new DeskCtlException(
                ErrorKind.Unsupported,
                "The Skia library cannot be loaded",
                "Keep libSkiaSharp beside deskctld. Full-size PNG works without it.",
                missing.Message
            );
        }
    }
}
