namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>An object as it was met on the way down, with all that its children inherit.</summary>
internal sealed record TreePosition(RemoteObject Remote, TreePosition? Parent, AtRole AtRole, AtStates AtStates, ReadExtent Extent)
{
    public int Depth { get; } = Parent is null ? 0 : Parent.Depth + 1;

    public bool IsTopLevel => Parent is { Parent: null };

    /// <summary>That of its app, unless it is in a part that another toolkit draws.</summary>
    public ToolkitProfile Toolkit { get; init; } = Remote.Toolkit;

    public Role Role { get; init; }

    public WindowFrame? Frame { get; init; }

    /// <summary>Another object whose children are really this one's.</summary>
    public RemoteObject? StandIn { get; init; }

    public DateParts? DateParts { get; init; }

    /// <summary>The part of the window in which its children can be seen, in the toolkit's coordinates.</summary>
    public Rect? Clip { get; init; }

    /// <summary>Whether it or something around it scrolls.</summary>
    public bool InScroller { get; init; }

    /// <summary>It scrolls, though neither its role nor a scroll bar that can be set says so.</summary>
    public bool ScrollsByWheel { get; init; }

    /// <summary>Its window is read by the second rule of <see cref="Visibility"/>.</summary>
    public bool InDoubt { get; init; }

    /// <summary>A modal dialog that is drawn inside its window lies over it.</summary>
    public bool BehindDialog { get; init; }

    /// <summary>It is known to show rows that have no objects.</summary>
    public bool LacksRows { get; init; }

    public bool InDocument { get; init; }

    public bool InPopup { get; init; }

    public bool InSheet { get; init; }

    public bool Disabled { get; init; }

    public bool Secure { get; init; }

    /// <inheritdoc cref="Traits.MayHideText"/>
    public bool MayHideText { get; init; }

    public ToolkitProfile ToolkitOf(RemoteObject child) => child.App == Remote.App ? Toolkit : child.Toolkit;

    public IEnumerable<TreePosition> Ancestors()
    {
        for (var place = Parent; place is not null; place = place.Parent)
        {
            yield return place;
        }
    }
}
