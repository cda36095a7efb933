using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Policy;

namespace DeskCtl.Daemon.Traces;

/// <summary>Records each call between <c>trace start</c> and <c>trace stop</c>.</summary>
internal sealed class Tracer(ReplayRewriter rewriter, FocusReader focus, SessionAddress session, UserFiles files) : IFeature, ICallFilter
{
    private const int MostSteps = 10_000,
        MostPictureBytes = 128 << 20,
        LongestResult = 10_000;

    private Recording? current;

    public bool IsRecording => current is not null;

    public void Map(Routes routes)
    {
        routes.Add(
            Catalog.TraceStart,
            (_, call) =>
                Interlocked.CompareExchange(ref current, new(call.Now()), null) is null
                    ? new TraceReply(Recording: true, 0)
                    : throw Errors.Invalid("A trace is already being recorded", "Save it with `deskctl trace stop --out FILE` first.")
        );
        routes.Add(Catalog.TraceStop, Stop);
    }

    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        if (
            current is not { } recording
            || call.Command is { Exempt: true } or { Streams: true } or { Venue: Venue.RunningDaemon }
            || call.Command == Catalog.DesktopView
        )
        {
            return await next();
        }

        bool acts = call.Command.IsPolicedAction(request);
        var replay =
            (acts && request is not AreaRequest) || request is WaitRequest or PauseRequest ? await rewriter.OfAsync(call, request) : null;
        bool pastes = KeyNames.Pastes(request);
        if (pastes || (request is KeyRequest or HotkeyRequest or KeysRequest && call.Redactor.TypesSecret))
        {
            call.BeforeActing.Add(window => ClassifyKeysAsync(call, request, window));
        }

        var before = acts ? await PictureAsync(call, recording, settled: false) : default;
        var start = call.Since(recording.Start);
        async Task KeepAsync(Reply? reply, DeskCtlException? error)
        {
            await FocusReader.ConfirmAsync(call);
            var redactor = call.Redactor;
            string result = error?.Failure.ToText(error.Message) ?? TextOf(reply!);
            if (redactor.TypesSecret || call.Command == Catalog.ClipboardGet)
            {
                result = error is null ? "done" : "error: " + Names.Of(error.Failure.Kind);
            }

            if (pastes && !redactor.IsTextPlain)
            {
                recording.WithholdCopiedText();
            }

            var step = new TraceStep(
                call.Command,
                redactor.SharedArgs(),
                error is null && replay is not null ? redactor.ForReplay(replay) : null,
                start,
                call.Since(recording.Start) - start,
                error is null,
                Quoting.Cut(redactor.Scrub(result), LongestResult)
            )
            {
                Withheld = redactor.TypesSecret || redactor.HasDroppedCredential,
                Before = before,
                After = acts ? await PictureAsync(call, recording, settled: true) : default,
            };
            recording.Add(step);
        }

        try
        {
            var reply = await next();
            await KeepAsync(reply, null);
            return reply;
        }
        catch (DeskCtlException e)
        {
            await KeepAsync(null, e);
            throw;
        }
    }

    private static string TextOf(Reply reply) =>
        reply is ScreenshotReply shot ? (shot with { Base64 = null, Files = null }).ToText() : reply.ToText();

    private static async Task<ReadOnlyMemory<byte>> PictureAsync(Call call, Recording recording, bool settled)
    {
        try
        {
            if (recording.PictureBytes > MostPictureBytes)
            {
                return default;
            }

            using var shot = settled
                ? await StableCapture.TakeAsync(call, new(call.Desktop.Screen.Bounds))
                : await ScreenCapture.TakeScreenAsync(call);
            return recording.Encode(shot.Picture);
        }
        catch (Exception e) when (e is DeskCtlException or OperationCanceledException)
        {
            return default;
        }
    }

    /// <summary>The commands that press keys do not look where those go, since only a trace needs to know.</summary>
    private async Task ClassifyKeysAsync(Call call, Request request, NativeWindow? window)
    {
        try
        {
            if ((window ?? (await call.Desktop.Windows.ListAsync()).Focused) is { } receiver)
            {
                // Several steps may include a Tab.
                await focus.FieldAsync(call, receiver, request is KeysRequest ? "\t" : "");
            }
        }
        catch (DeskCtlException)
        {
            // The keys stay secret.
        }
    }

    /// <summary>The recording goes on until it has been saved, so a bad path loses nothing.</summary>
    private TraceReply Stop(TraceStopRequest request, Call call)
    {
        var recording = current ?? throw Errors.NotFound("No trace is being recorded", "Begin one with `deskctl trace start`.");
        var (steps, missed) = recording.Taken();
        string? path = request.Out is null ? null : call.FullPath(request.Out);
        switch (Path.GetExtension(path)?.ToUpperInvariant())
        {
            case ".HTML" or ".HTM":
                files.Save(
                    call,
                    path!,
                    TraceFiles.PageFile,
                    request.Force,
                    file => TraceFiles.WritePage(file, session.Session, steps, missed),
                    ownerOnly: true
                );
                break;
            case ".JSON":
                steps = steps.FindAll(step => step.Replay is not null || (step.Withheld && step.Success));
                if (missed > 0 || steps.Count > Limits.BatchSteps)
                {
                    throw Errors.TooLarge($"The trace has more than a batch's {Limits.BatchSteps} steps", "Save it as a page.");
                }

                files.Save(call, path!, TraceFiles.BatchFile, request.Force, file => file.Write(TraceFiles.Batch(steps)), ownerOnly: true);
                break;
            case not null:
                throw Errors.Usage($"{Quoting.Path(path!)} is neither a page nor a batch", "End the name with .html or .json.");
        }

        current = null;
        return new(Recording: false, steps.Count, path, steps.Count(step => step.Withheld) is > 0 and var withheld ? withheld : null);
    }

    private sealed class Recording(long start)
    {
        private readonly List<TraceStep> steps = [];
        private (ulong Print, byte[] Png) last;
        private int missed;

        public long Start => start;

        public long PictureBytes { get; private set; }

        /// <summary>One step's "after" is mostly the next one's "before".</summary>
        public byte[] Encode(Picture picture)
        {
            lock (steps)
            {
                if (picture.Fingerprint() is var print && print != last.Print)
                {
                    last = (print, Png.Encode(picture).ToArray());
                    PictureBytes += last.Png.Length;
                }

                return last.Png;
            }
        }

        public void Add(TraceStep step)
        {
            lock (steps)
            {
                if (steps.Count < MostSteps)
                {
                    steps.Add(step);
                }
                else
                {
                    missed++;
                }
            }
        }

        /// <summary>For when it has been pasted where a password may go.</summary>
        public void WithholdCopiedText()
        {
            lock (steps)
            {
                int at = steps.FindLastIndex(step => step.Command == Catalog.ClipboardSet && step.Success);
                if (at >= 0 && steps[at].Replay is { } replay && replay.ContainsKey("text"))
                {
                    replay["text"] = "";
                    steps[at] = steps[at] with { Withheld = true };
                }
            }
        }

        public (List<TraceStep> Steps, int Missed) Taken()
        {
            lock (steps)
            {
                return ([.. steps.OrderBy(step => step.Start)], missed);
            }
        }
    }
}
