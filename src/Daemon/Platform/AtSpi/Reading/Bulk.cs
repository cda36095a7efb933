namespace DeskCtl.Daemon.Platform.AtSpi;

/// <summary>Learns most of an app's tree in one call, where its toolkit can tell it.</summary>
internal static class Bulk
{
    private const string CachePath = "/org/a11y/atspi/cache";
    private const int SmallFamily = 64;

    public static async Task ReadAsync(Remote any, Reading reading)
    {
        var (conversation, app) = (any.Conversation, any.App);
        if (reading.Depth <= 2 || reading.Glance || app.Toolkit.IsCautious || !app.Toolkit.ReadsInBulk(reading))
        {
            return;
        }

        var items = await conversation.CallAsync(app, CachePath, Methods.GetItems, Replies.Items, []);
        var families = items.Where(item => item.Parent?.Bus == app.Name && app.Toolkit.IsListed(item)).ToLookup(item => item.Parent!.Path);

        // The answer leaves objects out and misplaces others, so it is trusted only for a family that is whole.
        Remote[]? FamilyOf(CacheItem parent)
        {
            var listed = families[parent.Path];
            if (listed.Count() != parent.ChildCount)
            {
                return null;
            }

            var family = new Remote[parent.ChildCount];
            foreach (var child in listed)
            {
                if ((uint)child.Index >= family.Length || family[child.Index] is not null)
                {
                    return null;
                }

                family[child.Index] = conversation[app, child.Path];
            }

            return family;
        }

        items.ForEach(item => conversation[app, item.Path].Learn(item, FamilyOf(item)));

        // The gaps are asked about now. Met in the walk, each would wait behind all the calls for values and labels.
        foreach (var item in items.Where(item => app.Toolkit.AnswersGetAll && item.States.Any(AtStates.Showing)))
        {
            var remote = conversation[app, item.Path];
            _ = item.ChildCount is > 0 and <= SmallFamily ? remote.Children : (Task)remote.ChildCount;
        }
    }
}
