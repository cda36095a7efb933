using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Elements;

/// <summary>One element as it is now, with its value and bounds.</summary>
/// <param name="Ancestors">From its application inwards.</param>
internal sealed record LiveElement(Node Node, IReadOnlyList<Node> Ancestors, NativeWindow? Window)
{
    /// <summary>For an element whose tree leads to no window, the popup that is where it is.</summary>
    public NativeWindow? Popup { get; init; }

    public string Label => Names.Of(Node.Role) + (Node.Name.Length > 0 ? " " + Quoting.Quote(Quoting.Cut(Node.Name, 80)) : "");

    /// <summary>Its application, which holds its dialogs and menus too.</summary>
    public Scope App => new($"app {Window?.Pid}", [Ancestors.Count > 0 ? Ancestors[0].Key : Node.Key]);
}

/// <summary>Reads trees and single elements from the platform.</summary>
internal static class ElementReader
{
    private static readonly ReadOptions OneElement = new(
        ReadExtent.Visible,
        Details.Values | Details.Ranges | Details.Bounds | Details.Descriptions
    )
    {
        Depth = 10,
        Budget = 2000,
        IsShallow = true,
    };

    public static async Task<NodeWithAncestors?[]> ReadAsync(Call call, IReadOnlyList<ElementKey> keys, ReadOptions reading)
    {
        var branches = await call.Desktop.Accessibility.ReadAsync(keys, reading);
        return reading.Wants(Details.Values) ? await call.ReadFinisher.FinishAsync(call, branches) : branches;
    }

    /// <summary>The scope's tree as the platform gives it; null if it is gone. Several apps share one root.</summary>
    public static async Task<Node?> RawAsync(Call call, Scope scope, ReadOptions reading)
    {
        if (scope.Roots is [var only])
        {
            return (await ReadAsync(call, [only], reading))[0]?.Node;
        }

        async Task<Node?> AppAsync(ElementKey root)
        {
            try
            {
                return await RawAsync(call, scope with { Roots = [root] }, reading);
            }
            catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AppUnresponsive && scope.App is null)
            {
                return new(root, Role.Application) { Name = e.Message, States = States.Busy };
            }
            catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.Denied && scope.App is null)
            {
                return null;
            }
        }

        List<Node> apps =
        [
            .. (await Task.WhenAll(scope.Roots.Select(AppAsync)))
                .OfType<Node>()
                .Where(app => app.Children.Count > 0 || app.Has(States.Busy)),
        ];
        return new(Scope.Together, Role.Application)
        {
            Name = scope.App?.Name ?? "",
            Children = scope.App is null ? apps : [.. apps.SelectMany(app => app.Children)],
        };
    }

    public static async Task<Attempt<Node>> TreeAsync(Call call, Scope scope, ReadOptions reading) =>
        await RawAsync(call, scope, reading) is { } raw
            ? Normaliser.Run(
                raw,
                scope.Roots is [var only] && raw.Role != Role.Application && raw.Window is null
                    ? (await LiveAsync(call, only))?.Node.Row
                    : null
            )
            : Errors.NotFound("The app or window has just gone", "`deskctl list-windows` shows what is open.");

    /// <summary>Null if it is gone.</summary>
    public static async Task<LiveElement?> LiveAsync(Call call, ElementKey key, SharedAnswers? answers = null) =>
        (await LiveAsync(call, [key], answers))[0];

    public static async Task<LiveElement?[]> LiveAsync(Call call, IReadOnlyList<ElementKey> keys, SharedAnswers? answers = null)
    {
        var reading = OneElement with { Answers = answers };
        var accessibility = call.Desktop.Accessibility;
        var branches = await ReadAsync(call, keys, reading);
        var rowKeys = branches.Select(branch => RowAround(branch)?.Key).OfType<ElementKey>().Distinct().ToList();
        var rows =
            rowKeys.Count == 0
                ? []
                : rowKeys
                    .Zip(await accessibility.ReadAsync(rowKeys, reading with { Details = Details.None }))
                    .ToDictionary(pair => pair.First, pair => pair.Second is null ? null : RowLabels.Of(pair.Second.Node, around: null));
        var windows = await call.Desktop.Windows.ListAsync();
        LiveElement Live(NodeWithAncestors branch)
        {
            var node = Normaliser.Run(branch.Node, RowAround(branch) is { } row ? rows[row.Key] : null);
            return new(node, branch.Ancestors, windows.Find((branch.Ancestors.ElementAtOrDefault(1) ?? branch.Node).Window))
            {
                Popup = windows.FirstOrDefault(window =>
                    window.IsPopup && node.Bounds is { } bounds && window.Client.OnScreen?.Contains(bounds.Centre) == true
                ),
            };
        }

        return Array.ConvertAll(branches, branch => branch is null ? null : Live(branch));
    }

    private static Node? RowAround(NodeWithAncestors? branch) =>
        branch?.Ancestors.Aggregate(
            (Node?)null,
            (row, ancestor) => RowLabels.StartsRow(ancestor.Role, row?.Role == Role.TableRow) ? ancestor : row
        );
}
