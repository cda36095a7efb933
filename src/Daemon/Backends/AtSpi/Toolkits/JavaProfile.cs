namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Swing, through the ATK wrapper.</summary>
internal sealed record JavaProfile : ToolkitProfile
{
    public JavaProfile()
        : base("java") => HasDirectSocket = true;

    public override bool ReadsInBulk(ReadOptions reading) => true;

    public override async ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) =>
        await remote.Role switch
        {
            AtRole.Dialog or AtRole.FileChooser when !parent.InDocument => Role.Group,
            AtRole.Label when parent.Role == Role.List => Role.ListItem,
            AtRole.Menu when RoleMapping.HoldsMenuItems(parent) => Role.MenuItem,
            _ => usual,
        };

    public override Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless) =>
        LabelsAmongSiblingsAsync(place, nameless);

    public override Task<Rect?> ExtentsAsync(TreePosition place) => Viewports.ExtentsAsync(place);

    /// <summary>A window may not know its own, but the pane that fills it does.</summary>
    public override async Task<Rect?> WindowExtentsAsync(RemoteObject top) =>
        await top.Extents is not { IsEmpty: false } && await top.Children is [var pane, ..] ? await pane.Extents : await top.Extents;

    public override async Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) =>
        operation switch
        {
            // It answers that it has set a number, and has not.
            Operation.SetNumber => null,

            // There are panes between a combo box and its list, and a choice in the list alone changes only what it reports.
            Operation.Choose => await Operations.SelectChildAsync(remote, comboLevels: 4),
            _ => await base.PlanAsync(remote, operation),
        };
}
