namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>An object as it was met on the way down, with all that its children inherit.</summary>
internal sealed record Place(Remote Remote, Place? Parent, AtRole AtRole, AtStates AtStates, Reach Reach)
{
    public int Depth { get; } = Parent is null ? 0 : Parent.Depth + 1;

    public bool IsTopLevel => Parent is { Parent: null };

    public Toolkit Toolkit => Remote.Toolkit;

    public Role Role { get; init; }

    public Frame? Frame { get; init; }

    /// <summary>Another object whose children are really this one's.</summary>
    public Remote? StandIn { get; init; }

    /// <summary>The part of the window in which its children can be seen, in the toolkit's coordinates.</summary>
    public Rect? Clip { get; init; }

    /// <summary>Whether it or something around it scrolls.</summary>
    public bool InScroller { get; init; }

    /// <summary>A GTK 4 list that lays out only the rows in view. The others stay where they last were.</summary>
    public bool IsVirtual =>
        Toolkit == Toolkit.Gtk4 && Role.HoldsItems && InScroller && !Ancestors().Any(above => above.AtRole == AtRole.Viewport);

    /// <summary>Whether its extents mean nothing, because it is such a row or in one.</summary>
    public bool IsUnplaced => Reach == Reach.Visible && Ancestors().Any(above => above.IsVirtual);

    /// <summary>See <see cref="Gtk3Cells"/>.</summary>
    public bool IsGtk3Table => Toolkit.HasGtk3Widgets && Role is Role.Table or Role.Tree && !InDocument;

    public bool InDocument { get; init; }

    public bool InPopup { get; init; }

    public bool InSheet { get; init; }

    public bool Disabled { get; init; }

    public bool Secure { get; init; }

    public IEnumerable<Place> Ancestors()
    {
        for (var place = Parent; place is not null; place = place.Parent)
        {
            yield return place;
        }
    }
}
