using DeskCtl.Protocol.Schemas;

namespace DeskCtl.Daemon.Programs;

/// <summary>The tools of a model's loop: our own agent's, or that of a program with one of our SDKs.</summary>
internal sealed class ToolFeature(ResultLimiter limiter) : IFeature
{
    /// <summary>A model has no business with the session itself, and a stream has nowhere to go.</summary>
    private static IEnumerable<ModelTool> Tools => Toolbox.All.Where(tool => tool.Name is not ("session" or "watch"));

    public static List<ToolInfo> Described() =>
        [.. Tools.Select(tool => new ToolInfo(tool.Name, tool.Description, JsonElement.Parse(Wire.Text(tool.Schema))))];

    /// <param name="mostSteps">How many a batch may have.</param>
    public static (Command Command, Request Request) Bind(string name, JsonObject arguments, int mostSteps)
    {
        var (command, parameters) = Toolbox.Named(Tools, name).Resolve(arguments);
        var request = Requests.Bind(command, JsonElement.Parse(Wire.Text(parameters)));
        if (
            request is BatchRequest { Steps: { } given }
            && BatchPlan.Of(given) is var plan
            && (plan.Count > mostSteps || !plan.TrueForAll(step => Tools.Any(tool => tool.Commands.Contains(step.Command))))
        )
        {
            throw Errors.Invalid("That batch is too long, or has a command that no tool has", $"There are {mostSteps} steps left.");
        }

        return (command, request);
    }

    public void Map(Routes routes)
    {
        routes.Add(Catalog.ToolList, (_, _) => new ToolsReply(Toolbox.Instructions, Described()));
        routes.Add(Catalog.ToolCall, CallAsync);
        routes.Add(Catalog.GetMore, (request, _) => limiter.Rest(request.Part));
    }

    private async Task<ToolCallReply> CallAsync(ToolCallRequest request, Call call)
    {
        call.IsForModel = true;
        try
        {
            var (command, parameters) = Bind(request.Name, ArgumentsOf(request), Limits.BatchSteps);
            var reply = await call.StepAsync(command, parameters);
            return ReplyWith(ToolResult.Of(reply), isError: reply is BatchReply { Failed: > 0 });
        }
        catch (DeskCtlException e)
        {
            return ReplyWith(ToolResult.Of(e), isError: true);
        }
    }

    private ToolCallReply ReplyWith(ToolResult result, bool isError)
    {
        var (text, images) = limiter.Fit(result);
        return new(text, isError, [.. images.Select(image => new ToolImage(image.MediaType, Convert.ToBase64String(image.Bytes)))]);
    }

    private static JsonObject ArgumentsOf(ToolCallRequest request)
    {
        try
        {
            string text = string.IsNullOrWhiteSpace(request.Arguments) ? "{}" : request.Arguments;
            if (JsonNode.Parse(text, documentOptions: new() { AllowDuplicateProperties = false }) is JsonObject arguments)
            {
                return arguments;
            }
        }
        catch (JsonException)
        {
            // The same answer serves for JSON of another kind.
        }

        throw Errors.Invalid("The arguments are not a JSON object", "Call the tool again, with its arguments by name.");
    }
}
