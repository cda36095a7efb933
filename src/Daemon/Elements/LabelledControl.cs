using DeskCtl.Daemon.Trees;

namespace DeskCtl.Daemon.Elements;

/// <summary>Finds the control that a label is for, where the app has not linked the two.</summary>
internal static class LabelledControl
{
    private const int WidestGap = 400;

    /// <summary>The next thing on the label's line, if that has one of the roles and no name but its tooltip; else null.</summary>
    public static async Task<LiveElement?> BesideAsync(
        Call call,
        LiveElement label,
        IReadOnlyList<Role> roles,
        SharedAnswers? answers = null
    )
    {
        var top = label.Ancestors.LastOrDefault(above => above.Window is not null || above.Role is Role.Dialog or Role.WebArea);
        var tree = top is null
            ? null
            : await ElementReader.RawAsync(call, Scope.Under(top.Key), new(ReadExtent.InView, Details.Bounds) { Answers = answers });
        if (tree is null || label.Node.Place is not { Relative: var words } place)
        {
            return null;
        }

        bool Suits(Node node) => roles.Contains(node.Role) && node.Name == node.Description;

        var line = Normaliser
            .Run(tree)
            .Walk()
            .Where(node => (node.Role.IsControl || node.Role == Role.StaticText) && node.Place is not null)
            .Select(node => (Node: node, Area: node.Place!.Value.RelativeTo(place)))
            .Where(each => each.Area.Y <= words.Centre.Y && words.Centre.Y < each.Area.Y + each.Area.Height)
            .Where(each => !each.Area.Contains(words.Centre) || each.Node.Key == label.Node.Key)
            .OrderBy(each => each.Area.X)
            .ToList();
        int own = line.FindIndex(each => each.Node.Key == label.Node.Key);
        if (own < 0 || own == line.Count - 1)
        {
            return null;
        }

        // On a line that begins with such a control, the labels may follow their controls.
        var (next, area) = line[own + 1];
        bool isClear = Suits(next) && !Suits(line[0].Node) && area.X - words.X - words.Width < WidestGap;
        return isClear ? await ElementReader.LiveAsync(call, next.Key, answers) : null;
    }
}
