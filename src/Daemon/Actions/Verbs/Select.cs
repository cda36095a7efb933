using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Selectors;

namespace DeskCtl.Daemon.Actions;

/// <param name="option">Null if the target is itself the option.</param>
internal sealed class Select(string? option) : ElementAction
{
    private static readonly Patience Opening = Patience.Of(2000, 20) with { Elements = true };

    public override DeskCtlException? Obstacle(Found found) =>
        option is null && !IsOption(found.Node) ? throw Errors.Invalid($"{found.Label} is not an option", "Give the option's name as well.")
        : option is not null
        && (found.Node.Role.HoldsText || found.Node.Role is Role.Slider or Role.Button or Role.CheckBox or Role.StaticText)
            ? throw Cannot(found, "has no options", "That takes a combo box, list, tree, table, tab group or group of radio buttons.")
        : null;

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        if (option is null)
        {
            return await ChooseAsync(driver);
        }

        if (driver.Node.Role == Role.ComboBox)
        {
            return await InComboAsync(driver, option);
        }

        if (driver.Node.Has(Traits.ListsOnlyRowsInView))
        {
            await PageToAsync(driver, driver.Node.Key, option);
        }

        var options = await Retry.UntilAsync<Node>(
            driver.Call,
            driver.Patience,
            async () => Pick(driver, await OptionsAsync(driver, driver.Node.Key, Reach.Visible), option)
        );
        var chosen = await driver.ForAsync(options.OrThrow());
        var expectation = await ChooseAsync(chosen);
        return await chosen.BecomesAsync(expectation.Holds, orGone: true)
            ? Expectation.Met
            : throw Errors.NoEffect(
                $"{chosen.Found.Label} did not become selected",
                expectation.Expected,
                expectation.Actual(chosen.Node),
                "The app may not allow it."
            );
    }

    private static bool IsOption(Node node) =>
        node.Role.IsItem
        || node.Role is Role.Tab or Role.RadioButton or Role.TableRow
        || (node.Role == Role.MenuItem && node.Has(Traits.InPopup));

    private static async Task<List<Node>> OptionsAsync(ElementDriver driver, ElementKey holder, Reach reach)
    {
        // A tab may hold its whole page, whose lists are not this one's options.
        static IEnumerable<Node> In(Node node) =>
            node.Children.SelectMany(child =>
                !IsOption(child) || child.Role == Role.TableRow ? In(child)
                : child.Role == Role.TreeItem ? In(child).Prepend(child)
                : [child]
            );

        return (await ElementReader.TreeAsync(driver.Call, Scope.Under(holder), new(reach))).Value is { } tree
            ? [.. In(tree).Where(node => tree.Role != Role.TabGroup || node.Role == Role.Tab)]
            : [];
    }

    /// <summary>Brings the option into view, if its list has no elements for the rest.</summary>
    private static async Task PageToAsync(ElementDriver driver, ElementKey holder, string name)
    {
        async Task<bool> IsListedAsync() => (await OptionsAsync(driver, holder, Reach.Visible)).Exists(node => NameQuery.Same(node.Name, name));

        var tree = await ElementReader.RawAsync(driver.Call, Scope.Under(holder), new(Reach.Visible) { Depth = 6 });
        if (tree?.Walk().FirstOrDefault(node => node.Has(Traits.ListsOnlyRowsInView)) is { } list && !await IsListedAsync())
        {
            await ListPager.SearchAsync(await driver.ForAsync(list), IsListedAsync);
        }
    }

    private static Attempt<Node> Pick(ElementDriver driver, List<Node> options, string name) =>
        NameQuery.Pick(options, node => node.Name, name) switch
        {
            [var only] => only.Has(States.Disabled)
                ? Errors.NotActionable($"The option {Quoting.Quote(only.Name)} is disabled", "disabled", "Choose another.")
                : only,
            [] => new DeskCtlException(
                ErrorKind.NotFound,
                $"{driver.Found.Label} has no option {Quoting.Quote(name)}",
                Spelling.Suggest(name, options.Where(node => node.Name.Length < 100).Select(node => Quoting.Word(node.Name)))
                    + $"It has {options.Count}: {string.Join(' ', options.Take(20).Select(node => Quoting.Quote(Quoting.Cut(node.Name, 40))))}"
            ),
            var several => throw new DeskCtlException(
                $"{several.Count} options are called {Quoting.Quote(name)}",
                new Failure(ErrorKind.SelectorAmbiguous, "Open it with `expand`, then select one by its ref.")
                {
                    Selector = name,
                    Mode = "text",
                }
            ),
        };

    private static async Task<Expectation> ChooseAsync(ElementDriver driver)
    {
        var state = driver.Node.Role == Role.RadioButton ? States.Checked : States.Selected;
        if (driver.Node.Has(Traits.InPopup))
        {
            // In an open list, "selected" only marks the row under the pointer. Choosing closes it.
            await driver.ClickAsync();
            return Expectation.State(States.Hidden, true);
        }

        await Scroller.RevealAsync(driver, required: false);
        if (!driver.Node.Has(state) && !await driver.TryAsync(state == States.Checked ? new Operation.Activate() : new Operation.Choose()))
        {
            await driver.ClickAsync();
        }

        return Expectation.State(state, true);
    }

    private static async Task<Expectation?> InComboAsync(ElementDriver driver, string name)
    {
        var known = await OptionsAsync(driver, driver.Node.Key, Reach.All);
        bool listed = known.Exists(node => node.Name.Length > 0) && driver.Node.Has(Traits.ListsOptions);
        string wanted = listed ? Pick(driver, known, name).OrThrow().Name : name;
        var expectation = Expectation.Value(wanted, value => listed ? value == wanted : NameQuery.Same(value, wanted));
        if (
            !expectation.Holds(driver.Node)
            && !(
                listed
                && !driver.Node.Has(States.Expanded)
                && await (await driver.ForAsync(Pick(driver, known, name).Value!)).TryAsync(new Operation.Choose())
            )
        )
        {
            await OpenAndClickAsync(driver, wanted);
        }

        return expectation;
    }

    private static async Task OpenAndClickAsync(ElementDriver driver, string name)
    {
        var call = driver.Call;
        await driver.ReachAsync();
        var before = call.Delivered;
        if (!driver.Node.Has(States.Expanded))
        {
            await driver.ActivateAsync();
        }

        try
        {
            List<Node> options = [];
            await Retry.BecomesAsync(
                call,
                Opening,
                async () =>
                    (options = await OptionsAsync(driver, driver.Node.Key, Reach.Visible)).Exists(node =>
                        node.Name.Length > 0 && !node.Has(States.Offscreen)
                    )
            );
            if (NameQuery.Pick(options, node => node.Name, name).Count == 0)
            {
                await PageToAsync(driver, driver.Node.Key, name);
                options = await OptionsAsync(driver, driver.Node.Key, Reach.Visible);
            }

            call.Delivered = before;
            var chosen =
                options.Count > 0
                    ? await driver.ForAsync(Pick(driver, options, name).OrThrow())
                    : throw Cannot(
                        driver.Found,
                        "does not show its options to other programs",
                        "Focus it, then `press down` or `press up` and read it with `get value`."
                    );
            await chosen.SettleAsync();
            await chosen.ClickAsync();
        }
        catch (DeskCtlException) when (call.Desktop.Windows.List().Any(window => window.IsPopup && window.Pid == driver.Window.Pid))
        {
            // Nothing was chosen, so leave it as it was found.
            await driver.PressAsync("escape");
            call.Delivered = before;
            throw;
        }
    }
}
