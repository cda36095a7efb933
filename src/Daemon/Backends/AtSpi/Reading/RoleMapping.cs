namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Puts AT-SPI's roles and states into our words.</summary>
internal static class RoleMapping
{
    public static Role RoleOf(AtRole role, AtStates states, TreePosition? parent, WindowFrame? frame) =>
        parent is null ? Role.Application
        : parent.Parent is null ? TopLevel(role, frame?.Window)
        : Inner(role, states, parent);

    public static Role? AlsoRole(TreePosition place) =>
        (place.Role, place.AtRole) switch
        {
            (Role.Dialog, AtRole.Alert) => Role.Alert,
            (Role.MenuItem, AtRole.Menu) => Role.Menu,
            (Role.TreeItem or Role.ListItem, AtRole.TableCell) => Role.TableCell,
            (Role.ListItem, AtRole.MenuItem) => Role.MenuItem,
            (Role.ListItem, AtRole.Icon) => Role.Image,
            (Role.Tree, AtRole.TreeTable) => Role.Table,
            (Role.Button, AtRole.CheckBox) => Role.CheckBox,

            // Some releases of a toolkit call a switch a check box, and a selector should not depend on which.
            (Role.Switch, _) => Role.CheckBox,
            (Role.ComboBox, AtRole.ToggleButton) => Role.ToggleButton,
            (Role.Button, AtRole.RadioButton) => Role.RadioButton,
            (Role.Dialog, _) when place.IsTopLevel => Role.Window,
            _ => null,
        };

    public static bool Scrolls(AtRole role) =>
        role is AtRole.ScrollPane or AtRole.Viewport or AtRole.Table or AtRole.TreeTable or AtRole.Tree or AtRole.List or AtRole.ListBox
        || IsDocument(role);

    /// <summary>Whether, in a document, it usually runs on in a line of text.</summary>
    public static bool IsInline(AtRole role) =>
        role
            is AtRole.Static
                or AtRole.Text
                or AtRole.Link
                or AtRole.Subscript
                or AtRole.Superscript
                or AtRole.ContentDeletion
                or AtRole.ContentInsertion
                or AtRole.Mark;

    public static bool IsDocument(AtRole role) =>
        role is AtRole.DocumentFrame or (>= AtRole.DocumentSpreadsheet and <= AtRole.DocumentEmail);

    /// <summary>Under these, atk-bridge's toolkits call the item that opens a menu a menu.</summary>
    public static bool HoldsMenuItems(TreePosition place) => place.Role is Role.MenuBar or Role.Menu or Role.MenuItem;

    /// <summary>Some toolkits never say enabled, and others never say sensitive. Pages and documents say neither of what is no control.</summary>
    public static bool IsDisabled(Role role, AtStates states, TreePosition? parent) =>
        (parent is { Disabled: true, Role: not Role.Application } && !parent.InDocument)
        || (!states.Any(AtStates.Sensitive | AtStates.Enabled) && role.IsControl);

    public static States StatesOf(TreePosition place)
    {
        var (role, states) = (place.Role, place.AtStates);
        static States If(bool condition, States state) => condition ? state : States.None;

        // A toggle button is checked in GTK 3 and Qt, and pressed in GTK 4 and on the web.
        bool on = states.Any(AtStates.Checked) || (role is Role.ToggleButton or Role.Switch && states.Any(AtStates.Pressed));
        bool expanded = states.Any(AtStates.Expanded);
        return If(place.Disabled && role.IsControl, States.Disabled)
            | If(states.Any(AtStates.Focused) && !place.IsTopLevel, States.Focused)
            | If(on && !states.Any(AtStates.Indeterminate), States.Checked)
            | If(on && role == Role.ToggleButton, States.Pressed)
            | If(states.Any(AtStates.Indeterminate) && role.IsControl, States.Mixed)
            | If(states.Any(AtStates.Selected), States.Selected)
            | If(expanded, States.Expanded)
            | If(!expanded && states.Any(AtStates.Expandable) && role is not (Role.ComboBox or Role.MenuItem), States.Collapsed)
            | If(role.HoldsText && role != Role.Terminal && !IsEditable(place) && !place.Disabled, States.Readonly)
            | If(states.Any(AtStates.Required), States.Required)
            | If(states.Any(AtStates.Modal) || (place.IsTopLevel && place.Frame?.Window?.Modal == true), States.Modal)
            | If(states.Any(AtStates.Busy), States.Busy)
            | If(place.Secure, States.Secure)
            | If(place.Extent == ReadExtent.Visible, States.Offscreen)
            | If(place.Extent == ReadExtent.All, States.Hidden);
    }

