namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>What a read has come to.</summary>
/// <param name="Popups">The menus and lists that are open.</param>
internal sealed record ReadSoFar(WindowMatcher Frames, IEnumerable<RemoteObject> Objects, IEnumerable<TreePosition> Popups);

/// <summary>One read of one app. All branches are asked about at once, and none further than it takes to rule it out.</summary>
/// <param name="isDoubted">Whether the top-level element at a path is read by the second rule: see <see cref="VisibilityFallback"/>.</param>
internal sealed class TreeReader(CallBatch batch, ReadOptions reading, WindowMatcher frames, Func<string, bool> isDoubted) : IDisposable
{
    private const int MostAwaited = 256;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly SemaphoreSlim entering = new(MostAwaited);
    private readonly NodeMaker maker = new(reading);
    private readonly ConcurrentDictionary<RemoteObject, Task<TreePosition?>> places = new();
    private readonly ConcurrentDictionary<TreePosition, Task<Node>> ancestors = new(ReferenceEqualityComparer.Instance);
    private readonly NameSearch? shortcut = reading.Anchor is { } anchor ? new(anchor) : null;
    private readonly ConcurrentBag<TreePosition> popups = [];
    private int visits;
    private Task? bulk;

    private bool IsLate => Stopwatch.GetElapsedTime(start) > reading.TimeLimit;

    public async Task<NodeWithAncestors?> ReadAsync(AtSpiKey key)
    {
        var remote = await batch.FindAsync(key);
        if (remote.IsRoot)
        {
            await BulkAsync(remote);
        }

        foreach (var step in remote.LikelyClimb().SkipLast(1))
        {
            _ = (step.Parent, step.States, step.Role, step.Name);
        }

        if (await LocateAsync(remote, hops: 0) is not { } place)
        {
            return null;
        }

        remote.App.Trail =
        [
            .. place.Ancestors().Prepend(place).Where(step => step.Remote.App == remote.App).Select(step => step.Remote.Key.Path),
        ];
        if (place.IsTopLevel || reading.IsMostOfApp || (place.Role == Role.WebArea && reading.Extent == ReadExtent.InView))
        {
            await BulkAsync(remote);
        }

        var above = Task.WhenAll(place.Ancestors().Reverse().Select(ancestor => ancestors.GetOrAdd(ancestor, maker.OutlineAsync)));
        var node =
            key.Part == 0 && reading.IsShallow && !await InsideMattersAsync(place)
                ? await maker.MakeAsync(place)
                : maker.MarkLabels(await BuildAsync(place, key.Part == 0 ? reading.Depth : 1, seen: new()));
        return key.Part == 0 ? new(await above, node)
            : node.Children.FirstOrDefault(child => child.Key == key) is { } part ? new([.. await above, node with { Children = [] }], part)
            : null;
    }

    public void Dispose() => entering.Dispose();

    private static async Task<bool> InsideMattersAsync(TreePosition place) =>
        place.Role.IsItem
        || place.Role is Role.TableRow or Role.ComboBox or Role.MenuItem
        || (
            (place.Role.IsPressable || place.Role is Role.Heading or Role.Tooltip)
            && (place.Toolkit.IsNamedByContent(place) || await place.Remote.Name == "")
        );

    private static async Task<T[]> InTurnAsync<T>(IEnumerable<Task<T>> unstarted)
    {
        List<T> results = [];
        foreach (var task in unstarted)
        {
            results.Add(await task);
        }

        return [.. results];
    }

    private static async Task<RemoteObject?> ParentAsync(RemoteObject remote)
    {
        await remote.App.Identity;
        return await remote.Toolkit.ParentAsync(remote);
    }

