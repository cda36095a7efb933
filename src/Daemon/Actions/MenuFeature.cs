using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Input;
using DeskCtl.Daemon.Ocr;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Selectors;

namespace DeskCtl.Daemon.Actions;

/// <summary>Chooses menu items by path: at once where the closed menus show their items, else by opening one after the other.</summary>
internal sealed class MenuFeature(ScopeFinder scopes, Presenter presenter, InputDevices input, ScreenText screen, PixelMenus pixels)
    : IFeature
{
    private static readonly RetryPolicy Opening = RetryPolicy.Of(2000, 20) with { Elements = true },
        Hovering = RetryPolicy.Of(600, 20);

    public void Map(Routes routes) => routes.Add(Catalog.Menu, MenuAsync);

    /// <summary>The items of a menu, without those of its submenus.</summary>
    private static IEnumerable<Node> ItemsOf(Node menu) =>
        menu.Children.SelectMany(child => child.Role == Role.MenuItem ? [child] : ItemsOf(child)).Where(item => item.Name.Length > 0);

    private static Attempt<Node> Pick(IEnumerable<Node> items, string name, string where)
    {
        var all = items.ToList();

        // A menu may keep a hidden or disabled twin of the item that counts.
        return NameQuery
            .Pick(all, item => item.Name, name)
            .GroupBy(item => item.Has(States.Disabled))
            .OrderBy(group => group.Key)
            .FirstOrDefault()
            ?.ToList() switch
        {
            [var only] => only,
            null => Errors.NotFound(
                $"{where} has no item {Quoting.Quote(name)}",
                all.Count == 0
                    ? "It shows no items; take a snapshot."
                    : $"It has: {string.Join(' ', all.Take(40).Select(item => Quoting.Quote(item.Name)))}"
            ),
            var several => throw Errors.Ambiguous(
                name,
                "text",
                $"{where} has {several.Count} items called {Quoting.Quote(name)}",
                "Name one window with --window, or open the menu and click the item by its ref."
            ),
        };
    }

    private static async Task<List<Node>> InViewAsync(Call call, Scope scope) =>
        [.. (await ElementReader.TreeAsync(call, scope, new(ReadExtent.Visible))).OrThrow().Walk()];

    /// <summary>Where paths start: an open context menu, or else the menu bar of the app's frontmost window that has one.</summary>
    private static async Task<List<Node>> StartsAsync(Call call, Scope scope)
    {
        var root = (await ElementReader.TreeAsync(call, scope, new(ReadExtent.InView))).OrThrow();
        var windows = await call.Desktop.Windows.ListAsync();
        static IEnumerable<Node> Menus(Node node) => node.Role is Role.MenuBar or Role.Menu ? [node] : node.Children.SelectMany(Menus);

        var tops = (root.Role == Role.Application ? root.Children : [root])
            .OrderBy(top => windows.DepthOf(top.Window))
            .Select(top => Menus(top).ToList())
            .ToList();
        return
        [
            .. tops.SelectMany(menus => menus).Where(menu => menu.Role == Role.Menu),
            .. tops.Find(menus => menus.Exists(menu => menu.Role == Role.MenuBar))?.Where(menu => menu.Role == Role.MenuBar) ?? [],
        ];
    }

    private static Attempt<Node> FirstItem(List<Node> starts, string name)
    {
        if (starts.Count == 0)
        {
            return Errors.NotFound(
                $"The app shows no menu bar, and no button {Quoting.Quote(name)} that begins a path",
                "If its menu is behind a button, begin with that button's name, as in 'Main Menu > Save'; a snapshot shows it."
            );
        }

        return Pick(starts.SelectMany(ItemsOf), name, starts[0].Role == Role.Menu ? "The open menu" : "The menu bar");
    }

    /// <summary>What a path begins with: a menu item, or else a button, which apps without a menu bar have for it.</summary>
    private static async Task<Attempt<Node>> OpenerAsync(Call call, Scope scope, string[] path)
    {
        var item = FirstItem(await StartsAsync(call, scope), path[0]);
        if (item.NotYet is null || path.Length == 1)
        {
            return item;
        }

        var buttons = NameQuery.Pick((await InViewAsync(call, scope)).Where(node => node.Role.IsPressable), node => node.Name, path[0]);
        return buttons switch
        {
            [] => item,
            [var only] => only,
            _ => Errors.Ambiguous(
                path[0],
                "text",
                $"{buttons.Count} buttons are called {Quoting.Quote(path[0])}",
                "`click` the one that opens the menu, with --diff to see its items."
            ),
        };
    }

    private static async Task<Node> WholeAsync(Call call, Node menu) =>
        (await ElementReader.TreeAsync(call, Scope.Under(menu.Key), new(ReadExtent.All))).OrThrow();

    private async Task<MenuReply> MenuAsync(MenuRequest request, Call call)
    {
        string[] path = request.Path is null ? [] : MenuPath.Split(request.Path);
        if (path.Contains("") || (path.Length == 0 && !request.List))
        {
            throw Errors.Usage("The menu path is empty, or has an empty part", "Write it as 'File > Save As', or give --list.");
        }

        var retryPolicy = RetryPolicy.ForAction(request.TimeoutMs);
        var found = await scopes.FindAsync(call, request);
        if (found.NotYet is { } why && ScopeFinder.CanHaveNoTree(call, why) && !request.List)
        {
            return await ByPixelsAsync(call, request, path, retryPolicy) ?? throw why;
        }

        var scope = found.Value ?? (await Retry.UntilAsync(call, retryPolicy, () => scopes.FindAsync(call, request))).OrThrow();
        var starts = await StartsAsync(call, scope);
        if (request.List)
        {
            return await ListAsync(call, starts, path);
        }

        var first = FirstItem(starts, path[0]);
        if (first.NotYet is { } missing && starts.Exists(menu => menu.Has(Traits.MayLackRows)))
        {
            return await ByPixelsAsync(call, request, path, retryPolicy) ?? throw missing;
        }

        // An app may fill its menu bar after its window shows.
        var opener = first.Value ?? (await Retry.UntilAsync(call, retryPolicy, () => OpenerAsync(call, scope, path))).OrThrow();
        var driver = new ElementDriver(
            call,
            await ElementReader.LiveAsync(call, opener.Key) ?? throw ElementRefs.Stale($"{Quoting.Quote(opener.Name)} has just gone"),
            input,
            retryPolicy
        );
        if (await ActionPipeline.ObstacleAsync(call, driver.Found, new InvokeAction("click")) is { } obstacle)
        {
            throw obstacle;
        }

        await call.AimAsync(driver.Found.Window);
        List<Node> chosen = await AskAsync(driver, path) ?? await OpenAsync(driver, path);
        var status = driver.Route == Via.Input ? InputStatus.Unknown : await call.Desktop.Windows.WaitForInputAsync(driver.Found.Window);
        return new()
        {
            Path = string.Join(MenuPath.Between, chosen.Select(item => item.Name)),
            Element = presenter.Line(chosen[^1], bounds: false) with { States = default },
            Via = driver.Route,
            Verified = false,
            Note = status.Note,
        };
    }

    /// <summary>Null if the scope has no window on the screen.</summary>
    private async Task<MenuReply?> ByPixelsAsync(Call call, MenuRequest request, string[] path, RetryPolicy retryPolicy)
    {
        var windows = (await screen.SubjectsAsync(call, request)).OrThrow().Select(subject => subject.Window);
        return windows.FirstOrDefault(window => window is { IsPopup: false }) is { } top
            ? await pixels.ChooseAsync(call, top, path, retryPolicy)
            : null;
    }

    private async Task<MenuReply> ListAsync(Call call, List<Node> starts, string[] path)
    {
        List<Node> items = [.. (await Task.WhenAll(starts.Select(menu => WholeAsync(call, menu)))).SelectMany(ItemsOf)];
        if (items.Count == 0)
        {
            throw Errors.NotFound("The app shows no menu bar", "Its menu may be behind a button; take a snapshot.");
        }

        IEnumerable<MenuEntry> Entries(Node item, string above) =>
            ItemsOf(item)
                .SelectMany(inner => Entries(inner, above + item.Name + MenuPath.Between))
                .Prepend(new(above + item.Name, presenter.Line(item).RefId!, item.States & (States.Disabled | States.Checked)));

        string prefix = "";
        foreach (string part in path)
        {
            var item = Pick(items, part, prefix.Length == 0 ? "The menu bar" : Quoting.Quote(prefix[..^MenuPath.Between.Length])).OrThrow();
            (items, prefix) = ([.. ItemsOf(item)], prefix + item.Name + MenuPath.Between);
        }

        return new() { Items = [.. items.SelectMany(item => Entries(item, prefix))] };
    }

    /// <summary>Null if the closed menus do not show the item, or show it disabled: many are brought up to date only as they open.</summary>
    private static async Task<List<Node>?> AskAsync(ElementDriver first, string[] path)
    {
        List<Node> chain = [await WholeAsync(first.Call, first.Node)];
        foreach (string part in path.Skip(1))
        {
            if (!chain[^1].Has(States.Expanded) && !ItemsOf(chain[^1]).Any())
            {
                await RequireMenuAsync(first.Call, chain[^1], part);
            }

            var picked = Pick(ItemsOf(chain[^1]), part, Quoting.Quote(chain[^1].Name));
            if (picked.Value is not { } item || item.Has(States.Disabled))
            {
                // A menu with no place on the screen cannot be opened for a second look.
                return first.Node.Place is null && picked.NotYet is { } why ? throw why : null;
            }

            chain.Add(item);
        }

        return
            !first.Node.Has(Traits.InPage | Traits.InPopup)
            && !first.Node.Has(States.Expanded)
            && !ItemsOf(chain[^1]).Any()
            && chain.Count > 1
            && await (await first.ForAsync(chain[^1])).TryAsync(new Operation.Activate())
            ? chain
            : null;
    }

    /// <summary>A click on anything else would set it off.</summary>
    private static async Task RequireMenuAsync(Call call, Node opener, string wanted)
    {
        bool opens =
            opener.Has(Traits.Opens)
            || (opener.Role is Role.MenuItem or Role.ToggleButton && ItemsOf(await WholeAsync(call, opener)).Any())
            || (opener.Role != Role.MenuItem && (await call.Desktop.Accessibility.InspectAsync(opener.Key)).OpensMenu);
        if (!opens)
        {
            throw Errors.NotFound(
                $"{Quoting.Quote(opener.Name)} shows no sign of a menu that could hold {Quoting.Quote(wanted)}, so it was not clicked",
                "To choose it, end the path there. If it does open a menu, `click` it and give `menu` the rest of the path."
            );
        }
    }

    /// <summary>Opens the menu of an item or button, and gives its item of that name.</summary>
    private static async Task<Node> OpenOneAsync(ElementDriver opener, Scope app, string name)
    {
        var call = opener.Call;

        // A menu that has its items while it is closed shows them in the same place. Any other may open anywhere in the app.
        var own = Scope.Under(opener.Node.Key);
        bool hasItems =
            opener.Node.Role == Role.MenuItem
            && !opener.Node.Has(Traits.InPage)
            && await ElementReader.RawAsync(call, own, new(ReadExtent.All) { Depth = 2 }) is { } closed
            && ItemsOf(closed).Any();
        HashSet<ElementKey> before = hasItems ? [] : [.. (await InViewAsync(call, app)).Select(node => node.Key)];
        async Task<List<Node>> ItemsAsync()
        {
            if (hasItems)
            {
                return [.. ItemsOf((await ElementReader.TreeAsync(call, own, new(ReadExtent.Visible))).OrThrow())];
            }

            var nodes = await InViewAsync(call, app);
            return nodes.Find(node => node.Key == opener.Node.Key) is { } opened && ItemsOf(opened).ToList() is [_, ..] inside
                ? inside
                : nodes.FindAll(node => node.Role == Role.MenuItem && node.Name.Length > 0 && !before.Contains(node.Key));
        }

        // A submenu opens a moment after the pointer arrives, and in some toolkits a click before that stops it.
        bool open = opener.Node.Has(States.Expanded);
        if (!open && opener.Node is { Role: Role.MenuItem } submenu && submenu.Has(Traits.InPopup))
        {
            await Mouse.MoveAsync(call, await opener.SpotAsync(presses: false));
            open = await Retry.BecomesAsync(call, Hovering, async () => (await ItemsAsync()).Count > 0);
        }

        if (!open)
        {
            await RequireMenuAsync(call, opener.Node, name);
            await opener.ClickAsync();
        }

        async Task<Attempt<Node>> PickAsync()
        {
            var picked = Pick(await ItemsAsync(), name, Quoting.Quote(opener.Node.Name));
            return picked.Value?.Has(States.Disabled) == true
                ? Errors.NotActionable(
                    $"The menu item {Quoting.Quote(picked.Value.Name)} is disabled",
                    "disabled",
                    "Something else in the app must enable it first."
                )
                : picked;
        }

        return (await Retry.UntilAsync(call, Opening, PickAsync)).OrThrow();
    }

    private static async Task<List<Node>> OpenAsync(ElementDriver first, string[] path)
    {
        var call = first.Call;
        await first.FocusWindowAsync();
        List<Node> chain = [first.Node];
        var driver = first;
        try
        {
            foreach (string part in path.Skip(1))
            {
                var item = await call.Delivery.PrepareAsync(() => OpenOneAsync(driver, first.Found.App, part));
                chain.Add(item);
                driver = await first.ForAsync(item);
                await driver.SettleAsync();
            }

            // Where a click might miss it, the app can still be asked.
            if (!driver.Node.Has(Traits.PlaceIsGuessed) || !await driver.TryAsync(new Operation.Activate()))
            {
                await driver.ClickAsync();
            }

            return chain;
        }
        catch (DeskCtlException)
        {
            // Nothing was chosen, so leave no menu open.
            for (int open = 0; open <= path.Length && call.Lock.IsHeldBy(call) && (await first.OpenMenusAsync()).Any(); open++)
            {
                await call.Delivery.PrepareAsync(() => first.PressAsync("escape"));
            }

            throw;
        }
    }
}
