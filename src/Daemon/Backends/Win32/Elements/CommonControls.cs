namespace DeskCtl.Daemon.Backends.Win32;

internal sealed record TabControl(Hwnd Window) : ItemsControl(Window)
{
    private const uint GetCount = 0x1304,
        GetPlace = 0x130a,
        GetChoice = 0x130b,
        Choose = 0x1330,
        GetItem = 0x133c;

    public override int Count => (int)Window.Ask(GetCount);

    public override IEnumerable<Widget> Children() => base.Children().Concat(Window.Children().Select(Of));

    public override Node? DescribeItem(ListItemWidget item) =>
        item.Index >= Count
            ? null
            : Placed(
                new(item, Role.Tab)
                {
                    Name = Plain(AppMemory.Text(Window, GetItem, item.Index, text => [1, 0, 0, 0, .. text])),
                    States = If(Window.Ask(GetChoice) == item.Index, States.Selected),
                },
                Window,
                AppMemory.Place(Window, GetPlace, item.Index)
            );

    public override Func<bool>? PlanItem(ListItemWidget item, Operation operation) =>
        operation is Operation.Activate or Operation.Choose ? () => Window.Post(Choose, item.Index) : null;

    protected override Node Own(ReadOptions reading) => new(this, Role.TabGroup);
}

internal sealed record StatusControl(Hwnd Window) : ItemsControl(Window)
{
    private const uint GetParts = 0x406,
        GetPlace = 0x40a,
        GetLength = 0x40c,
        GetText = 0x40d;

    public override int Count => (int)Window.Ask(GetParts);

    // It would write past any buffer, so the length is asked first.
    public override Node? DescribeItem(ListItemWidget item) =>
        item.Index >= Count
            ? null
            : Placed(
                new(item, Role.StaticText)
                {
                    Name = (Window.Ask(GetLength, item.Index) & 0xffff) is > 0 and < AppMemory.LongestText
                        ? AppMemory.Text(Window, GetText, item.Index, null)
                        : "",
                },
                Window,
                AppMemory.Place(Window, GetPlace, item.Index)
            );

    protected override Node Own(ReadOptions reading) => new(this, Role.Status);
}

/// <summary>A table where it shows columns, and otherwise a list.</summary>
internal sealed record ListViewControl(Hwnd Window) : ItemsControl(Window)
{
    private const uint GetCount = 0x1004,
        GetPlace = 0x100e,
        ScrollTo = 0x1013,
        GetHeader = 0x101f,
        GetState = 0x102c,
        GetCellPlace = 0x1038,
        GetText = 0x1073,
        CountColumns = 0x1200;
    private const int Selected = 2,
        Words = 2;

    public override int Count => (int)Window.Ask(GetCount);

    private int Columns =>
        (Window.Style & 3) == 1 && Hwnd.Of(Window.Ask(GetHeader)) is { Exists: true } header ? (int)header.Ask(CountColumns) : 0;

    public override IEnumerable<Widget> ChildrenOf(ListItemWidget item) =>
        Enumerable.Range(0, Columns is > 1 and var count ? count : 0).Select(column => item with { Column = column });

    public override Node? DescribeItem(ListItemWidget item)
    {
        var role =
            item.Column is not null ? Role.TableCell
            : Columns > 1 ? Role.TableRow
            : Role.ListItem;
        int column = item.Column ?? 0;
        return item.Index >= Count
            ? null
            : Placed(
                new(item, role)
                {
                    Name =
                        role == Role.TableRow ? "" : AppMemory.Text(Window, GetText, item.Index, text => [0, 0, column, 0, 0, 0, .. text]),
                    States = If(Window.Ask(GetState, item.Index, Selected) != 0, States.Selected),
                },
                Window,
                column == 0
                    ? AppMemory.Place(Window, GetPlace, item.Index, role == Role.TableRow ? 0 : Words)
                    : AppMemory.Place(Window, GetCellPlace, item.Index, Words, column)
            );
    }

    public override Func<bool>? PlanItem(ListItemWidget item, Operation operation) =>
        operation is Operation.ScrollIntoView ? () => Done(Window.Ask(ScrollTo, item.Index)) : null;

    protected override Node Own(ReadOptions reading) =>
        new(this, Columns > 1 ? Role.Table : Role.List) { Name = Label, Traits = Traits.Scrolls | Traits.Clips };
}

internal sealed record TreeControl(Hwnd Window) : ItemsControl(Window)
{
    private const uint Expand = 0x1102,
        GetPlace = 0x1104,
        GetCount = 0x1105,
        GetRelative = 0x110a,
        Select = 0x110b,
        ScrollTo = 0x1114,
        GetState = 0x1127,
        GetItem = 0x113e;
    private const int First = 0,
        Next = 1,
        Above = 3,
        Inside = 4,
        Caret = 9,
        Flip = 3,
        Selected = 2,
        Expanded = 0x20,
        WantText = 1,
        WantChildren = 0x40,
        ChildrenField = 11;

    public override int Count => (int)Window.Ask(GetCount);

    public override IEnumerable<Widget> Children() => From(Window.Ask(GetRelative, First));

    public override IEnumerable<Widget> ChildrenOf(ListItemWidget item) =>
        IsOpen(item.Index) ? From(Window.Ask(GetRelative, Inside, item.Index)) : [];

    public override Widget ParentOf(ListItemWidget item) =>
        Window.Ask(GetRelative, Above, item.Index) is not 0 and var parent ? new ListItemWidget(this, parent) : this;

    // A handle is a pointer, and the control checks it for this message.
    public override Node? DescribeItem(ListItemWidget item)
    {
        var (low, high) = AppMemory.Halves(item.Index);
        var (answer, fields, name) = AppMemory.Ask(Window, GetItem, 0, text => [WantText | WantChildren, 0, low, high, 0, 0, .. text]);
        var folded = ParentOf(item) is ListItemWidget parent && !IsOpen(parent.Index);
        return answer == 0
            ? null
            : Placed(
                new(item, Role.TreeItem)
                {
                    Name = name,
                    States =
                        If((Window.Ask(GetState, item.Index, Selected) & Selected) != 0, States.Selected)
                        | If(folded, States.Hidden)
                        | If(fields[ChildrenField] != 0, IsOpen(item.Index) ? States.Expanded : States.Collapsed),
                },
                Window,
                AppMemory.Place(Window, GetPlace, 1, low, high)
            );
    }

    public override Func<bool>? PlanItem(ListItemWidget item, Operation operation) =>
        operation switch
        {
            Operation.Choose => () => Window.Post(Select, Caret, item.Index),
            Operation.ToggleExpansion => () => Window.Post(Expand, Flip, item.Index),
            Operation.ScrollIntoView => () => Done(Window.Ask(ScrollTo, 0, item.Index)),
            _ => null,
        };

    protected override Node Own(ReadOptions reading) => new(this, Role.Tree) { Name = Label, Traits = Traits.Scrolls | Traits.Clips };

    private bool IsOpen(nint item) => (Window.Ask(GetState, item, Expanded) & Expanded) != 0;

    private IEnumerable<Widget> From(nint item)
    {
        for (; item != 0; item = Window.Ask(GetRelative, Next, item))
        {
            yield return new ListItemWidget(this, item);
        }
    }
}
