namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Reads an element's text, number or current choice.</summary>
internal static class Values
{
    public static async Task<(string? Value, NumberRange? Range)> OfAsync(TreePosition place, int length, bool range) =>
        place.Role switch
        {
            _ when place.Secure => default,
            _ when place.DateParts is { } parts => (await DateFields.ValueAsync(place.Remote.Batch, parts), null),
            Role.Slider or Role.SpinButton or Role.ProgressBar or Role.ScrollBar when await place.Remote.HasAsync(AtInterfaces.Value) =>
                await NumberAsync(place, range),
            // Its latest lines are the last, before the blank ones that fill its window.
            Role.Terminal => ((await Hypertext.ReadAsync(place.Remote, Math.Max(length, Limits.TypedBytes)))?.TrimEnd(), null),
            Role.ComboBox => (await place.Toolkit.ChoiceAsync(place.Remote, length), null),
            Role.TableCell when place.InSheet => (await Sheets.TextAsync(place, length), null),
            _ when place.Role.HoldsText => (await Hypertext.ReadAsync(place.Remote, length), null),
            _ => default,
        };

    /// <inheritdoc cref="Node.RoundedValue"/>
    public static async Task<string?> RoundedAsync(RemoteObject spinButton, string? value) =>
        !spinButton.Toolkit.IsBrowser
        && await NumberTextAsync(spinButton) is { } text
        && (Numbers.Parse(text), Numbers.Parse(value)) is ({ } shown, { } exact)
        && shown != exact
        && Math.Abs(shown - exact) < Math.Pow(10, text.Contains('.') ? text.IndexOf('.') + 1 - text.Length : 0)
            ? text
            : null;

    public static async Task<string?> ChoiceAsync(RemoteObject combo, int length) =>
        await TypedChoiceAsync(combo, length) ?? await SelectedChoiceAsync(combo) ?? await combo.Name;

    /// <summary>The text of a combo box that can be typed in; null for any other.</summary>
    public static async Task<string?> TypedChoiceAsync(RemoteObject combo, int length)
    {
        if ((await combo.States).Any(AtStates.Editable) && await combo.HasAsync(AtInterfaces.Text))
        {
            return await Hypertext.ReadAsync(combo, length);
        }

        foreach (var child in (await combo.Children).Take(4))
        {
            if (await child.Role is AtRole.Text or AtRole.Entry)
            {
                return await Hypertext.ReadAsync(child, length);
            }
        }

        return null;
    }

    public static async Task<string?> SelectedChoiceAsync(RemoteObject combo)
    {
        foreach (var holder in (await combo.Children).Take(1).Prepend(combo))
        {
            if (
                await holder.HasAsync(AtInterfaces.Selection)
                && await holder.AskForAsync(Methods.GetSelectedChild, 0) is { } chosen
                && await chosen.Name is { Length: > 0 } name
            )
            {
                return name;
            }
        }

        return null;
    }

    private static async Task<(string?, NumberRange?)> NumberAsync(TreePosition place, bool withRange)
    {
        var remote = place.Remote;
        string[] wanted = withRange ? ["CurrentValue", "MinimumValue", "MaximumValue", "MinimumIncrement"] : ["CurrentValue"];
        double?[] numbers = await Task.WhenAll(wanted.Select(remote.NumberAsync));

        // Browsers keep these in single precision, so that 0.1 comes back as 0.10000000149.
        double Tidy(double number) =>
            remote.Toolkit.IsBrowser && (float)number == number
                ? double.Parse(((float)number).ToString(CultureInfo.InvariantCulture), CultureInfo.InvariantCulture)
                : Numbers.Tidy(number);

        var range =
            numbers is [_, { } min, { } max, var step] && max > min
                ? new NumberRange(Tidy(min), Tidy(max), remote.Toolkit.MisreportsSteps ? 0 : Tidy(step ?? 0))
                : null;
        if (remote.Toolkit.IsBrowser && await TextInPageAsync(place) is { } text)
        {
            // Only the text has every digit. That of a widget which the page draws may be anything, such as "50%" for 0.5.
            if ((text == "" && place.Role == Role.SpinButton) || (Numbers.Parse(text) is { } shown && (float)shown == (float?)numbers[0]))
            {
                return (text, range);
            }
        }

        return (numbers[0] is { } current ? Numbers.Write(Tidy(current)) : null, range);
    }

    /// <summary>With a point, where the locale has a comma.</summary>
    private static async Task<string?> NumberTextAsync(RemoteObject field) =>
        (await Hypertext.ReadAsync(field, Limits.SnapshotValueLength))?.Trim().Replace(',', '.');

    /// <summary>After fast typing, Chromium may keep a number field's old text, and have the new one only in this attribute.</summary>
    private static async Task<string?> TextInPageAsync(TreePosition place)
    {
        string? given = place.Role is Role.SpinButton or Role.Slider
            ? (await place.Remote.Attributes).GetValueOrDefault("valuetext")
            : null;
        return place.Role != Role.SpinButton ? given
            : Numbers.Parse(given?.Replace(',', '.')) is not null ? given!.Replace(',', '.')
            : await NumberTextAsync(place.Remote);
    }
}
