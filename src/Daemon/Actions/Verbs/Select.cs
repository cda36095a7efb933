using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <param name="option">Null if the target is itself the option.</param>
internal sealed class Select(string? option) : ElementAction
{
    public override IReadOnlyList<Role> TakesByLabel => option is null ? [] : [Role.ComboBox];

    public override bool NeedsOnlyRow => option is null;

    public override DeskCtlException? Obstacle(LiveElement found) =>
        option is null && !OptionFinder.IsOption(found.Node)
            ? throw Errors.Invalid($"{found.Label} is not an option", "Give the option's name as well.")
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

        if (driver.Node.Role == Role.ComboBox || driver.Node.Has(Traits.MayBeComboBox))
        {
            return await new ComboBoxChoice(driver).ChooseAsync(option);
        }

        var options = await Retry.UntilAsync(
            driver.Call,
            driver.RetryPolicy,
            () => OptionFinder.FindAsync(driver, driver.Node.Key, option)
        );
        var chosen = await driver.ForAsync(options.OrThrow());
        var before = chosen.Node;
        var expectation = await ChooseAsync(chosen);
        if (expectation is null or { Evidence: not null })
        {
            driver.Note = chosen.Note;
            return expectation;
        }

        bool held = await chosen.BecomesAsync(expectation.Holds, orGone: true);
        if (chosen.IsGone || !RowLabel.Agree(before.Row, chosen.Node.Row))
        {
            return await AfterReplacementAsync(driver, before, expectation);
        }

        return held
            ? Expectation.Observed(Evidence.Of(expectation.Holds(before), held))
            : throw Errors.NoEffect(
                $"{chosen.Found.Label} did not become selected",
                expectation.Expected,
                expectation.Actual(chosen.Node),
                "The app may not allow it."
            );
    }

    /// <summary>Some lists make new elements for their options at each change.</summary>
    private static async Task<Expectation?> AfterReplacementAsync(ElementDriver holder, Node option, Expectation expectation)
    {
        var options = await OptionFinder.InAsync(holder.Call, holder.Node.Key, ReadExtent.Visible);
        if (options.FindAll(each => each.Name == option.Name) is [var successor] && expectation.Holds(successor))
        {
            return Expectation.Observed(Evidence.Of(expectation.Holds(option), after: true));
        }

        holder.Note = "the option has gone, so nothing shows that it was chosen";
        return null;
    }

    /// <summary>In an open list, "selected" only marks the row under the pointer. Choosing closes it, and only its combo box tells the choice.</summary>
    private static async Task<Expectation?> ChooseInPopupAsync(ElementDriver option)
    {
        string name = option.Node.Name;
        var box = option.Found.Ancestors.LastOrDefault(above => above.Role == Role.ComboBox && !above.Has(Traits.HidesSelection));
        var combo = box is null ? null : await ElementReader.LiveAsync(option.Call, box.Key);
        await option.ClickAsync();
        if (!await option.BecomesAsync(node => node.Has(States.Hidden), orGone: true))
        {
            throw Errors.NoEffect($"{option.Found.Label} is still in an open list", "hidden", "not hidden", "The app may not allow it.");
        }

        if (combo is null)
        {
            return null;
        }

        bool chosen = await option.For(combo).BecomesAsync(node => node.Value == name, within: RetryPolicy.Of(500, 10));
        return Expectation.Observed(Evidence.Of(combo.Node.Value == name, chosen));
    }

    private static async Task<Expectation?> ChooseAsync(ElementDriver driver)
    {
        var state = driver.Node.Role == Role.RadioButton ? States.Checked : States.Selected;
        if (driver.Node.Has(Traits.InPopup))
        {
            return await ChooseInPopupAsync(driver);
        }

        await Scroller.RevealAsync(driver, required: false);
        if (!driver.Node.Has(state) && !await driver.TryAsync(state == States.Checked ? new Operation.Activate() : new Operation.Choose()))
        {
            await driver.ClickAsync();
        }

        if (driver.Node.Has(Traits.HidesSelection))
        {
            driver.Note = "the app does not say which is selected";
            return null;
        }

        return Expectation.State(state, true);
    }
}
