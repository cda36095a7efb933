using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Actions;

/// <summary>Some apps' trees, and a line for every window, since an action may well open one.</summary>
internal sealed record DesktopLook(IReadOnlyDictionary<Scope, IReadOnlyList<Element>> Trees, IReadOnlyList<Element> Windows)
{
    /// <summary>Those with <see cref="Traits.ReportsLate"/>.</summary>
    public IReadOnlyList<ElementKey> LatePages { get; init; } = [];

    private IEnumerable<Element> Tops => Trees.Values.SelectMany(tops => tops).UnionBy(Windows, top => top.Identity);

    public static Changes Between(IEnumerable<Element> before, IEnumerable<Element> after) => TreeDiff.Between(Root(before), Root(after));

    public Changes Since(DesktopLook before) => Between(before.Tops, Tops);

    // In the order of their ids, so that raising a window is no change. A popup that no desktop lists has its owner's id.
    private static Element Root(IEnumerable<Element> tops) =>
        new()
        {
            Role = Role.Application,
            Children = [.. tops.DistinctBy(top => top.Identity).OrderBy(top => (top.Identity.Length, top.Identity))],
        };
}

/// <summary>Looks at apps for <c>--diff</c>.</summary>
internal sealed class ChangeFinder(ScopeFinder scopes, Presenter presenter, IPrograms programs, LastDiffs lastDiffs)
{
    private static readonly ReadOptions Reading = new(ReadExtent.InView, Details.Values) { ValueLength = Limits.SnapshotValueLength + 1 };

    /// <summary>Null if it gives no tree.</summary>
    public async Task<Scope?> AppOfAsync(Call call, NativeWindow window) =>
        (await Errors.IfAccessibleAsync(() => scopes.AroundAsync(call, window))).Value;

    public async Task<ChangeWatch> WatchAsync(Call call) => new(call, this, new(call, programs), lastDiffs, await LookAsync(call, []));

    public async Task<DesktopLook> LookAsync(Call call, IReadOnlyCollection<Scope> apps, SharedAnswers? answers = null)
    {
        Dictionary<Scope, IReadOnlyList<Element>> trees = [];
        List<ElementKey> latePages = [];
        var reading = Reading with { Answers = answers };
        foreach (var app in apps)
        {
            var tree = (await Attempt.OrNotYetAsync(ElementReader.TreeAsync(call, app, reading), ErrorKind.Denied)).Value;
            trees[app] = tree is null ? [] : presenter.Tree(Pruner.Run(tree, new()), bounds: false).Children ?? [];
            latePages.AddRange(tree?.Walk().Where(node => node.Has(Traits.ReportsLate)).Select(node => node.Key) ?? []);
        }

        var windows = (await call.Desktop.Windows.ListAsync()).Where(window =>
            !window.IsPopup || (apps.Count == 0 && window.Type != WindowType.Tooltip)
        );
        return new(trees, [.. windows.Select(presenter.Line)]) { LatePages = latePages };
    }
}
