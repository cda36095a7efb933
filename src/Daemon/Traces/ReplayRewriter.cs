using DeskCtl.Daemon.Actions;
using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Traces;

/// <summary>Rewrites refs, process ids and captures, which mean nothing on a fresh start, as names and selectors.</summary>
internal sealed class ReplayRewriter(
    ElementFinder elements,
    WindowFinder windows,
    AppDirectory apps,
    ScreenText screen,
    CaptureHistory captures
)
{
    private const int WindowTimeoutMs = 5000;

    /// <summary>Stands for a target that no selector describes. No session gives out this ref, so the step fails.</summary>
    public const string NoTarget = "@e0";

    private static readonly string[] Targets = ["window", "selector", "from", "to", "expect"];
    private static readonly (string X, string Y)[] Points = [("x", "y"), ("x1", "y1"), ("x2", "y2")];

    /// <summary>Before the call, while its targets are still there.</summary>
    public async Task<JsonObject> OfAsync(Call call, Request request)
    {
        var args = call.Command.ToJson(request);
        try
        {
            if ((string?)args["app"] is ['p', 'i', 'd', '=', ..] process)
            {
                args["app"] = (await apps.OneAsync(call, process)).OrThrow().Name;
            }

            if (request is SelectTextRequest span && await FindAsync(call, span, span.Selector) is { Node.Value: { } text })
            {
                args.TryAdd("text", SelectText.Part(text, span.Start, span.End));
            }

            await RewriteTargetsAsync(call, request, args);

            foreach (var (x, y) in Points.Where(point => request is MouseMoveRequest or MouseDragRequest && args.ContainsKey(point.X)))
            {
                var point = (await captures.LocateAsync(call, (PointingRequest)request, (double)args[x]!, (double)args[y]!)).Point;
                (args[x], args[y]) = (point.X, point.Y);
            }

            if (request is DraggingRequest { Path: { } path })
            {
                var corners = Target.ParsePath(path).Select(corner => LastingAsync(call, request, corner.Text));
                args["path"] = string.Join(' ', await Task.WhenAll(corners));
            }
        }
        catch (DeskCtlException)
        {
            // The call will most likely fail in the same way, or is waiting for something to be gone.
        }

        foreach (string name in Targets.Where(name => IsRef((string?)args[name])))
        {
            args[name] = name == "window" ? "@w0" : NoTarget;
        }

        if (request is StartRequest start && call.Caller.Cwd is not null)
        {
            args["cwd"] = call.FullPath(start.Cwd ?? ".");
        }

        if (request is ChooseFileRequest choice && call.Caller.Cwd is not null)
        {
            args["path"] = call.FullPath(choice.Path);
        }

        // A replay does not pause between steps as its author did.
        if (request is ActionRequest)
        {
            args.TryAdd("timeout_ms", WindowTimeoutMs);
        }

        Array.ForEach(["space", "capture", "diff", "screenshot"], name => args.Remove(name));
        return args;
    }

    /// <summary>Whether it means something only in this session. In a later one, its number may stand for anything.</summary>
    private static bool IsRef(string? written)
    {
        try
        {
            return written is not null
                && Target.Parse(written, BareWord.Window)
                    is RefTarget
                        or TextRefTarget
                        or WindowTarget { Rule: WindowRule.Ref or WindowRule.Id };
        }
        catch (DeskCtlException)
        {
            return false;
        }
    }

    private async Task<LiveElement?> FindAsync(Call call, ScopedRequest request, string written) =>
        (await elements.LookAsync(call, request, Target.Parse(written, BareWord.Selector))).Value;

    /// <summary>A step has one scope, so elements of two apps each get their app's name into their selector.</summary>
    private async Task RewriteTargetsAsync(Call call, Request request, JsonObject args)
    {
        var targets = Targets
            .Where(args.ContainsKey)
            .ToDictionary(name => name, name => Target.Parse((string)args[name]!, BareWord.Window));

        // A ref changes the step's scope, in which the other end of a drag may not be.
        bool hasRef = targets.Values.Any(target => target is RefTarget);
        Dictionary<string, (string? App, string? Selector)> found = [];
        foreach (var (name, target) in targets)
        {
            if (target is RefTarget || (hasRef && target is QueryTarget && name is "from" or "to"))
            {
                var element = (await elements.LookAsync(call, request as ScopedRequest ?? new(), target)).OrThrow();
                var app = element.Window is { } shown ? await apps.OwnerAsync(call, shown.Key) : null;
                found[name] = (app?.Name, (await ElementFinder.PlaceAsync(call, element)).Selector);
            }
            else
            {
                args[name] = await LastingAsync(call, request, target.Text);
            }
        }

        if (found.Count == 0)
        {
            return;
        }

        bool isAcrossApps = found.Values.DistinctBy(element => element.App).Count() > 1;
        args.Remove("window");
        args["app"] = isAcrossApps ? "*" : found.Values.First().App ?? "*";
        foreach (var (name, (app, selector)) in found)
        {
            args[name] =
                selector is null ? NoTarget
                : isAcrossApps && app is not null ? $"application[name={SelectorParser.Quote(app)}] {selector}"
                : selector;
        }
    }

    private async Task<string> LastingAsync(Call call, Request request, string written)
    {
        switch (Target.Parse(written, BareWord.Window))
        {
            case WindowTarget { Rule: WindowRule.Ref or WindowRule.Id or WindowRule.Pid } named:
                var all = await call.Desktop.Windows.ListAsync();
                var window = windows.Find(named, all).OrThrow();
                return window.Title.Length > 0 ? "title=" + window.Title : "class=" + window.Class;
            case TextRefTarget text:
                var seen = (await screen.FindAsync(call, new(), text)).OrThrow();
                return seen.Icon is null ? "ocr=" + seen.Phrase.Text : NoTarget;
            case PointTarget point when request is PointingRequest pointing:
                return $"{(await captures.LocateAsync(call, pointing, point.X, point.Y)).Point}";
            default:
                return written;
        }
    }
}
