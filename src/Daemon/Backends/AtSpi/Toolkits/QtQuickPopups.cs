namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Qt Quick draws its popups inside the window, lists them after its content, and calls nearly all of them dialogs.</summary>
internal static class QtQuickPopups
{
    /// <summary>A menu if it holds only items, a dialog if it has a title or a row of answers, and else a drawer or the like.</summary>
    public static async ValueTask<Role> RoleAsync(RemoteObject popup)
    {
        var parts = await popup.Children;
        var roles = await Task.WhenAll(parts.Select(part => part.Role));
        if (await popup.Name != "" || roles.Contains(AtRole.PageTabList))
        {
            return Role.Dialog;
        }

        static bool IsItem(AtRole role) => role is AtRole.MenuItem or AtRole.CheckMenuItem or AtRole.RadioMenuItem or AtRole.ListItem;

        // Each style adds its own scroll indicators, separators and frames, with any role or none.
        async Task<bool> IsTrimAsync(RemoteObject part) =>
            await part.Role == AtRole.ScrollBar
            || (await part.Name == "" && !(await part.States).Any(AtStates.Focusable) && await part.ChildCount == 0);

        bool[] areTrim = await Task.WhenAll(parts.Where((_, index) => !IsItem(roles[index])).Select(IsTrimAsync));
        return roles.Any(IsItem) && !areTrim.Contains(false) ? Role.Menu : Role.Group;
    }

    /// <summary>None says whether it is modal, so each is taken to be.</summary>
    /// <param name="place">A child of a scene.</param>
    public static async ValueTask<bool> IsUnderDialogAsync(TreePosition place)
    {
        foreach (var later in (await place.Parent!.Remote.Children).SkipWhile(child => child != place.Remote).Skip(1))
        {
            if (await IsOpenAsync(later, Role.Dialog))
            {
                return place.Role is not (Role.Menu or Role.Tooltip);
            }
        }

        return false;
    }

    /// <summary>The open list of a combo box, which keeps the focus meanwhile; null if it is closed.</summary>
    public static async ValueTask<RemoteObject?> OptionsOfAsync(TreePosition combo)
    {
        const int Near = 12;
        if (!combo.AtStates.Any(AtStates.Focused) || await combo.Remote.Extents is not { } box)
        {
            return null;
        }

        var around = new Rect(box.X, box.Y - Near, box.Width, box.Height + (2 * Near));
        foreach (var popup in await combo.Ancestors().First(QtQuickProfile.IsScene).Remote.Children)
        {
            if (await IsOpenAsync(popup, Role.Menu) && await popup.Extents is { } own && !own.Intersect(around).IsEmpty)
            {
                popup.App.Holders[popup.Key.Path] = combo.Remote.Key.Path;
                return popup;
            }
        }

        return null;
    }

    private static async ValueTask<bool> IsOpenAsync(RemoteObject remote, Role role) =>
        await remote.Role == AtRole.Dialog && (await remote.States).Any(AtStates.Showing) && await RoleAsync(remote) == role;
}
