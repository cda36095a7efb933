using DeskCtl.Daemon.Targets;

namespace DeskCtl.Daemon.Actions;

/// <summary>The commands that take only elements.</summary>
internal sealed class VerbFeature(ActionPipeline pipeline) : IFeature
{
    public void Map(Routes routes)
    {
        routes.Add(Catalog.Fill, (request, call) => RunAsync(request, call, new Fill(request.Text)));
        routes.Add(Catalog.Clear, (request, call) => RunAsync(request, call, new Fill("")));
        routes.Add(Catalog.Check, (request, call) => RunAsync(request, call, new SetChecked(true)));
        routes.Add(Catalog.Uncheck, (request, call) => RunAsync(request, call, new SetChecked(false)));
        routes.Add(Catalog.Toggle, (request, call) => RunAsync(request, call, new SetChecked(null)));
        routes.Add(Catalog.Expand, (request, call) => RunAsync(request, call, new SetExpanded(true)));
        routes.Add(Catalog.Collapse, (request, call) => RunAsync(request, call, new SetExpanded(false)));
        routes.Add(Catalog.Increment, (request, call) => RunAsync(request, call, new StepNumber(1)));
        routes.Add(Catalog.Decrement, (request, call) => RunAsync(request, call, new StepNumber(-1)));
        routes.Add(Catalog.Select, (request, call) => RunAsync(request, call, new Select(request.Option)));
        routes.Add(
            Catalog.SelectText,
            (request, call) => RunAsync(request, call, new SelectText(request.Start, request.End, request.Text))
        );
        routes.Add(Catalog.Action, (request, call) => RunAsync(request, call, new InvokeAction(request.Name)));
        routes.Add(Catalog.ScrollTo, (request, call) => RunAsync(request, call, new ScrollTo()));
    }

    private Task<ElementReply> RunAsync(TargetedActionRequest request, Call call, ElementAction action) =>
        pipeline.RunAsync(call, request, Target.Parse(request.Selector, BareWord.Selector), action, new ElementReply(call.Command.Name));
}
