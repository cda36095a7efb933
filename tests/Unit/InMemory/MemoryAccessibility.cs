namespace DeskCtl.UnitTests.InMemory;

internal sealed class MemoryAccessibility(MemoryDesktop desktop) : IAccessibility, IAsyncDisposable
{
    public long? Calls => null;

    public Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation) =>
        Task.FromResult<IReadOnlyList<AccessibleApp>>([
            .. desktop
                .Apps.Where(app => app.IsRunning && app.HasTree)
                .Select(app => new AccessibleApp(
                    new WidgetKey(app.Root, app.Pid),
                    app.Pid,
                    Task.FromResult(new AppIdentity(app.Name, "memory")),
                    0
                )),
        ]);

    public Task<int> PidOfAsync(ElementKey key) => Task.FromResult(((WidgetKey)key).Pid);

    public async Task<NodeWithAncestors[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading, CancellationToken cancellation)
    {
        var app = keys.Select(key => WidgetOf(key).App).FirstOrDefault();
        await desktop.AnswerAsync(app, cancellation);
        app?.Asked?.Invoke();
        NodeWithAncestors BranchOf(Widget widget)
        {
            List<Node> ancestors = [];
            for (var above = widget.Parent; above is not null; above = above.Parent)
            {
                ancestors.Insert(0, NodeOf(above, reading, depth: 0));
            }

            return new(ancestors, NodeOf(widget, reading, reading.Depth));
        }

        return [.. keys.Select(WidgetOf).Select(widget => widget.Exists ? BranchOf(widget) : null)];
    }

    public async Task<ElementFacts> InspectAsync(ElementKey key, CancellationToken cancellation)
    {
        var widget = WidgetOf(key);
        await desktop.AnswerAsync(widget.App, cancellation);
        bool selected = widget.App is { IsAllSelected: true } app && app.Focus == widget;
        return new(
            $"{widget.Role}",
            widget.Role.IsPressable ? ["click"] : [],
            null,
            new Dictionary<string, string>(),
            (selected ? 0 : widget.Text.Length, widget.Text.Length)
        );
    }

    public Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes, CancellationToken cancellation) =>
        Task.FromResult(nodes.Select(node => Enum.TryParse(node.Name, out StockLabel label) ? label : (StockLabel?)null).ToArray());

    public Task<Grid> CellsAsync(ElementKey table, CellRange range, CancellationToken cancellation) => Task.FromResult<Grid>(null);

    public Task<ElementKey> HitAsync(ElementKey near, Point inWindow, CancellationToken cancellation) => Task.FromResult<ElementKey>(null);

    public Task<Func<Task<bool>>> PrepareAsync(ElementKey key, Operation operation, CancellationToken cancellation)
    {
        var widget = WidgetOf(key);
        Action change = operation switch
        {
            Operation.Activate when widget.Role.IsPressable => () => MemoryApp.Activate(widget),
            Operation.Choose => () => MemoryApp.Activate(widget),
            Operation.ScrollIntoView => () => widget.States &= ~States.Offscreen,
            Operation.Focus => () => widget.App.MoveFocus(widget),
            Operation.SetText(var text) => () => widget.Text = text[..Math.Min(text.Length, widget.MostCharacters)],
            _ => null,
        };

        // The request has arrived even if the answer never does.
        async Task<bool> PerformAsync()
        {
            var app = widget.App;
            bool accepted = widget.Exists && !widget.Has(States.Disabled);
            if (accepted)
            {
                desktop.Receive(operation.GetType().Name, app, widget, (operation as Operation.SetText)?.Text ?? "");
                change();
            }

            await desktop.AnswerAsync(app, cancellation);
            return accepted;
        }

        return Task.FromResult(change is null ? null : (Func<Task<bool>>)PerformAsync);
    }

    public Task<IAsyncDisposable> ListenAsync(Action<ElementEvent> handler, CancellationToken cancellation) =>
        Task.FromResult<IAsyncDisposable>(this);

    public (bool CanHaveTree, string Cure) Diagnose(int? pid) => (false, "It has no tree.");

    public ValueTask DisposeAsync() => default;

    private static Widget WidgetOf(ElementKey key) => ((WidgetKey)key).Widget;

    private Node NodeOf(Widget widget, ReadOptions reading, int depth)
    {
        bool focused = widget.App.Focus == widget && desktop.Active == widget.App;
        return new(new WidgetKey(widget, widget.App.Pid), widget.Role)
        {
            Name = widget.Name,
            Value = widget.Role.HoldsText && !widget.Has(States.Secure) && reading.Wants(Details.Values) ? widget.Text : null,
            States = widget.States | (focused ? States.Focused : 0) | (widget.IsHidden ? States.Hidden : 0),
            Traits =
                widget.Traits
                | (widget.Role == Role.CheckBox ? Traits.Checkable : 0)
                | (widget is { Role: Role.MenuItem, Children.Count: > 0 } ? Traits.Opens : 0),
            Place = reading.Wants(Details.Bounds) && !widget.IsHidden && widget.Parent is not null ? desktop.PlaceOf(widget) : null,
            Window = widget == widget.App.Frame ? widget.App.Window : null,
            Children =
                depth == 0
                    ? []
                    :
                    [
                        .. widget
                            .Children.Where(child => reading.Extent == ReadExtent.All || !child.IsHidden)
                            .Select(child => NodeOf(child, reading, depth - 1)),
                    ],
        };
    }
}
