using System.Collections.Concurrent;
using System.Diagnostics;

namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>One read of one app. All branches are asked about at once, and none further than it takes to rule it out.</summary>
internal sealed class TreeReader(Conversation conversation, Reading reading, Frames frames) : IDisposable
{
    private const int MostAwaited = 256;

    private readonly long start = Stopwatch.GetTimestamp();
    private readonly SemaphoreSlim entering = new(MostAwaited);
    private readonly NodeMaker maker = new(reading);
    private readonly ConcurrentDictionary<Remote, Task<Place?>> places = new();
    private readonly ConcurrentDictionary<Place, Task<Node>> ancestors = new(ReferenceEqualityComparer.Instance);
    private readonly Shortcut? shortcut = reading.Anchor is { } anchor ? new(anchor) : null;
    private int visits;
    private Task? bulk;

    private bool IsLate => Stopwatch.GetElapsedTime(start) > Limits.LongestRead;

    public async Task<Branch?> ReadAsync(AtSpiKey key)
    {
        var remote = await conversation.FindAsync(key);
        await (remote.IsRoot ? BulkAsync(remote) : Task.CompletedTask);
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
        await (place.IsTopLevel ? BulkAsync(remote) : Task.CompletedTask);

        var above = Task.WhenAll(place.Ancestors().Reverse().Select(ancestor => ancestors.GetOrAdd(ancestor, maker.OutlineAsync)));
        var node =
            key.Part == 0 && reading.Glance && !await InsideMattersAsync(place)
                ? await maker.MakeAsync(place)
                : maker.MarkLabels(await BuildAsync(place, key.Part == 0 ? reading.Depth : 1, seen: new()));
        return key.Part == 0 ? new(await above, node)
            : node.Children.FirstOrDefault(child => child.Key == key) is { } part ? new([.. await above, node with { Children = [] }], part)
            : null;
    }

    public void Dispose() => entering.Dispose();

