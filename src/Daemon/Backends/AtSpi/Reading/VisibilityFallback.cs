namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// A profile's rule for what shows may be wrong for a release that it has not met. So where the rule hides all that an open window
/// holds, the window is read again by the second rule of <see cref="Visibility"/>, and later reads of its parts go by that too.
/// </summary>
internal sealed class VisibilityFallback(CallBatch batch, ReadOptions reading, WindowMatcher frames)
{
    private bool IsWhole => reading is { IsShallow: false, Extent: not ReadExtent.All, Depth: Limits.TreeDepth };

    public async Task<NodeWithAncestors?[]> ReadAsync(AppConnection app, IReadOnlyList<AtSpiKey> keys)
    {
        if (keys is not [var key] || !IsWhole)
        {
            return await ReadAsync(keys, app.Doubted.ContainsKey);
        }

        // A whole window is always tried by its toolkit's rule first.
        bool root = key.Path == AccessibilitySwitch.RootPath;
        var first = await ReadAsync(keys, path => !root && path != key.Path && app.Doubted.ContainsKey(path));
        if (first is not [{ Node: var node }] || (!root && node.Window is null))
        {
            return first;
        }

        var tops = root ? node.Children : [node];
        var shown = tops.Where(top => top.Window is null || !IsEmpty(top)).Select(PathOf).ToHashSet();
        foreach (string path in shown)
        {
            app.Doubted.TryRemove(path, out _);
        }

        if (tops.Count > 0 && shown.Count == tops.Count)
        {
            return first;
        }

        var second = await ReadAsync(keys, path => tops.Count == 0 || tops.Any(top => PathOf(top) == path && !shown.Contains(path)));
        foreach (var top in second is [{ Node: var again }] ? (root ? again.Children : [again]) : [])
        {
            if (!shown.Contains(PathOf(top)) && !IsEmpty(top))
            {
                app.Doubted[PathOf(top)] = true;
            }
        }

        return second;
    }

    private static string PathOf(Node node) => ((AtSpiKey)node.Key).Path;

    private static bool IsEmpty(Node top) =>
        top.Walk()
            .All(node =>
                node is { Cut: 0, OutOfView: 0 }
                && !node.Has(Traits.Narrowed)
                && (node.Key == top.Key || node is { Role: Role.Group or Role.Unknown, Name: "" })
            );

    private async Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<AtSpiKey> keys, Func<string, bool> isDoubted)
    {
        using var reader = new TreeReader(batch, reading, frames, isDoubted);
        return await Task.WhenAll(keys.Select(reader.ReadAsync));
    }
}
