using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

internal sealed class TakeFocus : ElementAction
{
    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        bool had = driver.Window.Focused && ElementDriver.HasFocus(driver.Node);
        await driver.FocusAsync();
        return Expectation.Observed(Evidence.Of(had, ElementDriver.HasFocus(driver.Node)));
    }
}

internal sealed class ScrollTo : ElementAction
{
    public override bool Operates => false;

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        await Scroller.RevealAsync(driver, required: true);
        return Expectation.State(States.Offscreen, false);
    }
}

internal sealed class InvokeAction(string name) : ElementAction
{
    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var call = driver.Call;
        var actions = (await call.Desktop.Accessibility.InspectAsync(driver.Node.Key)).Actions;
        if (actions.Contains(name, StringComparer.OrdinalIgnoreCase) && !IsClick(driver.Found))
        {
            return await driver.TryAsync(new Operation.Invoke(name))
                ? null
                : throw Cannot(
                    driver.Found,
                    $"did not run {Quoting.Quote(name)}",
                    "An action goes through accessibility only, and the app may decline it."
                );
        }

        if (!IsClick(driver.Found))
        {
            throw Cannot(
                driver.Found,
                $"has no action {Quoting.Quote(name)}",
                actions.Count == 0 ? "It has none; try `click`." : $"It has: {string.Join(' ', actions.Select(Quoting.Word))}."
            );
        }

        await driver.ActivateAsync();
        return null;
    }

    /// <summary>One toolkit's "press" is the next one's "click".</summary>
    private bool IsClick(LiveElement found) => found.Node.Role.IsPressable && name.ToUpperInvariant() is "CLICK" or "PRESS";
}

/// <param name="wanted">Null for the other of what it is.</param>
internal sealed class SetChecked(bool? wanted) : ElementAction
{
    public override IReadOnlyList<Role> TakesByLabel => [Role.Switch];

    public override DeskCtlException? Obstacle(LiveElement found) =>
        !found.Node.Has(Traits.Checkable)
            ? throw Cannot(found, "cannot be checked", "That takes a check box, switch, toggle button or radio button; try `click`.")
        : found.Node.Role == Role.RadioButton && found.Node.Has(States.Checked) && wanted != true
            ? throw Cannot(found, "cannot be unchecked", "Check another of its group.")
        : null;

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        bool goal = wanted ?? !driver.Node.Has(States.Checked);
        if (driver.Node.Has(States.Mixed))
        {
            // A press leaves "mixed" for one side or the other, as the app sees fit.
            await FlipAsync(driver);
            if (wanted is null)
            {
                return Expectation.State(States.Mixed, false);
            }

            await driver.BecomesAsync(node => !node.Has(States.Mixed));
        }

        if (!driver.Node.Has(States.Mixed) && driver.Node.Has(States.Checked) != goal)
        {
            await FlipAsync(driver);
        }

        return new(
            goal ? "checked" : "not checked",
            node => node.Has(States.Checked) == goal && !node.Has(States.Mixed),
            node =>
                node.Has(States.Mixed) ? "mixed"
                : node.Has(States.Checked) ? "checked"
                : "not checked"
        );
    }

    private static async Task FlipAsync(ElementDriver driver)
    {
        if (!driver.Node.Role.IsItem || driver.Node.Has(Traits.InPage))
        {
            await driver.ActivateAsync();
        }
        else if (!await driver.TryAsync(new Operation.ToggleCheck()))
        {
            await driver.FocusAsync();
            await driver.PressAsync("space");
        }
    }
}

internal sealed class SetExpanded(bool wanted) : ElementAction
{
    private static readonly RetryPolicy ArrowEffect = RetryPolicy.Of(150, 10);

    public override DeskCtlException? Obstacle(LiveElement found) =>
        found.Node.Has(States.Expanded | States.Collapsed) || found.Node.Role is Role.ComboBox or Role.MenuItem
            ? null
            : throw Cannot(
                found,
                "has nothing to open or close",
                "That takes a tree item with children, an expander, a combo box or a menu."
            );

    public override async Task<Expectation?> PerformAsync(ElementDriver driver)
    {
        var node = driver.Node;
        if (node.Role == Role.MenuItem && wanted && !node.Has(Traits.Opens))
        {
            throw Cannot(driver.Found, "opens no menu", "`click` chooses it.");
        }

        if (node.Has(States.Expanded) == wanted)
        {
            return Expectation.State(States.Expanded, wanted);
        }

        if (node.Role is Role.ComboBox or Role.MenuItem && !wanted)
        {
            if (node.Has(Traits.InPage) || !await driver.TryAsync(new Operation.ToggleExpansion()))
            {
                await driver.FocusWindowAsync();
                await driver.PressAsync("escape");
            }
        }
        else if (!node.Role.IsItem)
        {
            await driver.ActivateAsync();
        }
        else
        {
            await FoldAsync(driver);
        }

        return Expectation.State(States.Expanded, wanted);
    }

    /// <summary>Some trees make new elements for all their rows when one is folded or unfolded, which leaves that one in its place.</summary>
    private async Task FoldAsync(ElementDriver driver)
    {
        var (item, tree) = (driver.Node, Scope.Under(driver.Found.Ancestors[^1].Key));
        async Task<List<Node>> RowsAsync() =>
            [.. (await ElementReader.RawAsync(driver.Call, tree, new(ReadExtent.Visible) { Depth = 1 }))?.Children ?? []];

        bool replaced = item.Has(Traits.ReplacedOnFolding);
        int index = replaced ? (await RowsAsync()).FindIndex(row => row.Key == item.Key) : -1;
        if (!await driver.TryAsync(new Operation.ToggleExpansion()))
        {
            await driver.FocusAsync();

            // Not plus or minus, which an app may take for the start of a search.
            string arrow = wanted ? "right" : "left";
            await driver.PressAsync(arrow);
            if (
                !item.Has(Traits.InPage)
                && !await driver.BecomesAsync(node => node.Has(States.Expanded) == wanted, orGone: true, ArrowEffect)
            )
            {
                // Some trees leave the plain arrows to the list, or to the window, which may have moved the focus.
                await driver.FocusAsync();
                await driver.PressAsync("shift+" + arrow);
            }
        }

        await driver.BecomesAsync(node => !replaced || node.Has(States.Expanded) == wanted, orGone: true);
        if (replaced && driver.IsGone && (await RowsAsync()).ElementAtOrDefault(index) is { } row && row.Name == item.Name)
        {
            await driver.FollowAsync(row);
        }
    }
}
