using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Trees;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Elements;

internal sealed class SnapshotFeature(
    ScopeFinder scopes,
    ElementFinder finder,
    Presenter presenter,
    WindowQueries windows,
    WindowRefs refs,
    CaptureWriter writer,
    ScreenText screen,
    MissingRows missingRows,
    LastDiffs lastDiffs
) : IFeature
{
    private const int LooksKept = 16;
    private const string OutOfTime = "The time ran out, so part of it is cut. Give a longer --timeout, or a --root.";

    /// <summary>The latest tree of each scope and view, oldest first.</summary>
    private readonly OrderedDictionary<string, Element> looks = [];

    public void Map(Routes routes) => routes.Add(Catalog.Snapshot, SnapshotAsync);

    private async Task<SnapshotReply> SnapshotAsync(SnapshotRequest request, Call call)
    {
        bool scoped = request is not { App: null, Window: null, Root: null };
        var shown = scoped ? new([]) : await call.Desktop.Windows.ListAsync();
        var listed = scoped ? null : windows.ListAll(shown);
        var view = scoped ? await ScopedAsync(request, call) : await FocusedAsync(request, call, shown.Focused);
        bool isAsked = request.Screenshot || request.Annotate;
        ScreenshotReply? picture = null,
            shownToModel = null;
        if (isAsked || !scoped)
        {
            List<Annotation> marks = request.Annotate ? [.. Annotation.Of(shown, refs), .. view.Marks] : [];
            try
            {
                picture = await writer.CaptureScreenAsync(call, marks, isAsked && call.IsForModel ? CaptureWriter.ForModel : new());
            }
            catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.IoError && !isAsked)
            {
                view = view.WithNote($"{view.Reply.Note} There is no screenshot. {e.Message}: {e.Failure.Detail}".TrimStart());
            }
        }

        if (isAsked && call.IsForModel)
        {
            shownToModel = picture;
        }
        else if (call.Caller.Pictures && view.WeakWindow is { } weak)
        {
            shownToModel = await PictureIfPossibleAsync(call, weak);
        }

        return view.Reply with
        {
            Windows = listed,
            Screenshot = picture?.Screenshot,
            CaptureId = picture?.CaptureId,
            Pictures = shownToModel is null ? null : [shownToModel],
        };
    }

    /// <summary>Nobody asked for it, so its failure is not the snapshot's.</summary>
    private async Task<ScreenshotReply?> PictureIfPossibleAsync(Call call, WindowKey key)
    {
        try
        {
            if (await call.Desktop.Windows.FindAsync(key) is not { OnScreen: true } window)
            {
                return null;
            }

            using var shot = await ScreenCapture.TakeAsync(call, CaptureArea.Of(window));
            return writer.Write(call, shot, [], CaptureWriter.ForModel, isAsked: false);
        }
        catch (DeskCtlException e)
            when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied or ErrorKind.NotActionable or ErrorKind.IoError)
        {
            return null;
        }
    }

    private async Task<SnapshotView> ScopedAsync(SnapshotRequest request, Call call)
    {
        try
        {
            return await LookAsync(
                request,
                call,
                request.Root is null
                    ? (await scopes.FindAsync(call, request)).OrThrow()
                    : Scope.Under((await finder.FindAsync(call, request, request.Root, request.All)).Node.Key)
            );
        }
        catch (DeskCtlException why) when (why.Failure.Kind == ErrorKind.AccessibilityUnavailable && request.Root is null)
        {
            try
            {
                return await PixelsAsync(request, call, why);
            }
            catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.Unsupported && !request.Ocr)
            {
                throw why.With(why.Failure with { Detail = $"{e.Message}. {e.Failure.Hint}" });
            }
        }
    }

    /// <summary>The desktop is worth seeing even if its focused app gives no tree.</summary>
    private async Task<SnapshotView> FocusedAsync(SnapshotRequest request, Call call, NativeWindow? window)
    {
        try
        {
            return window is null ? new(new(), []) : await LookAsync(request, call, (await scopes.OfWindowAsync(call, window)).OrThrow());
        }
        catch (DeskCtlException e)
            when (e.Failure.Kind
                    is ErrorKind.AccessibilityUnavailable
                        or ErrorKind.AppUnresponsive
                        or ErrorKind.StaleRef
                        or ErrorKind.NotFound
                        or ErrorKind.Denied
            )
        {
            return request.Ocr && e.Failure.Kind == ErrorKind.AccessibilityUnavailable
                ? await PixelsAsync(request, call, e)
                : new(new() { Note = $"{e.Message}. {e.Failure.Hint}" }, []) { WeakWindow = window?.Key };
        }
    }

    private async Task<SnapshotView> PixelsAsync(SnapshotRequest request, Call call, DeskCtlException why)
    {
        var shown = (await screen.SubjectsAsync(call, request)).OrThrow().Select(subject => subject.Window).OfType<NativeWindow>().ToList();
        List<Node> tops = shown.Count == 0 ? throw why : [.. shown.Select(Presenter.NodeOf)];
        var root = await WithTextAsync(
            call,
            request.App is null && tops is [var only] ? only : new(Scope.Together, Role.Application) { Children = tops }
        );
        var view = await PresentAsync(
            request with
            {
                InteractiveOnly = false,
                Details = false,
            },
            call,
            $"pixels {shown[0].Pid} {request.Window}",
            root,
            TimeSpan.Zero
        );
        return view.WithNote($"{why.Message}, so this was read from its pixels. {why.Failure.Hint}") with { WeakWindow = shown[0].Key };
    }

    private async Task<SnapshotView> LookAsync(SnapshotRequest request, Call call, Scope scope)
    {
        var details =
            Details.Values | (request.Bounds || request.Annotate || request.Ocr ? Details.Bounds : Details.None) | Details.ListBounds;
        long start = call.Now();
        var reading = new ReadOptions(request.All ? ReadExtent.All : ReadExtent.InView, request.Details ? details | Details.Ids : details)
        {
            TimeLimit = request.TimeoutMs is { } limit ? TimeSpan.FromMilliseconds(limit) : Limits.LongestRead,
            ValueLength = Limits.SnapshotValueLength + 1,
        };
        var root = (await ElementReader.TreeAsync(call, scope, reading)).OrThrow();
        if (root is { Role: Role.Application, Children: [], Cut: 0 } && scope.App is { Windows.Count: > 0 } app)
        {
            throw new DeskCtlException(
                $"{Quoting.Quote(app.Name)} gives no tree for its windows",
                new Failure(ErrorKind.AccessibilityUnavailable, call.Desktop.Accessibility.Diagnose(app.Pid).Cure) { Pid = app.Pid }
            );
        }

        if (root.Role == Role.Application || scope.App?.Windows.Count == 1)
        {
            lastDiffs.Forget(scope.App?.Pid);
        }

        string? note = scope.App is { Windows.Count: 0 } ? "The app has no window open." : null;
        var weak = TopsOf(root).FirstOrDefault(top => IsEmptyWindow(top) || top.Walk().Any(node => node.IsCanvas))?.Window;
        if (call.Since(start) > reading.TimeLimit)
        {
            note = request.Ocr || root.Walk().Any(node => node.Cut > 0) ? OutOfTime : note;
        }
        else if (request.Ocr)
        {
            root = await WithTextAsync(call, root);
        }
        else if (TopsOf(root).Any(IsEmptyWindow))
        {
            (root, note) = await FillEmptyWindowsAsync(call, root, readPixels: request is not { App: null, Window: null, Root: null });
        }
        else
        {
            (root, string? unread) = await missingRows.AddAsync(call, root);
            note ??= unread ?? CanvasNote(root);
        }

        var view = await PresentAsync(request, call, scope.Id, root, reading.TimeLimit - call.Since(start));
        return view.WithNote(note) with { WeakWindow = weak };
    }

    private static IReadOnlyList<Node> TopsOf(Node root) => root.Role == Role.Application ? root.Children : [root];

    private string? CanvasNote(Node root) =>
        root.Walk().Where(node => node.IsCanvas).Select(node => "@" + presenter.Line(node).RefId).ToList() is [_, ..] canvases
            ? $"The app draws {string.Join(" and ", canvases)} itself, with no elements inside; --ocr reads that, and ocr=TEXT reaches it."
            : null;

    public static bool IsEmptyWindow(Node node) =>
        node is { Window: not null, Role: Role.Window or Role.Dialog }
        && node.Walk()
            .All(inner => inner is { Cut: 0, OutOfView: 0 } && (inner.Key == node.Key || inner.Has(Traits.Silent) || inner.IsCanvas));

    /// <summary>A bare window would pass for one that has nothing in it.</summary>
    private async Task<(Node Root, string Note)> FillEmptyWindowsAsync(Call call, Node root, bool readPixels)
    {
        var empty = TopsOf(root).Where(IsEmptyWindow).ToList();
        string why = $"The app's tree shows nothing inside {string.Join(" and ", empty.Select(window => Quoting.Quote(window.Name)))}";
        if (!readPixels)
        {
            return (root, $"{why}; --ocr reads its pixels.");
        }

        try
        {
            List<Node> tops = [];
            foreach (var top in TopsOf(root))
            {
                tops.Add(empty.Contains(top) ? await WithTextAsync(call, top) : top);
            }

            return (root.Role == Role.Application ? root with { Children = tops } : tops[0], $"{why}, so that was read from its pixels.");
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.Unsupported or ErrorKind.Denied)
        {
            return (root, $"{why}, and its pixels cannot be read: {e.Message}. {e.Failure.Hint}");
        }
    }

    /// <summary>Adds to each window what can be read in its pixels.</summary>
    private async Task<Node> WithTextAsync(Call call, Node node)
    {
        if (node.Role == Role.Application)
        {
            List<Node> tops = [];
            foreach (var child in node.Children)
            {
                tops.Add(await WithTextAsync(call, child));
            }

            return node with
            {
                Children = tops,
            };
        }

        var subject = node.Window is not { } key
            ? (node.Bounds?.Intersect(call.Desktop.Screen.Bounds) is { IsEmpty: false } area ? new CaptureArea(area) : null)
            : (await call.Desktop.Windows.FindAsync(key) is { OnScreen: true } window ? CaptureArea.Of(window) : null);
        var found = await screen.ReadAsync(call, subject is null ? [] : [subject]);
        return node with { Children = [.. node.Children, .. found.Select(seen => screen.Issue(seen).Node)] };
    }

    private async Task<SnapshotView> PresentAsync(SnapshotRequest request, Call call, string scope, Node whole, TimeSpan timeLeft)
    {
        var view = new TreeOptions(
            request.InteractiveOnly,
            request.All,
            request.Depth ?? Limits.TreeDepth,
            request.MaxNodes ?? Limits.DefaultSnapshotNodes
        );
        var root = Pruner.Run(whole, view);
        var details = request.Details ? await ElementDetails.ReadAsync(call, root.Walk(), timeLeft) : null;
        var tree = presenter.Tree(root, request.Bounds, details);
        var earlier = Remember($"{scope} {view} {request.Bounds} {request.Ocr} {request.Details}", tree);
        var reply = new SnapshotReply
        {
            Tree = request.Diff ? null : tree,
            Changes = request.Diff ? TreeDiff.Between(earlier, tree) : null,
            RefCount = root.Walk().Count(node => node.Role != Role.Application),
            Truncated = root.Walk().Any(node => node.Cut > 0) || details?.IsCut == true,
            Note = request.Diff && earlier is null ? "This is the first look with these options, so everything is new." : null,
        };
        var marked = request.Annotate ? root.Walk().Where(node => node.Role.IsControl || node.Has(Traits.FromPixels)) : [];
        return new SnapshotView(reply, [.. Annotation.Of(marked.Select(node => presenter.Line(node)))]).WithNote(
            details?.IsCut == true ? OutOfTime : null
        );
    }

    private Element? Remember(string key, Element tree)
    {
        lock (looks)
        {
            looks.Remove(key, out var earlier);
            if (looks.Count == LooksKept)
            {
                looks.RemoveAt(0);
            }

            looks[key] = tree;
            return earlier;
        }
    }

    private sealed record SnapshotView(SnapshotReply Reply, List<Annotation> Marks)
    {
        /// <summary>A window that shows more than its tree says.</summary>
        public WindowKey? WeakWindow { get; init; }

        public SnapshotView WithNote(string? note) => note is null ? this : this with { Reply = Reply with { Note = note } };
    }
}