    private async ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent) =>
        parent.Parent is null && isDoubted(remote.Key.Path) && (await frames.OfAsync(remote)).Window is { OnScreen: true }
            ? ReadExtent.InView
            : await Visibility.OfAsync(remote, states, parent);

    private Task BulkAsync(RemoteObject any) => bulk ??= BulkReader.ReadAsync(any, reading);

    /// <summary>Climbs to the application. GTK 3 keeps a removed widget answering for a while, but not its way up.</summary>
    private Task<TreePosition?> LocateAsync(RemoteObject remote, int hops)
    {
        async Task<TreePosition?> ClimbAsync()
        {
            // The parent is asked for first, so that the climb goes on while the app answers the rest.
            var climbing = remote.IsRoot ? null : ParentAsync(remote);
            var (stating, role, _) = (remote.States, remote.Role, remote.Name);
            if (remote.IsRoot && await role == AtRole.Application)
            {
                return new(remote, null, AtRole.Application, await stating, ReadExtent.InView) { Role = Role.Application };
            }

            return
                await (climbing ?? remote.Parent) is not { } parent
                || await LocateAsync(parent, hops + 1) is not { } above
                || (await stating).Any(AtStates.Defunct)
                ? null
                : await EnterAsync(remote, above, await ReachAsync(remote, await stating, above));
        }

        // Only finished climbs are shared, or a cycle of parents would wait for itself.
        async Task<TreePosition?> RememberAsync()
        {
            var place = await ClimbAsync();
            return await places.GetOrAdd(remote, Task.FromResult(place));
        }

        return hops > Limits.TreeDepth ? Task.FromResult<TreePosition?>(null) : places.GetValueOrDefault(remote) ?? RememberAsync();
    }

    private async ValueTask<TreePosition> EnterAsync(RemoteObject remote, TreePosition parent, ReadExtent extent)
    {
        var (atRole, states, toolkit) = (await remote.Role, await remote.States, parent.ToolkitOf(remote));
        var frame = parent.Parent is null ? await frames.OfAsync(remote) : parent.Frame;
        var role = RoleMapping.RoleOf(atRole, states, parent, frame);
        if (parent.Parent is not null)
        {
            role = await toolkit.RoleAsync(remote, role, parent);
        }

        var place = new TreePosition(remote, parent, atRole, states, extent)
        {
            Toolkit = toolkit,
            Role = role,
            Frame = frame,
            Clip = role is Role.Menu or Role.Dialog || parent.Role == Role.ComboBox ? null : parent.Clip,
            InDoubt = parent.Parent is null ? isDoubted(remote.Key.Path) : parent.InDoubt,
            BehindDialog = parent.BehindDialog,
            InScroller = parent.InScroller || RoleMapping.Scrolls(atRole),
            InDocument = parent.InDocument || RoleMapping.IsDocument(atRole),
            InPopup =
                parent.InPopup
                || frame?.Window?.IsPopup == true
                || role == Role.Menu
                || (parent.Role == Role.MenuItem && role == Role.MenuItem)
                || (parent.Role == Role.ComboBox && role.HoldsItems),
            InSheet = parent.InSheet || (atRole == AtRole.Table && parent.AtRole == AtRole.DocumentSpreadsheet),
            Disabled = RoleMapping.IsDisabled(role, states, parent),
            Secure = parent.Secure || atRole == AtRole.PasswordText,
        };
        place = await toolkit.EnterAsync(place);
        if (
            place is { InPopup: true, Extent: ReadExtent.InView, Frame: { IsWayland: true } or { PopupsAreUnlisted: true } }
            && await toolkit.MisplacedPopupAsync(place) is { } popup
        )
        {
            place = place with { Frame = await frames.Popups.CorrectAsync(place.Frame, popup) };
        }

        if (place.InPopup && place.Role is Role.Menu or Role.List && extent == ReadExtent.InView)
        {
            popups.Add(place);
        }

        return place;
    }

    private async Task<Node> BuildAsync(TreePosition place, int depth, ConcurrentDictionary<RemoteObject, bool> seen)
    {
        seen[place.Remote] = true;
        var making = maker.MakeAsync(place);
        if (IsLeaf(place) || (reading.OnlyPopups && !MayHoldPopup(place)))
        {
            return await making;
        }

        if (depth == 0 || place.Depth >= Limits.TreeDepth || visits > reading.Budget || IsLate)
        {
            return await making with { Cut = await place.Remote.ChildCount };
        }

        var counting = place.Role.HoldsItems ? place.Toolkit.UnlistedRowsAsync(place) : default;
        var leading = shortcut is null ? null : await shortcut.LeadingAsync(place);
        var filtered = shortcut is null ? null : await shortcut.FilteredRowsAsync(place);
        var some = leading ?? filtered;
        var (listed, unlisted, cut) = some is null ? await Grids.ChildrenAsync(place, reading) : new(some);
        bool isWhole = some is null && unlisted == 0 && cut == 0;
        if (isWhole)
        {
            place.Remote.App.LongLists.Note(place.Remote, listed);
        }

        var unshown = isWhole ? await VisibleChildren.UnshownAsync(place, listed, reading.Extent) : null;
        var ordering = ReadingOrder.IsNeededIn(place, listed.Length) ? ReadingOrder.OfAsync(listed) : null;
        Interlocked.Add(ref visits, listed.Length);
        var visiting = listed.Select((child, index) => VisitAsync(child, place, depth - 1, seen, unshown, listed.Length - 1 - index));

        // A list that is in two places belongs to the first that meets it.
        var children = place is { Parent: null, Toolkit.ListsPopupsTwice: true }
            ? await InTurnAsync(visiting)
            : await Task.WhenAll(visiting);
        if (ordering is not null)
        {
            children = [.. (await ordering).Select(child => children[Array.IndexOf(listed, child)])];
        }

        if (place.Parent is null && depth > 1)
        {
            var others = await place.Toolkit.UnlistedWindowsAsync(place.Remote, new(frames, seen.Keys, popups));
            children = [.. children, .. await InTurnAsync(others.Select(other => VisitAsync(other, place, depth - 1, seen, null, 0)))];
        }

        int unlistedRows = await counting;
        var node = await making with
        {
            UnlistedRows = unlistedRows,
            Children = [.. children.Select(child => child.Node).OfType<Node>()],
            Traits =
                (await making).Traits
                | (unlistedRows == 0 ? Traits.None : Traits.ListsOnlyRowsInView)
                | (leading is null ? Traits.None : Traits.Narrowed)
                | (filtered is null ? Traits.None : Traits.RowsFilteredByName),
            OutOfView =
                children.Count(child => child is { Node: null, Reach: ReadExtent.Visible })
                + (reading.Extent == ReadExtent.InView ? unlisted + Math.Max(unlistedRows, 0) : 0),
            Cut =
                cut
                + (reading.Extent == ReadExtent.InView ? 0 : unlisted)
                + children.Count(child => child.Reach is null)
                + (listed.Length == 0 && place.Remote.IsGarbled ? 1 : 0),
        };
        return await Hypertext.WeaveAsync(place, node, [.. children.Select(child => child.Node)], reading);
    }

    /// <summary>A few at a time, so that the elements already met are not kept waiting behind a flood of new ones.</summary>
    private async Task<AtStates?> StatesInTimeAsync(RemoteObject remote)
    {
        await entering.WaitAsync(batch.Ended);
        try
        {
            return IsLate ? null : await remote.States;
        }
        finally
        {
            entering.Release();
        }
    }

    /// <returns>No reach for one that is cut: too late, unreadable, or its own ancestor.</returns>
    private async Task<(Node? Node, ReadExtent? Reach)> VisitAsync(
        RemoteObject remote,
        TreePosition parent,
        int depth,
        ConcurrentDictionary<RemoteObject, bool> seen,
        Dictionary<RemoteObject, AtStates>? unshown,
        int fromEnd
    )
    {
        async ValueTask<ReadExtent> ReachWithContentAsync(AtStates states)
        {
            var own = await ReachAsync(remote, states, parent);
            bool mayHoldShown = own == ReadExtent.Visible && reading.Extent == ReadExtent.InView && parent.Toolkit.IsBrowser;
            return mayHoldShown && await ShownContent.IsInAsync(remote, parent, fromEnd) ? ReadExtent.InView : own;
        }

        if (unshown?.TryGetValue(remote, out var faint) == true && await ReachWithContentAsync(faint) is var far && far > reading.Extent)
        {
            return (null, far);
        }

        if (
            (remote.KnowsStates ? await remote.States : await StatesInTimeAsync(remote)) is not { } states
            || (remote.IsGarbled && states == AtStates.Defunct)
            || (seen.ContainsKey(remote) && parent.Ancestors().Append(parent).Any(above => above.Remote == remote))
        )
        {
            return default;
        }
        // Asked now, so that they come back with the answers that the rule for visibility waits for.
        if (states.Any(AtStates.Showing))
        {
            remote.AskTogether();
            _ = (remote.Role, remote.Name);
        }

        var extent = states.Any(AtStates.Defunct) ? ReadExtent.All : await ReachWithContentAsync(states);
        if (extent > reading.Extent || states.Any(AtStates.Defunct) || !seen.TryAdd(remote, true))
        {
            return (null, extent);
        }

        _ = remote.Name;
        return (await BuildAsync(await EnterAsync(remote, parent, extent), depth, seen), extent);
    }

    /// <summary>The tooltip of a window or the menu of a page takes no click that is meant for something else.</summary>
    private static bool MayHoldPopup(TreePosition place) =>
        !place.InDocument
        && place.Role != Role.Tooltip
        && place.Frame?.Window?.Type != WindowType.Tooltip
        && (place.InPopup || place.Role is not (Role.Table or Role.Tree));

    /// <summary>What is inside these is their own works, and in a password field its text.</summary>
    private static bool IsLeaf(TreePosition place) =>
        place.Secure
        || (place.Role.HoldsText && !place.Toolkit.MayHoldMenu(place))
        || place.Role is Role.Slider or Role.ScrollBar or Role.ProgressBar or Role.Separator
        || place.Toolkit.IsLeaf(place)
        || (place.InSheet && place.Role == Role.TableCell);
}
