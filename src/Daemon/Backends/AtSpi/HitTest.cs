namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Asks a browser what is on top at a point of a page.</summary>
internal static class HitTest
{
    private const int MostLevels = 50;

    public static async Task<ElementKey?> AtAsync(RemoteObject near, Point point, WindowMatcher frames)
    {
        foreach (var step in near.LikelyClimb())
        {
            _ = (step.Parent, step.Role);
        }

        var (page, top) = (near, near);
        for (int hops = 0; hops < Limits.TreeDepth && await top.Parent is { } parent && await parent.Role != AtRole.Application; hops++)
        {
            top = parent;
            if (await top.Role == AtRole.DocumentWeb)
            {
                page = top;
            }
        }

        var at = (await page.Toolkit.FrameOfPageAsync(page, await frames.OfAsync(top))).Projection.Undo(point);
        var hit = await DeepestAsync(page, at);

        // Nothing in a page covers the page itself. It is asked only so that it reports what it has held back.
        if (near == page && await page.Role == AtRole.DocumentWeb)
        {
            return null;
        }

        if (near.Toolkit.HitTestDelay is { } delay)
        {
            await Task.Delay(delay, near.Batch.Ended);
            hit = await DeepestAsync(page, at);
        }

        // Mostly it is the element's own text.
        return hit == page ? null
            : hit == near || await hit.Parent == near ? near.Key
            : hit.Key;
    }

    private static async Task<RemoteObject> DeepestAsync(RemoteObject remote, Point at)
    {
        for (
            int level = 0;
            level < MostLevels
                && await remote.AskForAsync(Methods.GetAccessibleAtPoint, at.X, at.Y, remote.Toolkit.Coordinates) is { } inner
                && inner != remote;
            level++
        )
        {
            remote = inner;
            if (remote.Toolkit.HitTestDelay is not null)
            {
                break;
            }
        }

        return remote;
    }
}
