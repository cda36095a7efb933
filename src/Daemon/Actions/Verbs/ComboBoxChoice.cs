using DeskCtl.Daemon.Elements;
using DeskCtl.Daemon.Selectors;

namespace DeskCtl.Daemon.Actions;

/// <summary>Chooses in a combo box: by asking where it lists its options while closed, and else by opening it.</summary>
internal sealed class ComboBoxChoice(ElementDriver combo)
{
    private static readonly RetryPolicy Opening = RetryPolicy.Of(2000, 20) with { Elements = true };

    private Call Call => combo.Call;

    public async Task<Expectation?> ChooseAsync(string name)
    {
        var known = await OptionFinder.InAsync(Call, combo.Node.Key, ReadExtent.All);
        var option =
            combo.Node.Has(Traits.ListsOptions) && known.Exists(node => node.Name.Length > 0)
                ? OptionFinder.Pick(combo.Found, known, name).OrThrow()
                : null;
        var expectation = Expectation.Value(
            option?.Name ?? name,
            value => option is null ? NameQuery.Same(value, name) : value == option.Name
        );

        // While its list is open, the value may be only the row under the pointer.
        if (option is not null && combo.Node.Has(States.Expanded))
        {
            var hasValue = expectation.Holds;
            expectation = expectation with { Holds = node => hasValue(node) && !node.Has(States.Expanded) };
        }

        if (expectation.Holds(combo.Node))
        {
            return expectation;
        }

        if (option is not null && combo.Node.Has(Traits.ChoosesByKeys))
        {
            await OpenAndStepAsync(known.FindAll(node => !node.Has(States.Disabled)).IndexOf(option));
        }
        else if (
            option is null
            || combo.Node.Has(States.Expanded)
            || !await (await combo.ForAsync(option)).TryAsync(new Operation.Choose())
        )
        {
            await OpenAndClickAsync(option?.Name ?? name);
        }

        if (combo.Node.Has(Traits.HidesSelection))
        {
            combo.Note = "the app does not say which is selected";
            return null;
        }

        return expectation;
    }

    private async Task OpenAsync()
    {
        await combo.FocusWindowAsync();
        await Scroller.RevealAsync(combo, required: false);
        if (combo.Node.Has(Traits.MayBeComboBox))
        {
            // A click might change a control of another kind.
            if (!await combo.PrepareAsync(new Operation.Focus()))
            {
                throw Errors.NotActionable(
                    $"{combo.Found.Label} does not take the focus",
                    "not_focusable",
                    "Click it, and take a snapshot."
                );
            }

            await combo.PressAsync("alt+down");
        }
        else if (!combo.Node.Has(States.Expanded) && !await combo.TryAsync(new Operation.Activate()))
        {
            // A click on the field of one that can be typed in only puts the caret there.
            bool typed = combo.Node.Children.Any(part => part.Role == Role.TextField);
            var arrow = typed ? combo.Node.Children.FirstOrDefault(part => part.Role is Role.Button or Role.ToggleButton) : null;
            var opener = arrow is null ? combo : await combo.ForAsync(arrow);
            await opener.ClickAsync();
        }
    }

    /// <param name="index">Among the options that are enabled.</param>
    private async Task OpenAndStepAsync(int index)
    {
        await Call.Delivery.PrepareAsync(OpenAsync);

        // While it is closed, each key would make a choice, and Enter would send its form.
        if (!await Retry.BecomesAsync(Call, Opening, async () => (await combo.OpenMenusAsync()).Any()))
        {
            throw Errors.NotActionable($"{combo.Found.Label} did not open", "hidden", "Focus it, then `press down` or `press up`.");
        }

        foreach (string key in Enumerable.Repeat("down", index).Prepend("home"))
        {
            await Call.Delivery.PrepareAsync(() => combo.PressAsync(key));
        }

        await combo.PressAsync("enter");
    }

