using DeskCtl.Daemon.Actions;

namespace DeskCtl.Daemon.Programs;

internal sealed class BatchFeature(ChangeFinder changes) : IFeature
{
    public void Map(Routes routes) => routes.Add(Catalog.Batch, RunAsync);

    private async Task<BatchReply> RunAsync(BatchRequest request, Call call)
    {
        var plan = BatchPlan.Of(request.Steps ?? throw Errors.Usage("batch needs steps", "Give a list of them."));
        if (request.Diff && plan.Exists(step => step.Command == Catalog.DesktopStart || step.Command == Catalog.DesktopStop))
        {
            throw Errors.Usage("--diff cannot compare two desktops", "Start or stop the desktop in a call of its own.");
        }

        var watch = request.Diff ? await changes.WatchAsync(call) : null;
        if (watch is not null)
        {
            call.BeforeActing.Add(watch.NoteStepAsync);
        }

        List<StepResult> results = [];
        DeskCtlException? stoppedBy = null;
        foreach (var (command, parameters) in plan.TakeWhile(_ => stoppedBy is null))
        {
            call.Cancellation.ThrowIfCancellationRequested();
            try
            {
                var reply = await call.StepAsync(command, parameters);
                results.Add(
                    new(
                        command.Method,
                        Success: true,
                        JsonSerializer.SerializeToElement(reply, command.ReplyType, ProtocolJson.Default),
                        Error: null
                    )
                );
            }
            catch (DeskCtlException e)
            {
                stoppedBy = request.StopOnError == false ? null : e;
                results.Add(
                    new(
                        command.Method,
                        Success: false,
                        JsonSerializer.SerializeToElement(e.Failure, ProtocolJson.Default.Failure),
                        e.Message
                    )
                );
            }
        }

        int succeeded = results.Count(result => result.Success);
        var done = new BatchReply(results, plan.Count, succeeded, results.Count - succeeded) { Quiet = request.Quiet ? true : null };
        done = watch is null ? done : await WithChangesAsync(done, watch);
        return stoppedBy is null ? done : throw Stopped(done, stoppedBy, call.Caller);
    }

    private static DeskCtlException Stopped(BatchReply done, DeskCtlException cause, Caller caller) =>
        new(
            $"Step {done.Results.Count} of {done.Total} failed: {cause.Message}",
            new Failure(cause.Failure.Kind, cause.Failure.Hint)
            {
                Position = done.Results.Count,
                Reason = cause.Failure.Reason,
                Results = done.Results,
                Total = done.Total,
                Succeeded = done.Succeeded,
                Failed = done.Failed,
                Changes = done.Changes,
                Quiet = done.Quiet,
                Text = caller.Text ? done.ToText() : null,
            }
        );

    private static async Task<BatchReply> WithChangesAsync(BatchReply done, ChangeWatch watch)
    {
        try
        {
            bool? settled = await watch.SettleAsync();
            var (own, earlier) = watch.Report();
            return done with { Changes = own, EarlierChanges = earlier, Settled = settled };
        }
        catch (DeskCtlException e)
        {
            // The steps have run, and their results must not be lost.
            return done with { Note = $"What changed could not be read: {e.Message}" };
        }
    }
}
