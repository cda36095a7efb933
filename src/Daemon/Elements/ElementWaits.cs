using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;
using DeskCtl.Daemon.Trees;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Elements;

internal sealed class ElementWaits(
    ScopeFinder scopes,
    ElementFinder finder,
    Presenter presenter,
    WindowFinder windows,
    ScreenText screen,
    ElementRefs refs,
    IPrograms programs
) : IFeature
{
    public void Map(Routes routes)
    {
        routes.Add(Catalog.WaitElement, ElementAsync);
        routes.Add(Catalog.WaitText, TextAsync);
    }

    private static bool Holds(WaitState state, Node node) =>
        state switch
        {
            WaitState.Attached => true,
            WaitState.Detached => false,
            WaitState.Unfocused => !node.Has(States.Focused),
            WaitState.Unchecked => !node.Has(States.Checked),
            _ => SelectorWords.StateCalled(Names.Of(state))!(node),
        };

    private static string Squeezed(string text) => string.Join(' ', text.Split((char[]?)null, StringSplitOptions.RemoveEmptyEntries));

    private async Task<WaitReply> ElementAsync(WaitElementRequest request, Call call)
    {
        var (target, state) = (Target.Parse(request.Selector, BareWord.Selector), request.State);
        var absence = state is WaitState.Hidden or WaitState.Detached
            ? new AbsenceCheck(call, request, target, scopes, refs, programs)
            : null;
        if (absence is not null)
        {
            await absence.BeginAsync();
        }

        return await Waits.RunAsync(
            call,
            request,
            "element",
            request.Selector,
            elements: true,
            async reply =>
            {
                if (target is WindowTarget window && absence is not null)
                {
                    var open = windows.Matches(window, await call.Desktop.Windows.ListAsync());
                    if (open.Count == 0)
                    {
                        return await absence.JudgeAsync(target.NotFound("window", [], ""), reply);
                    }

                    absence.Saw(open[0]);
                }

                var look = await finder.LookOrReadAsync(call, request, target, all: state is WaitState.Attached or WaitState.Detached);
                if (look.Value is not { Node: var node } found)
                {
                    var why = look.NotYet!;
                    bool isFinal = target is RefTarget or TextRefTarget || why.Failure.Kind == ErrorKind.SelectorAmbiguous;
                    return absence is not null ? await absence.JudgeAsync(why, reply)
                        : isFinal ? throw why
                        : why;
                }

                absence?.Saw(found);
                if (request.Value is not null)
                {
                    SheetErrors.RequireRead(found);
                }

                if (!node.Has(States.Secure) && node.Role != Role.Terminal)
                {
                    call.Redactor.MarkTextFor(node);
                }

                string? value = node.Has(States.Secure) ? null : node.Value ?? node.Name;
                const string Hint = "Take a snapshot to see why.";
                if (!Holds(state, node))
                {
                    return Errors.NoEffect(
                        $"{found.Label} is not {Names.Of(state)}",
                        Names.Of(state),
                        string.Join(' ', Names.Each(node.States)),
                        Hint
                    );
                }

                if (request.Value is null || value == request.Value)
                {
                    return reply with { Element = presenter.Line(node) };
                }

                return value is null
                    ? Errors.NoEffect($"{found.Label} holds a password", null, null, Hint)
                    : Errors.NoEffect(
                        $"{found.Label} holds {Quoting.Quote(Quoting.Cut(value, 80))}",
                        request.Value,
                        Quoting.Cut(value, Limits.SnapshotValueLength),
                        Hint
                    );
            }
        );
    }

    private Task<WaitReply> TextAsync(WaitTextRequest request, Call call)
    {
        string wanted = Squeezed(request.Text) is { Length: > 0 } text
            ? text
            : throw Errors.Usage("The text to wait for is empty", "Give some words.");
        bool Says(string? words) => words is not null && Squeezed(words).Contains(wanted, StringComparison.OrdinalIgnoreCase);
        var absent = Errors.NoMatch(
            request.Text,
            "text",
            $"Nothing says {Quoting.Quote(Quoting.Cut(wanted, 200))}",
            "Take a snapshot, or name another app with --app."
        );

        async Task<Attempt<WaitReply>> InTreeAsync(WaitReply reply)
        {
            var scope = await scopes.FindAsync(call, request);
            var raw = scope.Value is null ? null : await ElementReader.RawAsync(call, scope.Value, new(ReadExtent.Visible, Details.Values));
            var nodes = (raw is null ? [] : Normaliser.Run(raw).Walk()).Where(node =>
                Says(node.Value) || (node.Role != Role.Application && !node.Has(Traits.SheetCell) && Says(node.Name))
            );

            // A sentence may be in several pieces, such as around a link.
            if (nodes.OrderBy(node => node.Has(Traits.Silent)).ThenBy(node => node.Children.Count > 0).FirstOrDefault() is { } found)
            {
                return reply with { Element = presenter.Line(found) };
            }

            return raw is not null && Says(TreeText.Of(raw)) ? reply : scope.NotYet ?? absent;
        }

        async Task<Attempt<WaitReply>> InPixelsAsync(WaitReply reply)
        {
            var seen = await screen.ReadAsync(call, (await screen.SubjectsAsync(call, request)).Value ?? []);
            if (seen.Find(each => Says(each.Phrase.Text)) is { } found)
            {
                return reply with { Element = presenter.Line(screen.Issue(found).Node) };
            }

            return Says(PictureReader.TextOf(seen.Select(each => each.Phrase))) ? reply : absent;
        }

        return Waits.RunAsync(
            call,
            request,
            "text",
            request.Text,
            elements: true,
            async reply =>
            {
                var look = await Attempt.OrNotYetAsync(InTreeAsync(reply), ErrorKind.AccessibilityUnavailable);
                return look.NotYet is null || (!request.Ocr && look.NotYet.Failure.Kind != ErrorKind.AccessibilityUnavailable) ? look
                    : request.Ocr ? await InPixelsAsync(reply)
                    // The tree may yet come, so a missing OCR engine does not end the wait.
                    : await Attempt.OrNotYetAsync(InPixelsAsync(reply), ErrorKind.Unsupported);
            }
        );
    }
}
