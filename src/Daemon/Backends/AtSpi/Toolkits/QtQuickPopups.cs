namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Qt Quick draws its popups inside the window, lists them after its content, and calls nearly all of them dialogs.</summary>
internal static class QtQuickPopups
{
    /// <summary>A menu if it holds only items, a dialog if it has a title or a row of answers, and else a drawer or the like.</summary>
    public static async ValueTask<Role> RoleAsync(RemoteObject popup)
    {
        var roles = await Task.WhenAll((await popup.Children).Select(child => child.Role));
        if (await popup.Name != "" || roles.Contains(AtRole.PageTabList))
        {
            return Role.Dialog;
        }

        bool items = roles.Any(role => role is AtRole.MenuItem or AtRole.ListItem);
        return items && roles.All(role => role is AtRole.MenuItem or AtRole.ListItem or AtRole.ScrollBar) ? Role.Menu : Role.Group;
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
