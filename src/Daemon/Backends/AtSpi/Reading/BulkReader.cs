namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Learns most of an app's tree in one call, where its toolkit can tell it.</summary>
internal static class BulkReader
{
    private const string CachePath = "/org/a11y/atspi/cache";
    private const int SmallFamily = 64;

    public static async Task ReadAsync(RemoteObject any, ReadOptions reading)
    {
        if (reading.Depth <= 2 || reading.IsShallow || any.Toolkit.IsCautious || !any.Toolkit.ReadsInBulk(reading))
        {
            return;
        }

        // Nearly all of the answer would be rows that are out of view.
        if (reading.Extent == ReadExtent.InView && await any.App.LongLists.AnyAsync(any))
        {
            return;
        }

        await (any.Batch.BulkRead ??= LearnAsync(any.Batch, any.App));
    }

    private static async Task LearnAsync(CallBatch batch, AppConnection app)
    {
        var items = await batch.CallAsync(app, CachePath, Methods.GetItems, Replies.Items, []);
        var families = items.Where(item => item.Parent?.Bus == app.Name && app.Toolkit.IsListed(item)).ToLookup(item => item.Parent!.Path);

        // The answer leaves objects out and misplaces others, so it is trusted only for a family that is whole.
        RemoteObject[]? FamilyOf(CacheItem parent)
        {
            var listed = families[parent.Path];
            if (listed.Count() != parent.ChildCount)
            {
                return null;
            }

            var family = new RemoteObject[parent.ChildCount];
            foreach (var child in listed)
            {
                if ((uint)child.Index >= family.Length || family[child.Index] is not null)
                {
                    return null;
                }

                family[child.Index] = batch[app, child.Path];
            }

            return family;
        }

        items.ForEach(item => batch[app, item.Path].Learn(item, FamilyOf(item)));
        if (app.Toolkit.IsBrowser)
        {
            ShownContent.Mark(batch, app, items);
        }

        // The gaps are asked about now. Met in the walk, each would wait behind all the calls for values and labels.
        foreach (var item in items.Where(item => app.Toolkit.AnswersGetAll && item.States.Any(AtStates.Showing)))
        {
            var remote = batch[app, item.Path];
            if (item.ChildCount is > 0 and <= SmallFamily)
            {
                _ = remote.Children;
            }
            else
            {
                _ = remote.ChildCount;
            }
        }
    }
}
