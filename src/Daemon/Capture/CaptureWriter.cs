using DeskCtl.Daemon.Policy;

namespace DeskCtl.Daemon.Capture;

/// <summary>Encodes a capture and saves it, and gives it the id that later points can refer to.</summary>
internal sealed class CaptureWriter(CaptureHistory captures, CaptureCache cache, UserFiles files)
{
    /// <summary>A picture that goes into the reply, at a size that a model takes.</summary>
    public static ScreenshotRequest ForModel => new() { Base64 = true, MaxSize = Limits.ModelImageSide };

    /// <summary>A picture of the whole screen, in the cache.</summary>
    public async Task<ScreenshotReply> CaptureScreenAsync(Call call, IReadOnlyList<Annotation> marks, ScreenshotRequest options)
    {
        using var shot = await ScreenCapture.TakeScreenAsync(call);
        return Write(call, shot, marks, options);
    }

    /// <summary>Waits for an action's effect to show, and adds the two pictures to its reply.</summary>
    public async Task<ActionReply> AddPairAsync(Call call, CapturedImage before, ActionReply reply)
    {
        if (call.IsForModel)
        {
            using var later = await StableCapture.TakeAsync(call, new(call.Desktop.Screen.Bounds), before.Picture);
            var (first, second) = (Write(call, before, [], ForModel), Write(call, later, [], ForModel));
            return reply with { Before = first.Screenshot, After = second.Screenshot, Pictures = [first, second] };
        }

        var saving = Task.Run(() => cache.Save(cache.NameOf("before", ImageFormat.Png), Png.Encode(before.Picture)));
        try
        {
            using var after = await StableCapture.TakeAsync(call, new(call.Desktop.Screen.Bounds), before.Picture);
            return reply with { Before = await saving, After = Write(call, after, [], new()).Screenshot };
        }
        finally
        {
            // Its picture is recycled once this returns.
            await ((Task)saving).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
        }
    }

    /// <param name="suffix">Tells this file from the others that the same path stands for.</param>
    public ScreenshotReply Write(
        Call call,
        CapturedImage shot,
        IReadOnlyList<Annotation> marks,
        ScreenshotRequest request,
        string suffix = "",
        bool isAsked = true
    )
    {
        var (folder, file, format) = Destination(call, request);
        var earlier = request.Compare is null ? null : captures.Find(request.Compare);
        var (area, longest) = (shot.Area, request.MaxSize ?? int.MaxValue);
        double scale = ImageCodec.ScaleOf(shot.Picture, longest, request.Zoom ?? 1);
        var record = captures.Add(shot, ImageCodec.SizeAt(shot.Picture, scale), isAsked);
        var regions = earlier is null ? null : CaptureHistory.Differences(earlier, record);

        if (request.Cursor)
        {
            call.Desktop.Screen.DrawPointer(shot.Picture, area.Origin);
        }

        using var resized = ImageCodec.Resize(shot.Picture, scale);
        int Scaled(int length) => (int)Math.Round(length * scale);
        Annotator.Draw(
            resized ?? shot.Picture,
            [
                .. marks.Select(mark =>
                    mark with
                    {
                        Bounds = new(
                            Scaled(mark.Bounds.X - area.X),
                            Scaled(mark.Bounds.Y - area.Y),
                            Scaled(mark.Bounds.Width),
                            Scaled(mark.Bounds.Height)
                        ),
                    }
                ),
            ]
        );

        var content = ImageCodec.Encode(resized ?? shot.Picture, format);
        string name = cache.NameOf(record.Id, format);
        string path = folder is null
            ? cache.Save(name, content)
            : Path.Join(folder, file is null ? name : Path.GetFileNameWithoutExtension(file) + suffix + Path.GetExtension(file));
        if (folder is not null)
        {
            files.Save(call, path, ImageCodec.PictureFile, request.Force, stream => stream.Write(content.Span));
        }

        return new(path, record.Id, record.Size.Width, record.Size.Height, area.Origin, scale)
        {
            Format = format,
            Base64 = request.Base64 ? Convert.ToBase64String(content.Span) : null,
            Changed = regions is null ? null : regions.Count > 0,
            Regions = regions,
        };
    }

    private static (string? Folder, string? File, ImageFormat Format) Destination(Call call, ScreenshotRequest request)
    {
        string? path = request.Path is null ? null : call.FullPath(request.Path);
        return path is null || Path.EndsInDirectorySeparator(path) || !Path.HasExtension(path) || Directory.Exists(path)
            ? (path, null, request.Format ?? ImageFormat.Png)
            : (
                Path.GetDirectoryName(path),
                Path.GetFileName(path),
                request.Format
                    ?? ImageCodec.FormatOf(path)
                    ?? throw Errors.Invalid(
                        $"{Quoting.Word(Path.GetExtension(path))} is not a format that can be written",
                        "End the name with .png, .jpg or .webp, or give --format."
                    )
            );
    }
}
