using DeskCtl.Daemon.Elements;

namespace DeskCtl.Daemon.Actions;

/// <param name="option">Null if the target is itself the option.</param>
internal sealed class Select(string? option) : ElementAction
{
    public override DeskCtlException? Obstacle(Found found) =>
        option is null && !Options.IsOption(found.Node)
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

        if (driver.Node.Has(Traits.ListsOnlyRowsInView))
        {
            await Options.PageToAsync(driver, driver.Node.Key, option);
        }

        var options = await Retry.UntilAsync<Node>(
            driver.Call,
            driver.Patience,
            async () => Options.Pick(driver.Found, await Options.InAsync(driver.Call, driver.Node.Key, Reach.Visible), option)
        );
        var chosen = await driver.ForAsync(options.OrThrow());
        if (await ChooseAsync(chosen) is not { } expectation)
        {
            driver.Note = chosen.Note;
            return null;
        }

        return await chosen.BecomesAsync(expectation.Holds, orGone: true)
            ? Expectation.Met
            : throw Errors.NoEffect(
                $"{chosen.Found.Label} did not become selected",
                expectation.Expected,
                expectation.Actual(chosen.Node),
                "The app may not allow it."
            );
    }

    private static async Task<Expectation?> ChooseAsync(ElementDriver driver)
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

        if (driver.Node.Has(Traits.HidesSelection))
        {
            driver.Note = "the app does not say which is selected";
            return null;
        }

        return Expectation.State(state, true);
    }
}
