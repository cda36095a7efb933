namespace DeskCtl.Daemon.Backends.Win32;

/// <summary>An element, named by where it is in a window. It holds nothing of the app's, so each use asks anew, and blocks.</summary>
internal abstract record Widget(Hwnd Window) : ElementKey
{
    /// <summary>Kept, since a window that has gone no longer tells it.</summary>
    public virtual int Pid { get; } = Window.Pid;

    public override bool HasEnded => !Window.Exists;

    public abstract Widget? Parent { get; }

    public virtual IEnumerable<Widget> Children() => [];

    /// <summary>Without its children; null if it is gone.</summary>
    public abstract Node? Describe(ReadOptions reading);

    /// <summary>A way to do it, which gives false if the app declined; null if there is none.</summary>
    public virtual Func<bool>? Plan(Operation operation) => null;

    protected static States If(bool condition, States state) => condition ? state : States.None;

    protected static Traits If(bool condition, Traits trait) => condition ? trait : Traits.None;

    /// <summary>Without the mark of its access key, or the shortcut that follows a tab.</summary>
    protected static string Plain(string label) =>
        string.Join('&', label.Split('\t')[0].Split("&&").Select(part => part.Replace("&", ""))).Trim();

    /// <summary>Runs a step whose answer means nothing.</summary>
    protected static bool Done(nint _) => true;
}

internal sealed record AppWidget(int Process) : Widget(default(Hwnd))
{
    public override int Pid => Process;

    public override Widget? Parent => null;

    public override IEnumerable<Widget> Children() =>
        Win32Windows.Shown().Where(window => window.Pid == Process && window.Class != "ComboLBox").Select(Control.Of);

    public override Node? Describe(ReadOptions reading) =>
        Processes.IsRunning(Process) ? new(this, Role.Application) { Name = Processes.NameOf(Process) ?? "" } : null;
}

/// <summary>An element that is a window of its own. The standard kinds answer messages; any other is asked through MSAA.</summary>
internal abstract record Control(Hwnd Window) : Widget(Window)
{
    private const int OwnerDrawn = 0xb;

    public override Widget Parent => Window.IsTopLevel ? new AppWidget(Pid) : Of(Window.Parent);

    /// <summary>By custom, a control's label is the one before it in the order of tabbing.</summary>
    protected string Label =>
        (Window.Parent.Class is "ComboBoxEx32" ? Window.Parent : Window).Before is { Exists: true, IsVisible: true } before
        && Of(before) is LabelControl
            ? Plain(before.Text())
            : "";

    public static Control Of(Hwnd window) =>
        (window.IsTopLevel ? "" : KindOf(window.Class)) switch
        {
            "BUTTON" when (window.Style & 0xf) == OwnerDrawn && IsWindowsForms(window.Class) => new FormsButtonControl(window),
            "BUTTON" => new ButtonControl(window),
            "STATIC" => new LabelControl(window),
            "EDIT" or "RICHEDIT20W" or "RICHEDIT50W" => new EditControl(window),
            "COMBOBOX" => new ComboControl(window),
            "LISTBOX" => new ListControl(window),
            "MSCTLS_TRACKBAR32" => new SliderControl(window),
            "SYSTABCONTROL32" when AppMemory.CanShare(window) => new TabControl(window),
            "SYSLISTVIEW32" when AppMemory.CanShare(window) => new ListViewControl(window),
            "SYSTREEVIEW32" when AppMemory.CanShare(window) => new TreeControl(window),
            "MSCTLS_STATUSBAR32" when AppMemory.CanShare(window) => new StatusControl(window),
            _ => new CustomControl(window),
        };

    // A spin button's arrows are part of its field.
    public override IEnumerable<Widget> Children() => Window.Children().Where(child => child.Class != "msctls_updown32").Select(Of);

    public sealed override Node? Describe(ReadOptions reading)
    {
        if (!Window.Exists)
        {
            return null;
        }

        // A modal dialog disables its owner, which the window's own state says better.
        bool disabled = false;
        for (var each = Window; each is { Exists: true, IsTopLevel: false }; each = each.Parent)
        {
            disabled |= !each.IsEnabled;
        }

        var node = Own(reading);
        return node with
        {
            States =
                node.States
                | If(!Window.IsVisible, States.Hidden)
                | If(disabled && node.Role.IsControl, States.Disabled)
                | If(Window.HasFocus && !Window.IsTopLevel, States.Focused),
            Place = node.Place ?? Window.PlaceOf(Window.Frame),
            Id = reading.Wants(Details.Ids) && !Window.IsTopLevel && Window.Id > 0 ? $"{Window.Id}" : null,
        };
    }

    // A dialog moves its own focus when asked; elsewhere it takes a click.
    public override Func<bool>? Plan(Operation operation) =>
        operation is Operation.Focus && Window.Top.Class == "#32770" ? () => Window.Top.Post(0x28, Window.Handle, 1) : null;

    protected abstract Node Own(ReadOptions reading);

    private static bool IsWindowsForms(string className) => className.StartsWith("WindowsForms", StringComparison.Ordinal);

    /// <summary>Windows Forms puts the standard name inside its own.</summary>
    private static string KindOf(string name) =>
        (IsWindowsForms(name) ? name.Split('.').ElementAtOrDefault(1) ?? name : name).ToUpperInvariant();
}
