using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Screenshots;
using Microsoft.Extensions.AI;

namespace DeskCtl.Daemon.Models;

internal sealed class AnalyzeFeature(CaptureAreaFinder areas) : IFeature
{
    /// <summary>Anthropic's limit is the lowest: 5 MB, once it is written in base 64.</summary>
    private const int LargestBytes = 3_500_000;

    public void Map(Routes routes) => routes.Add(Catalog.Analyze, AskAsync);

    private async Task<AnalyzeReply> AskAsync(AnalyzeRequest request, Call call)
    {
        if (string.IsNullOrWhiteSpace(request.Question))
        {
            throw Errors.Usage("The question is empty", "Ask something about the picture.");
        }

        var models = new ConfiguredModels(call.Environment, request.Model, request.TimeoutMs);
        var image = await ImageAsync(request, call);
        var response = await models.AskAsync([new(ChatRole.User, [image, new TextContent(request.Question)])], null, call.Cancellation);
        return new(response.Text.Trim(), response.ModelId!);
    }

    private async Task<DataContent> ImageAsync(AnalyzeRequest request, Call call)
    {
        using var whole = await areas.PictureAsync(call, request);
        using var small = ImageCodec.Shrink(whole, Limits.ModelImageSide);
        var png = Png.Encode(small ?? whole);
        return png.Length <= LargestBytes ? new(png, "image/png") : new(ImageCodec.Encode(small ?? whole, ImageFormat.Jpg), "image/jpeg");
    }
}
