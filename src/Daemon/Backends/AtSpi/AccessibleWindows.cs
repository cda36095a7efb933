using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>A top-level element that is showing.</summary>
internal sealed record AccessibleWindow(AtSpiKey Key, int Pid, string App, string Title, AtRole Role, AtStates States, Rect Extents)
{
    /// <summary>A plain window that is modal serves as one.</summary>
    public bool IsDialog =>
        IsModal || Role is AtRole.Dialog or AtRole.Alert or AtRole.FileChooser or AtRole.ColorChooser or AtRole.FontChooser;

    public bool IsActive => States.Any(AtStates.Active);

    public bool IsModal => States.Any(AtStates.Modal);

    /// <summary>Where the compositor does not say either, a dialog is taken to be modal: an action behind one would seem to succeed.</summary>
    public bool MayBeModal => IsModal || (IsDialog && Key.App.Toolkit.HidesModality);
}

/// <summary>What apps say of their own windows, for the facts that a compositor keeps to itself.</summary>
internal sealed class AccessibleWindows(IAccessibility accessibility)
{
    /// <summary>A busy app must not hold up the list of everyone's windows.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(300),
        PopupPatience = TimeSpan.FromSeconds(1);

    /// <summary>A window that its app has not described by now never will be.</summary>
    private static readonly TimeSpan AskingTime = TimeSpan.FromSeconds(5);

    private readonly ConcurrentDictionary<WindowKey, (long FirstSeen, AccessibleWindow? Described)> kinds = new();
    private readonly ConcurrentDictionary<AppConnection, Task<AccessibleWindow[]>> asking = new();
    private readonly ConcurrentDictionary<AppConnection, AccessibleWindow[]> lastSaid = new();

    /// <summary>Whether a top-level element looks like a menu, a list or a tooltip.</summary>
    public static async Task<bool> IsPopupAsync(RemoteObject top) =>
        await top.Role is AtRole.ToolTip or AtRole.PopupMenu or AtRole.Menu or AtRole.List or AtRole.Tree
        || (
            await top.Name == ""
            && (
                await top.Role == AtRole.Window
                || (await top.Role == AtRole.Frame && !(await top.States).Any(AtStates.Active | AtStates.Resizable))
            )
        );

