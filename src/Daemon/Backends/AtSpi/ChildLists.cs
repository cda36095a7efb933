using DeskCtl.Daemon.Backends.DBus;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>The ways to list an object's children.</summary>
internal static class ChildLists
{
    /// <summary>From about here, two calls for each child take Chromium less time than one for them all.</summary>
    public const int Wide = 3000;

    /// <param name="count">Null if they have not been counted.</param>
    public static async Task<RemoteObject[]> ListAsync(RemoteObject parent, int? count)
    {
        if (parent.Toolkit.ListsChildrenSlowly && count is >= Wide and int many && await AsLinksAsync(parent, many) is { } linked)
        {
            parent.App.WideFamilies[parent.Key.Path] = true;
            return linked;
        }

        var listed = await parent.CallLengthyAsync(Methods.GetChildren, Replies.Addresses);

        // In at-spi2-core 2.46, a socket gives the page that it embeds only when asked by index.
        if (
            count == 1
            && listed is []
            && await parent.CallAsync(Methods.GetChildAtIndex, Replies.Address, null, Bus.Numbers(0)) is { } only
        )
        {
            listed = [only];
        }

        if (listed is [{ Bus: not [':', ..] } embedded])
        {
            listed = [await parent.App.Owner.WithUniqueNameAsync(embedded)];
        }

        var children =
            listed?.Take(RemoteObject.MostChildren).Select(parent.Find)
            ?? await Task.WhenAll(
                Enumerable
                    .Range(0, Math.Min(await parent.ChildCount, RemoteObject.MostChildren))
                    .Select(index => parent.AskForAsync(Methods.GetChildAtIndex, index))
            );
        return [.. children.OfType<RemoteObject>()];
    }

    /// <summary>
    /// Chromium finds each child by counting from the first, but keeps an index of the links in an object's text,
    /// and every child that is not plain text is one.
    /// </summary>
    /// <returns>Null if some child is plain text, or if the children changed meanwhile.</returns>
    private static async Task<RemoteObject[]?> AsLinksAsync(RemoteObject parent, int count)
    {
        async Task<bool> AllAreLinksAsync() => await parent.CallAsync(Methods.GetNLinks, Bus.Number, -1) == count;
        async Task<RemoteObject?> AtAsync(int index) =>
            await parent.AskForAsync(Methods.GetLink, index) is { } link ? await link.AskForAsync(Methods.GetObject, 0) : null;

        if (!await parent.HasAsync(AtInterfaces.Hypertext) || !await AllAreLinksAsync())
        {
            return null;
        }

        // A list that drops a child at one end and gains one at the other keeps its count.
        var last = await AtAsync(count - 1);
        RemoteObject[] children = [.. (await Task.WhenAll(Enumerable.Range(0, count).Select(AtAsync))).OfType<RemoteObject>().Distinct()];
        return children.Length == count && children[^1] == last && children[0] == await AtAsync(0) && await AllAreLinksAsync()
            ? children
            : null;
    }
}
