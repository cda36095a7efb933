namespace DeskCtl.UnitTests.InMemory;

internal sealed record WidgetKey(Widget Widget, int Pid) : ElementKey;

/// <summary>One element of an app in memory.</summary>
internal sealed class Widget(Role role, string name)
{
    public Role Role => role;

    public string Name { get; set; } = name;

    public string Text { get; set; } = "";

    public int MostCharacters { get; init; } = int.MaxValue;

    public States States { get; set; }

    public Traits Traits { get; init; }

    public Rect Bounds { get; set; }

    public Action Clicked { get; set; }

    public Widget Parent { get; private set; }

    public List<Widget> Children { get; } = [];

    public MemoryApp App
    {
        get => field ?? Parent?.App;
        init;
    }

    public bool Exists => App?.IsRunning == true;

    public bool IsHidden => Has(States.Hidden) || Parent?.IsHidden == true;

    public bool Has(States state) => (States & state) != 0;

    public Widget Add(Widget child)
    {
        child.Parent = this;
        Children.Add(child);
        return child;
    }

    public void Remove()
    {
        Parent?.Children.Remove(this);
        Parent = null;
    }

    public IEnumerable<Widget> Walk() => Children.SelectMany(child => child.Walk()).Prepend(this);

    public override string ToString() => $"{role} {Name}";
}

/// <summary>An app with one window, whose controls lie one below the other.</summary>
internal sealed class MemoryApp
{
    private const int RowHeight = 20;

    private int rows;

    public MemoryApp(string name, int pid, Rect bounds, Role frame = Role.Window)
    {
        (Name, Pid) = (name, pid);
        Root = new(Role.Application, name) { App = this };
        Frame = Root.Add(new(frame, name) { Bounds = bounds });
    }

    public string Name { get; }

    public int Pid { get; }

    public Widget Root { get; }

    public Widget Frame { get; }

    public WindowKey Window => new($"{Pid}");

    public bool HasTree { get; init; } = true;

    public bool IsMaximized { get; set; }

    public bool IsMinimized { get; set; }

    /// <summary>Called each time that its window has been given a size.</summary>
    public Action Resized { get; set; }

    /// <summary>Called before each read of it is answered.</summary>
    public Action Asked { get; set; }

    public int? ExitStatus { get; set; }

    public bool IsRunning => ExitStatus is null;

    /// <summary>A timestamp before which it answers nothing.</summary>
    public long BusyUntil { get; set; }

    /// <summary>A timestamp before which a thread is at work, while the app still answers.</summary>
    public long WorksUntil { get; set; }

    /// <summary>The part of a core that its work gets.</summary>
    public double CoreShare { get; set; } = 1;

    /// <summary>A timestamp before which it wakes for each frame.</summary>
    public long AnimatesUntil { get; set; }

    public Widget Focus { get; private set; }

    public bool IsAllSelected { get; set; }

    public Widget this[string name] => Root.Walk().Skip(2).First(widget => widget.Name == name);

    public Widget Add(Widget widget, Widget parent = null)
    {
        widget.Bounds = Frame.Bounds with { Y = Frame.Bounds.Y + (rows++ * RowHeight), Height = RowHeight };
        return (parent ?? Frame).Add(widget);
    }

    public void MoveFocus(Widget widget) => (Focus, IsAllSelected) = (widget, IsAllSelected && widget == Focus);

    public Widget At(Point point) => Frame.Walk().LastOrDefault(widget => !widget.IsHidden && widget.Bounds.Contains(point));

    /// <returns>How many characters there was room for.</returns>
    public int Type(string text)
    {
        if (Focus is not { Role: Role.TextField } field || field.Has(States.Disabled))
        {
            return 0;
        }

        string kept = IsAllSelected ? "" : field.Text;
        int room = Math.Min(text.Length, field.MostCharacters - kept.Length);
        (field.Text, IsAllSelected) = (kept + text[..room], false);
        return room;
    }

    /// <summary>What a click does, or a request to press.</summary>
    public static void Activate(Widget widget)
    {
        if (widget.Has(States.Disabled))
        {
            return;
        }

        switch (widget.Role)
        {
            case Role.CheckBox:
                widget.States ^= States.Checked;
                break;
            case Role.ListItem:
                widget.Parent.Children.ForEach(item => item.States &= ~States.Selected);
                widget.States |= States.Selected;
                break;
            case Role.MenuItem when widget.Children.Count > 0:
                widget.States |= States.Expanded;
                widget.Children.ForEach(item => item.States &= ~States.Hidden);
                break;
            case Role.MenuItem:
                widget.App.CloseMenus();
                break;
        }

        widget.Clicked?.Invoke();
    }

    public void CloseMenus()
    {
        foreach (var menu in Frame.Walk().Where(widget => widget.Role == Role.MenuItem))
        {
            menu.States &= ~States.Expanded;
            menu.Children.ForEach(item => item.States |= States.Hidden);
        }
    }
}