    private async Task OpenAndClickAsync(string name)
    {
        // Scrolled first, or the lists that this brings into view would seem to have opened.
        await Scroller.RevealAsync(combo, required: false);
        var earlier = combo.Node.Has(States.Expanded) ? null : await ListsInPageAsync();
        await Call.Delivery.PrepareAsync(OpenAsync);
        ElementKey? list = null;
        try
        {
            await Retry.BecomesAsync(Call, Opening, async () => (list = await OpenListAsync() ?? await PageListAsync(earlier)) is not null);
            if (list is null)
            {
                throw Errors.Unsupported(
                    $"{combo.Found.Label} does not show its options to other programs",
                    "Focus it, then `press down` or `press up` and read it with `get value`."
                );
            }

            var chosen = await combo.ForAsync((await OptionFinder.FindAsync(combo, list, name)).OrThrow());
            await chosen.SettleAsync();
            await chosen.ClickAsync();
            await UntilClosedAsync();
        }
        catch (DeskCtlException) when (Call.Lock.IsHeldBy(Call))
        {
            // Nothing was chosen, so leave it as it was found.
            if (
                (await combo.OpenMenusAsync()).Any()
                || (await ListsInPageAsync()).Exists(open => open.Key == list)
                || await combo.BecomesAsync(node => node.Has(States.Expanded), within: RetryPolicy.Of(0, 1))
            )
            {
                await Call.Delivery.PrepareAsync(() => combo.PressAsync("escape"));
                await UntilClosedAsync();
            }

            throw;
        }
    }

    /// <summary>A browser is late to tell that the list has closed, and the next call would take it for open.</summary>
    private async Task UntilClosedAsync()
    {
        if (combo.Node.Has(Traits.InPage))
        {
            await combo.BecomesAsync(node => !node.Has(States.Expanded), orGone: true, RetryPolicy.Of(500, 10));
        }
    }

    private bool Touches(WindowRect list)
    {
        const int Near = 8;
        var place = combo.Node.Place ?? default;
        var around = place.Relative with { Y = place.Relative.Y - Near, Height = place.Relative.Height + (2 * Near) };
        return !list.RelativeTo(place).Intersect(around).IsEmpty;
    }

    /// <summary>The lists with options that show in its page; none if it is in no page.</summary>
    private async Task<List<Node>> ListsInPageAsync()
    {
        var page = combo.Found.Ancestors.LastOrDefault(above => above.Role == Role.WebArea);
        var tree = page is null ? null : await ElementReader.RawAsync(Call, Scope.Under(page.Key), new(ReadExtent.InView, Details.Bounds));
        return [.. tree?.Walk().Where(node => node.Role is Role.List or Role.Menu && node.Walk().Any(OptionFinder.IsOption)) ?? []];
    }

    /// <summary>A page may make the list anywhere. It is the one that has appeared, or if the box was open, the one that touches it.</summary>
    private async Task<ElementKey?> PageListAsync(List<Node>? earlier)
    {
        bool IsIts(Node list) => earlier is null ? list.Place is { } place && Touches(place) : !earlier.Exists(old => old.Key == list.Key);

        return (await ListsInPageAsync()).FindAll(IsIts) is [var only] ? only.Key : null;
    }

    /// <summary>What holds the options that show: the combo box itself, or a popup that touches it and is not inside it in the tree.</summary>
    private async Task<ElementKey?> OpenListAsync()
    {
        async Task<bool> ShowsOptionsAsync(ElementKey key) =>
            (await OptionFinder.InAsync(Call, key, ReadExtent.InView)).Exists(node => node.Name.Length > 0);

        if (await ShowsOptionsAsync(combo.Node.Key))
        {
            return combo.Node.Key;
        }

        if ((await combo.OpenMenusAsync()).FirstOrDefault(popup => Touches(popup.Client)) is not { } touching)
        {
            return null;
        }

        var app = await ElementReader.RawAsync(Call, combo.Found.App, new(ReadExtent.InView) { Depth = 1 });
        return
            app?.Children.FirstOrDefault(top => top.Window == touching.Key || (top.Window == touching.Owner && top.Has(Traits.InPopup)))
                is { } list
            && await ShowsOptionsAsync(list.Key)
            ? list.Key
            : null;
    }
}