    public static Traits TraitsOf(TreePosition place)
    {
        var (role, states) = (place.Role, place.AtStates);
        static Traits If(bool condition, Traits trait) => condition ? trait : Traits.None;

        bool checkable =
            role is Role.CheckBox or Role.RadioButton or Role.ToggleButton or Role.Switch
            || place.AtRole is AtRole.CheckMenuItem or AtRole.RadioMenuItem
            || states.Any(AtStates.Checkable | AtStates.Checked);
        return If(IsEditable(place), Traits.Editable)
            | If(states.Any(AtStates.Focusable), Traits.Focusable)
            | If(checkable, Traits.Checkable)
            | If(Scrolls(place.AtRole), Traits.Scrolls)
            | If(
                Scrolls(place.AtRole) && !(place.InDocument && role.HoldsItems && place.AtRole != AtRole.ListBox && !place.InSheet),
                Traits.Clips
            )
            | If(place.Toolkit.IsCautious && role.IsControl, Traits.PrefersInput)
            | If(place.MayHideText, Traits.MayHideText)
            | If(place.BehindDialog, Traits.BehindDialog)
            | If(place.AtRole == AtRole.FileChooser, Traits.FileChooser)
            | If(states.Any(AtStates.Horizontal), Traits.Horizontal)
            | If(states.Any(AtStates.IsDefault), Traits.Default)
            | If(place.InPopup, Traits.InPopup)
            | If(
                role == Role.MenuItem
                    && (
                        place.AtRole == AtRole.Menu
                        || place.Parent?.Role == Role.MenuBar
                        || states.Any(AtStates.HasPopup | AtStates.Expandable)
                    ),
                Traits.Opens
            )
            | If(role == Role.ComboBox && !states.Any(AtStates.Editable), Traits.ListsOptions)
            | If(place.InSheet && role == Role.TableCell, Traits.SheetCell)
            | If(place.InDocument && IsInline(place.AtRole), Traits.Inline);
    }

    // Qt's spin boxes never say that they are editable, and GTK 4's read-only fields say both.
    private static bool IsEditable(TreePosition place) =>
        !place.AtStates.Any(AtStates.ReadOnly) && (place.Role == Role.SpinButton || place.AtStates.Any(AtStates.Editable));

    private static Role TopLevel(AtRole role, NativeWindow? window) =>
        role switch
        {
            AtRole.Dialog or AtRole.Alert or AtRole.FileChooser or AtRole.ColorChooser or AtRole.FontChooser => Role.Dialog,
            AtRole.Menu or AtRole.PopupMenu => Role.Menu,
            AtRole.ToolTip => Role.Tooltip,
            AtRole.List => Role.List,
            _ => window?.Type switch
            {
                WindowType.Dialog => Role.Dialog,
                WindowType.Tooltip => Role.Tooltip,
                _ => Role.Window,
            },
        };

    private static Role Inner(AtRole role, AtStates states, TreePosition parent) =>
        role switch
        {
            AtRole.Dialog or AtRole.FileChooser => Role.Dialog,
            AtRole.Alert or AtRole.Notification or AtRole.InfoBar => states.Any(AtStates.Modal) ? Role.Dialog : Role.Alert,
            AtRole.PushButton or AtRole.PushButtonMenu => Role.Button,
            AtRole.ToggleButton => Role.ToggleButton,
            AtRole.Switch => Role.Switch,
            AtRole.CheckBox => Role.CheckBox,
            AtRole.RadioButton => Role.RadioButton,

            // In a page, plain text has this role too.
            AtRole.Text when parent.InDocument && !states.Any(AtStates.Editable | AtStates.Focusable) => Role.StaticText,
            AtRole.Text or AtRole.Entry or AtRole.PasswordText or AtRole.Editbar => states.Any(AtStates.MultiLine)
                ? Role.TextArea
                : Role.TextField,
            AtRole.Paragraph or AtRole.Section when states.Any(AtStates.Editable) => Role.TextArea,
            AtRole.SpinButton => Role.SpinButton,
            AtRole.Slider or AtRole.Dial => Role.Slider,
            AtRole.ComboBox => Role.ComboBox,
            AtRole.List or AtRole.ListBox or AtRole.DescriptionList => Role.List,
            AtRole.ListItem => Role.ListItem,
            AtRole.Tree or AtRole.TreeTable => Role.Tree,
            AtRole.TreeItem => Role.TreeItem,
            AtRole.Table => Role.Table,
            AtRole.TableRow => Role.TableRow,
            AtRole.TableCell when parent.Role is Role.Tree or Role.List => parent.Role == Role.Tree ? Role.TreeItem : Role.ListItem,
            AtRole.TableCell or AtRole.ColumnHeader or AtRole.RowHeader or AtRole.TableColumnHeader or AtRole.TableRowHeader =>
                Role.TableCell,
            AtRole.MenuBar => Role.MenuBar,
            AtRole.Menu or AtRole.PopupMenu => parent.Role == Role.ComboBox ? Role.List : Role.Menu,
            AtRole.MenuItem or AtRole.CheckMenuItem or AtRole.RadioMenuItem or AtRole.TearoffMenuItem => parent.Role == Role.List
                ? Role.ListItem
                : Role.MenuItem,
            AtRole.PageTabList => Role.TabGroup,
            AtRole.PageTab => Role.Tab,
            AtRole.ToolBar => Role.Toolbar,
            AtRole.Link => Role.Link,
            AtRole.Heading => Role.Heading,
            AtRole.Label or AtRole.AcceleratorLabel or AtRole.Static or AtRole.Caption => Role.StaticText,
            AtRole.Image or AtRole.Icon or AtRole.Animation or AtRole.Chart or AtRole.ImageMap => Role.Image,
            AtRole.ProgressBar or AtRole.LevelBar => Role.ProgressBar,
            AtRole.ScrollBar => Role.ScrollBar,
            AtRole.StatusBar => Role.Status,
            AtRole.ToolTip => Role.Tooltip,
            AtRole.DocumentWeb => Role.WebArea,
            AtRole.Terminal => Role.Terminal,
            AtRole.Separator => Role.Separator,
            AtRole.Invalid or AtRole.Unknown or AtRole.Canvas or AtRole.DrawingArea => Role.Unknown,
            _ => Role.Group,
        };
}