    public async Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation) =>
        await Errors.IfAccessibleAsync(() => accessibility.AppsAsync(cancellation)) ?? [];

    /// <summary>Whether the app's main loop answers in time; null if it is not on the bus.</summary>
    public async Task<bool?> PingAsync(int pid, CancellationToken cancellation)
    {
        if ((await AppsAsync(cancellation)).FirstOrDefault(app => app.Pid == pid)?.Root is not AtSpiKey root)
        {
            return null;
        }

        var answer = root.App.Connection.CallAsync(root.App.Name, root.Path, Methods.GetRole, Bus.Nothing);
        bool answered = await ChangeSignal.WaitAsync(answer, Limits.AppSilence, cancellation);
        await Task.Yield();
        return answered;
    }

    /// <summary>Of an app that is busy, those that it had when it last answered.</summary>
    public async Task<AccessibleWindow[]> OfAsync(AccessibleApp app, CancellationToken cancellation)
    {
        var link = ((AtSpiKey)app.Root).App;
        foreach (var gone in asking.Keys.Where(each => each.IsGone))
        {
            asking.TryRemove(gone, out _);
            lastSaid.TryRemove(gone, out _);
        }

        var answer = asking.AddOrUpdate(link, _ => ReadAsync(app), (_, earlier) => earlier.IsCompleted ? ReadAsync(app) : earlier);
        if (await ChangeSignal.WaitAsync(answer, Patience, cancellation) && answer.IsCompletedSuccessfully)
        {
            lastSaid[link] = await answer;
        }

        return lastSaid.GetValueOrDefault(link, []);
    }

    /// <summary>The one process that says that it has a window of this title.</summary>
    public async Task<int?> PidOfAsync(string title, CancellationToken cancellation)
    {
        var all = await Task.WhenAll((await AppsAsync(cancellation)).Select(app => OfAsync(app, cancellation)));
        return all.SelectMany(own => own).Where(window => window.Title == title).ToList() is [var only] ? only.Pid : null;
    }

    /// <summary>The open menus and lists of a window's app, the latest first.</summary>
    public async Task<IReadOnlyList<NativeWindow>> PopupsAsync(NativeWindow window, CancellationToken cancellation)
    {
        // A browser keeps hidden windows that claim to show, and lists an open select's options in the page.
        static bool Shows(Node popup) =>
            popup.Walk().Any(node => node.Role.IsControl)
            || (popup is { Window: not null, Children: [], OutOfView: 0 } && ((AtSpiKey)popup.Key).App.Toolkit.IsBrowser);

        static IEnumerable<Node> Open(Node node, bool inPopup)
        {
            bool begins = node.Has(Traits.InPopup) && (!inPopup || node.Role == Role.Menu) && node.Place is not null && Shows(node);

            // A submenu may have no element but its items.
            return node
                .Children.SelectMany(child => Open(child, node.Has(Traits.InPopup) && node.Role != Role.MenuItem))
                .Concat(begins ? [node] : []);
        }

        if ((await AppsAsync(cancellation)).FirstOrDefault(app => app.Pid == window.Pid) is not { } app)
        {
            return [];
        }

        // This is asked before each click. Events go on for a while after it, and so tell of a menu that the click opens.
        await using var listening = ((AtSpiKey)app.Root).App.Toolkit.HidesPopups
            ? await accessibility.ListenAsync(null, cancellation)
            : null;

        // A busy app must not hold up a click on another.
        using var patience = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var reading = accessibility.ReadAsync([app.Root], new(ReadExtent.InView, Details.Bounds) { OnlyPopups = true }, patience.Token);
        bool hasRead = await ChangeSignal.WaitAsync(reading, PopupPatience, cancellation) && reading.IsCompletedSuccessfully;
        await patience.CancelAsync();
        return !hasRead || await reading is not [{ Node: var root }]
            ? []
            : [.. Open(root, inPopup: false).Select(popup => PopupOf(window, popup))];
    }

    /// <summary>Marks the dialogs among the windows of apps that have several. Each window is asked about once.</summary>
    public async Task<IEnumerable<NativeWindow>> WithDialogsAsync(
        List<NativeWindow> windows,
        bool isOnlySource,
        CancellationToken cancellation
    )
    {
        foreach (var gone in kinds.Keys.Except(windows.Select(window => window.Key)))
        {
            kinds.TryRemove(gone, out _);
        }

        bool IsOpenQuestion(NativeWindow window) =>
            kinds.GetOrAdd(window.Key, _ => (Stopwatch.GetTimestamp(), null)) is (var since, null)
            && Stopwatch.GetElapsedTime(since) < AskingTime;

        var unknown = windows
            .Where(window => !window.IsPopup)
            .ToLookup(window => window.Pid)
            .Where(own => own.Count() > 1 && own.Any(IsOpenQuestion))
            .ToList();
        foreach (var app in unknown.Count == 0 ? [] : await AppsAsync(cancellation))
        {
            if (unknown.Find(own => own.Key == app.Pid) is { } own)
            {
                Pair([.. own], await OfAsync(app, cancellation));
            }
        }

        return windows.Select(window =>
            kinds.GetValueOrDefault(window.Key).Described is { } described
                ? window with
                {
                    Modal = window.Modal || (isOnlySource ? described.MayBeModal : described.IsModal),
                    Type = described.IsDialog ? WindowType.Dialog : window.Type,
                }
                : window
        );
    }

    private static NativeWindow PopupOf(NativeWindow owner, Node popup) =>
        new(new($"{owner.Key.Value}{((AtSpiKey)popup.Key).Path}"), "", owner.Class, popup.Place!.Value)
        {
            Instance = owner.Instance,
            AppId = owner.AppId,
            Pid = owner.Pid,
            Owner = owner.Key,
            Type = WindowType.Menu,
            IsPopup = true,
        };

    private Task<AccessibleWindow[]> ReadAsync(AccessibleApp app)
    {
        async Task<AccessibleWindow?> DescribeAsync(RemoteObject top)
        {
            var (title, role, states, extents) = (top.Name, top.Role, top.States, top.Toolkit.WindowExtentsAsync(top));
            bool isPopup = await IsPopupAsync(top);
            bool hasDialogHint = await role == AtRole.Frame && (await top.Attributes).GetValueOrDefault("window-type") == "dialog";
            return top.Toolkit.IsWindowShown(await states) && !isPopup && await extents is { IsEmpty: false } area
                ? new(
                    top.Key,
                    app.Pid,
                    (await app.Identity).Name,
                    await title,
                    hasDialogHint ? AtRole.Dialog : await role,
                    await states,
                    area
                )
                : null;
        }

        var root = (AtSpiKey)app.Root;
        async Task<AccessibleWindow[]> DescribeAllAsync(CallBatch batch)
        {
            var tops = await root.App.Toolkit.WindowsAsync(batch[root.App, root.Path]);
            AccessibleWindow[] windows = [.. (await Task.WhenAll(tops.Select(DescribeAsync))).OfType<AccessibleWindow>()];
            bool isActive = (await Task.WhenAll(tops.Select(top => top.States))).Any(states =>
                states.Any(AtStates.Active) && states.Any(AtStates.Showing)
            );
            if (!isActive || windows.Any(window => window.IsActive))
            {
                return windows;
            }

            // A menu has the focus in place of the window that it opened from.
            var owner = windows is [var only] ? only : lastSaid.GetValueOrDefault(root.App)?.FirstOrDefault(window => window.IsActive);
            return
            [
                .. windows.Select(window => window.Key == owner?.Key ? window with { States = window.States | AtStates.Active } : window),
            ];
        }

        return CallBatch.RunAsync(root.App, DescribeAllAsync, CancellationToken.None);
    }

    /// <summary>By title, and then the one that is left over, since a message box's element has a name that its window lacks.</summary>
    private void Pair(List<NativeWindow> windows, AccessibleWindow[] elements)
    {
        var paired = windows.Select(window => kinds.GetValueOrDefault(window.Key).Described?.Key).ToHashSet();
        List<AccessibleWindow> free = [.. elements.Where(element => !paired.Contains(element.Key))];
        List<NativeWindow> left = [];
        foreach (var window in windows.Where(window => kinds.GetValueOrDefault(window.Key).Described is null))
        {
            var titled = free.FindAll(element => element.Title == window.Title);
            if (titled.MinBy(element => Math.Abs(element.Extents.Height - window.Client.Relative.Height)) is { } element)
            {
                kinds[window.Key] = (0, element);
                free.Remove(element);
            }
            else
            {
                left.Add(window);
            }
        }

        if ((left, free) is ([var last], [var other]))
        {
            kinds[last.Key] = (0, other);
        }
    }
}
