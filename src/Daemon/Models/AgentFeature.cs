using DeskCtl.Daemon.Programs;
using DeskCtl.Protocol.Schemas;
using Microsoft.Extensions.AI;

namespace DeskCtl.Daemon.Models;

/// <summary>Lets a model call the tools until it answers. Each call is a step like any other, so the policy binds it.</summary>
internal sealed class AgentFeature(ResultLimiter limiter) : IFeature
{
    private const int DefaultSteps = 30,
        LongestResult = 30_000,
        ShortestResult = 500;

    public void Map(Routes routes) => routes.Add(Catalog.Agent, RunAsync);

    private async Task<AgentReply> RunAsync(AgentRequest request, Call call)
    {
        if (string.IsNullOrWhiteSpace(request.Task))
        {
            throw Errors.Usage("The task is empty", "Say what is to be done.");
        }

        call.IsForModel = true;
        var (models, most) = (new ConfiguredModels(call.Environment, request.Model, request.TimeoutMs), request.MaxSteps ?? DefaultSteps);
        var options = new ChatOptions
        {
            Tools =
            [
                .. ToolFeature
                    .Described()
                    .Select(tool => AIFunctionFactory.CreateDeclaration(tool.Name, tool.Description, tool.Parameters)),
            ],
        };
        var history = new AgentHistory(
            Toolbox.Instructions
                + "\nCarry out the user's task with the tools. Check the result, then say briefly what you did, or what stopped you.",
            request.Task
        );
        List<AgentStep> steps = [];
        int bytesRead = 0;
        while (true)
        {
            ChatResponse response;
            try
            {
                response = await models.AskAsync(history.Messages, options, call.Cancellation);
            }
            catch (DeskCtlException e) when (steps.Count > 0)
            {
                throw new DeskCtlException($"{e.Message}, after {Spent(steps, models)}", e.Failure);
            }

            var answer = response.Messages.SelectMany(message => message.Contents).ToList();
            List<FunctionResultContent> results = [];
            List<DataContent> pictures = [];
            int room = AgentHistory.TurnBudget;
            foreach (var wanted in answer.OfType<FunctionCallContent>())
            {
                if (steps.Count >= most)
                {
                    throw new DeskCtlException(
                        ErrorKind.LimitExceeded,
                        $"The model was not done after {Spent(steps, models)}",
                        "Take a snapshot to see how far it got; --max-steps allows more.",
                        string.Join(", ", steps.Select(step => step.Command))
                    );
                }

                var (result, error) = await StepAsync(call, wanted, steps, most - steps.Count);
                var (text, images) = limiter.Fit(result, Math.Clamp(room, ShortestResult, LongestResult));
                room -= text.Length;
                bytesRead += Encoding.UTF8.GetByteCount(text);
                results.Add(new(wanted.CallId, text) { Exception = error });
                pictures.AddRange(images.Select(image => new DataContent(image.Bytes, image.MediaType)));
            }

            if (results.Count == 0)
            {
                return new(response.Text.Trim(), response.ModelId!, steps, bytesRead, TokensOf(models));
            }

            history.Add(answer, results, pictures);
        }
    }

    private static TokenCounts? TokensOf(ConfiguredModels models) =>
        models.Usage is { InputTokenCount: { } input } usage
            ? new(input, usage.CachedInputTokenCount ?? 0, usage.OutputTokenCount ?? 0)
            : null;

    private static string Spent(List<AgentStep> steps, ConfiguredModels models) =>
        TokensOf(models) is { } tokens ? $"{steps.Count} steps and {tokens.Input + tokens.Output} tokens" : $"{steps.Count} steps";

    private static async Task<(ToolResult Result, DeskCtlException? Error)> StepAsync(
        Call call,
        FunctionCallContent wanted,
        List<AgentStep> steps,
        int left
    )
    {
        call.Cancellation.ThrowIfCancellationRequested();
        void Record(BatchReply? batch, AgentStep single) =>
            steps.AddRange(
                batch is { Results: [_, ..] inner } ? inner.Select(step => new AgentStep(step.Command, step.Success, step.Error)) : [single]
            );

        try
        {
            var (command, request) = ToolFeature.Bind(wanted.Name, ModelProvider.ArgumentsOf(wanted), left);
            var reply = await call.StepAsync(command, request);
            Record(reply as BatchReply, new(command.Method, Success: true, null));
            return (ToolResult.Of(reply), null);
        }
        catch (DeskCtlException e)
        {
            Record(BatchReply.In(e.Failure), new(wanted.Name, Success: false, e.Message));
            return (ToolResult.Of(e), e);
        }
    }
}
