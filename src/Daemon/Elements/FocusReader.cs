namespace DeskCtl.Daemon.Elements;

/// <summary>Finds out where keys sent to a window will land, if its app tells.</summary>
internal sealed class FocusReader(ScopeFinder scopes)
{
    public static bool MayMoveFocus(string text) => text.AsSpan().ContainsAny('\t', '\n');

    /// <summary>Tells the call's redactor what is known of where the text will go.</summary>
    /// <param name="focused">The field that has the focus, if one has.</param>
    /// <param name="inView">The elements around it.</param>
    public static void Classify(Call call, string text, Node? focused, List<Node> inView)
    {
        if (IsPlain(text, focused, inView))
        {
            call.Redactor.MarkTextFor(focused);
        }
        else if (inView.Exists(node => node.Has(States.Secure)))
        {
            call.Redactor.MarkTextPassword();
        }
    }

    /// <summary>After the text has gone into a field that was empty, tells the redactor whether that field hides it.</summary>
    public static async Task ConfirmAsync(Call call)
    {
        try
        {
            if (call.Redactor.UnprovenField is not { } key || await ElementReader.LiveAsync(call, key) is not { Node: var field })
            {
                return;
            }

            if (field.Has(States.Secure))
            {
                call.Redactor.MarkTextPassword();
            }
            else
            {
                call.Redactor.MarkTextFor(field);
            }
        }
        catch (DeskCtlException)
        {
            // The text stays secret.
        }
    }

    private static bool IsPlain(string text, Node? focused, List<Node> inView)
    {
        // A terminal does not say when it asks for a password, and Enter in a field may bring up a prompt.
        if (focused is { Role: Role.Terminal } || (focused is { Role: Role.TextField } && text.TrimEnd('\n').Contains('\n')))
        {
            return false;
        }

        // Browsers report the focus late, so a password field anywhere in the page will do.
        bool mayGoAnywhere = focused is null || MayMoveFocus(text);
        return inView.Exists(node => node.Role.IsControl)
            && !inView.Exists(node =>
                (node.Has(States.Secure) || node.Role == Role.Terminal)
                && (node.Has(States.Focused) || mayGoAnywhere || node.Has(Traits.InPage))
            )
            && !(mayGoAnywhere && inView.Exists(node => node.Has(Traits.MayHideText) && node.Key != focused?.Key));
    }

    /// <summary>Some forms move on from one password field to the next by themselves, which is no harm.</summary>
    public static async Task<bool> HasLeftPasswordAsync(Call call, LiveElement field)
    {
        if ((await ElementReader.LiveAsync(call, field.Node.Key))?.Node.Has(States.Focused) == true)
        {
            return false;
        }

        return !(await InViewAsync(call, field.App)).Exists(node => node.Has(States.Secure) && node.Has(States.Focused));
    }

    public static async Task<List<Node>> InViewAsync(Call call, Scope scope) =>
        [.. (await ElementReader.RawAsync(call, scope, new(ReadExtent.InView)))?.Walk() ?? []];

    /// <summary>The focused field. Classifies the call's text.</summary>
    public async Task<LiveElement?> FieldAsync(Call call, NativeWindow window, string text)
    {
        try
        {
            var scope = await scopes.OfWindowAsync(call, window);
            var nodes = scope.Value is null ? [] : await InViewAsync(call, scope.Value);
            var focused = nodes.FindLast(node => node.Has(States.Focused) && node.Role.HoldsText);
            var field = focused is null ? null : await ElementReader.LiveAsync(call, focused.Key);
            Classify(call, text, focused, nodes);
            return field;
        }
        catch (DeskCtlException e) when (e.Failure.Kind is ErrorKind.AccessibilityUnavailable or ErrorKind.AppUnresponsive)
        {
            return null;
        }
    }
}