    private static async Task<bool> InsideMattersAsync(Place place) =>
        place.Role.IsItem
        || place.Role is Role.TableRow or Role.ComboBox or Role.MenuItem
        || (
            (place.Role.IsPressable || place.Role is Role.Heading or Role.Tooltip)
            && (place.Toolkit == Toolkit.Gtk4 || await place.Remote.Name == "")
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

    private Task BulkAsync(Remote any) => bulk ??= Bulk.ReadAsync(any, reading);

    /// <summary>Climbs to the application. GTK 3 keeps a removed widget answering for a while, but not its way up.</summary>
    private Task<Place?> LocateAsync(Remote remote, int hops)
    {
        async Task<Place?> ClimbAsync()
        {
            // The parent is asked for first, so that the climb goes on while the app answers the rest.
            var climbing = remote.IsRoot ? null : Office.ParentOfAsync(remote);
            var (stating, role, _) = (remote.States, remote.Role, remote.Name);
            if (remote.IsRoot && await role == AtRole.Application)
            {
                return new(remote, null, AtRole.Application, await stating, Reach.InView) { Role = Role.Application };
            }

            return
                await (climbing ?? remote.Parent) is not { } parent
                || await LocateAsync(parent, hops + 1) is not { } above
                || (await stating).Any(AtStates.Defunct)
                ? null
                : await EnterAsync(remote, above, await Sight.OfAsync(remote, await stating, above));
        }

        // Only finished climbs are shared, or a cycle of parents would wait for itself.
        async Task<Place?> RememberAsync()
        {
            var place = await ClimbAsync();
            return await places.GetOrAdd(remote, Task.FromResult(place));
        }

        return hops > Limits.TreeDepth ? Task.FromResult<Place?>(null) : places.GetValueOrDefault(remote) ?? RememberAsync();
    }

    private async ValueTask<Place> EnterAsync(Remote remote, Place parent, Reach reach)
    {
        var (atRole, states) = (await remote.Role, await remote.States);
        var popover = await Popups.OfPopoverAsync(remote, parent);
        var frame = parent.Parent is null
            ? await frames.OfAsync(remote)
            : popover ?? await Office.OfPaneAsync(remote, parent) ?? parent.Frame;
        var role = await Popups.IsPromptAsync(remote, parent) ? Role.Dialog : Meaning.RoleOf(atRole, states, parent, frame);
        bool popup = role is Role.Menu or Role.Dialog || parent.Role == Role.ComboBox || popover is not null;
        var clip = popup ? null : parent.Clip;
        if (
            remote.Toolkit.NeedsGeometry
            && (remote.Toolkit == Toolkit.Qt || Meaning.Scrolls(atRole))
            && role != Role.MenuItem
            && await remote.Extents is { } own
        )
        {
            clip = clip?.Intersect(own) ?? own;
        }

        var standIn = role == Role.ComboBox ? await Popups.StandInAsync(remote, parent) : null;
        return new(remote, parent, atRole, standIn is null ? states : states | AtStates.Expanded, reach)
        {
            Role = role,
            StandIn = standIn,
            Frame =
                atRole == AtRole.DocumentWeb && !parent.InDocument && frame is not null ? await Frames.OfPageAsync(remote, frame) : frame,
            Clip = clip,
            InScroller = parent.InScroller || Meaning.Scrolls(atRole),
            InDocument = parent.InDocument || Meaning.IsDocument(atRole),
            InPopup =
                parent.InPopup
                || popover is not null
                || frame?.Window?.IsPopup == true
                || role == Role.Menu
                || (parent.Role == Role.MenuItem && role == Role.MenuItem)
                || (parent.Role == Role.ComboBox && role.HoldsItems),
            InSheet = parent.InSheet || (atRole == AtRole.Table && parent.AtRole == AtRole.DocumentSpreadsheet),
            Disabled = Meaning.IsDisabled(role, states, parent),
            Secure = parent.Secure || atRole == AtRole.PasswordText,
        };
    }

    private async Task<Node> BuildAsync(Place place, int depth, ConcurrentDictionary<Remote, bool> seen)
    {
        seen[place.Remote] = true;
        var making = maker.MakeAsync(place);
        if (IsLeaf(place))
        {
            return await making;
        }

        if (depth == 0 || place.Depth >= Limits.TreeDepth || visits > reading.Budget || IsLate)
        {
            return await making with { Cut = await place.Remote.ChildCount };
        }

        var leading = shortcut is null ? null : await shortcut.LeadingAsync(place);
        var (listed, unlisted, cut) = leading is null ? await Grids.ChildrenAsync(place, reading) : (leading, 0, 0);
        var unshown = leading is null && unlisted == 0 && cut == 0 ? await Sieve.UnshownAsync(place, listed, reading.Reach) : null;
        var ordering = ReadingOrder.IsNeededIn(place, listed.Length) ? ReadingOrder.OfAsync(listed) : null;
        Interlocked.Add(ref visits, listed.Length);
        var visiting = listed.Select(child => VisitAsync(child, place, depth - 1, seen, unshown));

        // An open GTK 3 list is both in its combo box and in a later window of its own, and belongs to the first that meets it.
        var children = await (place is { Parent: null, Toolkit: Toolkit.Gtk3 } ? InTurnAsync(visiting) : Task.WhenAll(visiting));
        children = ordering is null ? children : [.. (await ordering).Select(child => children[Array.IndexOf(listed, child)])];
        var node = await making with
        {
            Children = [.. children.Select(child => child.Node).OfType<Node>()],
            Traits = (await making).Traits | (leading is null ? Traits.None : Traits.Narrowed),
            OutOfView =
                children.Count(child => child is { Node: null, Reach: Reach.Visible }) + (reading.Reach == Reach.InView ? unlisted : 0),
            Cut =
                cut
                + (reading.Reach == Reach.InView ? 0 : unlisted)
                + children.Count(child => child.Reach is null)
                + (listed.Length == 0 && place.Remote.IsGarbled ? 1 : 0),
        };
        return await Hypertext.WeaveAsync(place, node, [.. children.Select(child => child.Node)], reading);
    }

    /// <summary>A few at a time, so that the elements already met are not kept waiting behind a flood of new ones.</summary>
    private async Task<AtStates?> StatesInTimeAsync(Remote remote)
    {
        await entering.WaitAsync(conversation.Ended);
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
    private async Task<(Node? Node, Reach? Reach)> VisitAsync(
        Remote remote,
        Place parent,
        int depth,
        ConcurrentDictionary<Remote, bool> seen,
        Dictionary<Remote, AtStates>? unshown
    )
    {
        if (
            unshown?.TryGetValue(remote, out var faint) == true
            && await Sight.OfAsync(remote, faint, parent) is var far
            && far > reading.Reach
        )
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
        // Asked now, so that they come back with the answers that Sight waits for.
        if (states.Any(AtStates.Showing))
        {
            remote.AskTogether();
            _ = (remote.Role, remote.Name);
        }

        var reach = states.Any(AtStates.Defunct) ? Reach.All : await Sight.OfAsync(remote, states, parent);
        if (
            reach > reading.Reach
            || states.Any(AtStates.Defunct)
            || (parent.IsTopLevel && await Popups.IsStandInAsync(remote))
            || !seen.TryAdd(remote, true)
        )
        {
            return (null, reach);
        }

        _ = remote.Name;
        return (await BuildAsync(await EnterAsync(remote, parent, reach), depth, seen), reach);
    }

    /// <summary>What is inside these is their own works, and in a password field its text.</summary>
    private static bool IsLeaf(Place place) =>
        place.Secure
        || place.Role.HoldsText
        || place.Role is Role.Slider or Role.ScrollBar or Role.ProgressBar or Role.Separator
        || (place.Role == Role.StaticText && place.Toolkit is Toolkit.Chromium or Toolkit.Qt)
        || (place.InSheet && place.Role == Role.TableCell);
}
