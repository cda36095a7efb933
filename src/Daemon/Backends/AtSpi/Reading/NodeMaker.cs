namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Makes the node of one object: its name, and whichever details were asked for.</summary>
internal sealed class NodeMaker(ReadOptions reading)
{
    /// <summary>The labels whose words have become a control's name.</summary>
    private readonly ConcurrentDictionary<ElementKey, bool> labels = new();

    /// <summary>Without the details that only the element itself is read for.</summary>
    public async Task<Node> OutlineAsync(TreePosition place)
    {
        var (remote, frame) = (place.Remote, place.Frame);
        bool wanted =
            reading.Wants(Details.Bounds)
            || (reading.Wants(Details.ListBounds) && (MayLackRows(place) || (place.Parent is { } list && MayLackRows(list))));
        bool mayBeCanvas =
            reading.Wants(Details.ListBounds) && place.Role is Role.Group or Role.Unknown && place.Toolkit.MayBeCanvas(place);
        bool placed = (wanted || mayBeCanvas) && frame is not null && place.Extent != ReadExtent.All;
        var measuring = placed && !place.IsTopLevel ? place.Toolkit.ExtentsAsync(place) : null;

        // Firefox names a page's label after the text inside it, which is then its child.
        string name =
            place.Parent is { Secure: true } || place is { AtRole: AtRole.Label, Role: Role.Group }
                ? ""
                : await place.Toolkit.NameAsync(place, Clean(await remote.Name, place));
        var cell = place is { InSheet: true, Role: Role.TableCell } ? CellNames.Parse(name) : null;
        return new(cell is null ? remote.Key : place.Parent!.Remote.Key with { Cell = cell }, place.Role)
        {
            AlsoRole = RoleMapping.AlsoRole(place),
            DateParts = place.DateParts,
            Name = name.Length == 0 && place.IsTopLevel && frame?.Window is { IsPopup: false } titled ? titled.Title : name,
            States = place.Toolkit.StatesOf(place, RoleMapping.StatesOf(place)),
            Traits =
                place.Toolkit.TraitsOf(place, RoleMapping.TraitsOf(place))
                | (MayLackRows(place) ? Traits.MayLackRows : Traits.None)
                | (mayBeCanvas ? Traits.MayBeCanvas : Traits.None)
                | (OpensOnlyOnInput(place) ? Traits.PrefersInput : Traits.None),
            Window = place.IsTopLevel ? frame?.Window?.Key : null,
            Place =
                !placed ? null
                : measuring is not null ? frame!.PlaceOf(await measuring)
                : frame!.Window?.Client ?? frame.PlaceOf(await remote.Extents),
        };
    }

    public async Task<Node> MakeAsync(TreePosition place)
    {
        var remote = place.Remote;

        // GTK 3 and Qt name a combo box after its choice, which only its value can reveal.
        bool misnamed = place.Role == Role.ComboBox && !place.Toolkit.IsBrowser;
        var valuing =
            reading.Wants(Details.Values) || misnamed ? Values.OfAsync(place, reading.ValueLength, reading.Wants(Details.Ranges)) : null;
        var node = await OutlineAsync(place);
        var (value, range) = valuing is null ? default : await valuing;
        string name = misnamed && node.Name == value ? "" : node.Name;
        if (
            !place.Toolkit.IsBrowser
            && (
                place.Role.HasValue
                || (name.Length == 0 && (place.Role.IsPressable || place.Role.HoldsItems || place.Role == Role.ProgressBar))
            )
        )
        {
            name = await LabelAsync(place, name);
        }

        bool nameless = name.Length == 0 && (place.Role.IsPressable || place.Role.HasValue);
        bool mayShowError = value == "" && node.Has(Traits.SheetCell) && await Sheets.HasFormulaAsync(remote);
        return node with
        {
            Traits = await WithFlowAsync(place, node.Traits) | (mayShowError ? Traits.MayShowError : Traits.None),
            Name = name.Length == 0 && place.Role.HoldsText ? await PlaceholderAsync(remote) : name,
            Value = value,
            Range = range,
            RoundedValue = reading.Wants(Details.Ranges) && place.Role == Role.SpinButton ? await Values.RoundedAsync(remote, value) : null,
            PasswordLength =
                reading.Wants(Details.Ranges) && place.Secure && await remote.HasAsync(AtInterfaces.Text) ? await remote.Length : null,
            Description = reading.Wants(Details.Descriptions) || nameless ? Clean(await remote.Description, place) : "",
            Id = reading.Wants(Details.Ids) ? await IdAsync(remote) : null,
        };
    }

    public Node MarkLabels(Node node) =>
        labels.IsEmpty
            ? node
            : node with
            {
                Traits = node.Traits | (labels.ContainsKey(node.Key) ? Traits.Label : Traits.None),
                Children = [.. node.Children.Select(MarkLabels)],
            };

    private static bool MayLackRows(TreePosition place) => place.LacksRows || place.Toolkit.MayLackRows(place);

    /// <summary>A Wayland compositor may close a popup at once unless it follows from a click or a key.</summary>
    private static bool OpensOnlyOnInput(TreePosition place) =>
        place is { Frame.IsWayland: true, Extent: ReadExtent.InView }
        && (
            place.Role == Role.ComboBox
            || (!place.InDocument && (place.AtRole is AtRole.PushButtonMenu or AtRole.Menu || place.AtStates.Any(AtStates.HasPopup)))
        );

    private static string Clean(string name, TreePosition place)
    {
        name = name.Replace(Hypertext.Child, "", StringComparison.Ordinal);
        return place.InDocument && place.Role == Role.StaticText ? name : name.Trim();
    }

    private static async Task<string> PlaceholderAsync(RemoteObject remote) =>
        await remote.Attributes is var attributes
        && (attributes.GetValueOrDefault("placeholder-text") ?? attributes.GetValueOrDefault("placeholder")) is { } text
            ? text
            : "";

    private static async Task<string?> IdAsync(RemoteObject remote) =>
        (
            remote.Toolkit.IsBrowser
                ? (await remote.Attributes).GetValueOrDefault("id")
                : await remote.TextAsync(Methods.Accessible, "AccessibleId")
        )
            is { Length: > 0 } id
            ? id
            : null;

    /// <summary>A page's style can put a link on a line of its own, and a section within a line.</summary>
    private async ValueTask<Traits> WithFlowAsync(TreePosition place, Traits traits)
    {
        if (!reading.Wants(Details.TextFlow) || place is not { InDocument: true, Toolkit.IsBrowser: true, Role: Role.Group or Role.Link })
        {
            return traits;
        }

        return await Hypertext.IsInlineAsync(place.Remote) ? traits | Traits.Inline : traits & ~Traits.Inline;
    }

    private async Task<string> LabelAsync(TreePosition place, string name)
    {
        var related = (await place.Toolkit.LabelsAsync(place, name.Length == 0)).ToList();
        string[] words = await Task.WhenAll(related.Select(async label => Clean(await place.Toolkit.LabelTextAsync(label), place)));
        string label = string.Join(' ', words.Where(word => word.Length > 0));
        if (name.Length == 0 || name == label)
        {
            related.ForEach(each => labels[each.Key] = true);
        }

        return name.Length == 0 ? label : name;
    }
}
