namespace DeskCtl.Daemon.Trees;

/// <summary>How much of a tree to show.</summary>
internal sealed record TreeOptions(
    bool ControlsOnly = false,
    bool Everything = false,
    int Depth = Limits.TreeDepth,
    int MaxNodes = Limits.DefaultSnapshotNodes
);

/// <summary>Cuts a normalised tree down to a view. Whatever a limit leaves out is counted on its parent.</summary>
internal static class Pruner
{
    public static Node Run(Node root, TreeOptions view)
    {
        int room = view.MaxNodes - 1;
        Node Limit(Node node, int depth)
        {
            List<Node> kept = [];
            foreach (var child in depth == 0 ? [] : node.Children)
            {
                if (room-- <= 0)
                {
                    break;
                }

                kept.Add(Limit(child, depth - 1));
            }

            return node with
            {
                Children = kept,
                Cut = node.Cut + node.Children.Count - kept.Count,
            };
        }

        // Depth is counted as the text shows it, where windows stand at the margin.
        return Limit(Thin(root, view), root.Role == Role.Application ? Math.Min(view.Depth, Limits.TreeDepth) + 1 : view.Depth);
    }

    private static Node Thin(Node node, TreeOptions view)
    {
        List<Node> children = [];
        var (outOfView, cut) = (node.OutOfView, node.Cut);
        foreach (var child in node.Children.Select(child => Thin(child, view)))
        {
            if (Shows(child, view))
            {
                children.Add(child);
            }
            else
            {
                children.AddRange(child.Children);
                (outOfView, cut) = (outOfView + child.OutOfView, cut + child.Cut);
            }
        }

        return node with
        {
            Children = children,
            OutOfView = outOfView,
            Cut = cut,
        };
    }

    private static bool Shows(Node node, TreeOptions view) =>
        (!node.Has(Traits.Silent) || (view.Everything && node.Role is Role.ScrollBar or Role.Separator))
        && (
            !view.ControlsOnly
            || node.Role.IsControl
            || node.Has(Traits.FromPixels)
            || node.Window is not null
            || node.OutOfView > 0
            || node.Role is Role.Application or Role.Dialog or Role.Menu
            || (node.Role.HoldsItems && node.Children.Count > 0)
        );
}
