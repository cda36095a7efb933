using System.Diagnostics;

namespace DeskCtl.Daemon.Policy;

/// <summary>Applies the rules about apps and places to what is on one desktop.</summary>
internal sealed class AppAccessRules(IDesktop desktop, PolicyRules rules, IPrograms programs)
{
    private static readonly TimeSpan Freshness = TimeSpan.FromSeconds(1),
        NameTimeout = TimeSpan.FromMilliseconds(500);

    private AppListing? listing;

    public IDesktop Desktop => desktop;

    public PolicyRules Rules => rules;

    public void RequireApp(NativeWindow? window, int? pid = null)
    {
        var names = rules.NamesApps ? NamesOf(window, pid ?? window?.Pid, desktop.Windows.List()) : [];
        if (rules.NamesApps && rules.Against(names) is { } rule)
        {
            throw PolicyRules.Denied((names is [var name, ..] ? Quoting.Quote(name) : "Whatever is there") + " is off limits", rule);
        }
    }

    public void Require(NativeWindow? window)
    {
        RequireApp(window);
        RequirePlace(window?.Bounds ?? default);
    }

    /// <summary>Some of it must be in the region.</summary>
    public void RequirePlace(Rect area)
    {
        if (rules.Region is { } region && area.Intersect(region).IsEmpty)
        {
            throw PolicyRules.Denied($"That is outside the allowed region, {region}", "region");
        }
    }

    public void RequireForeground()
    {
        if (rules.BackgroundOnly)
        {
            throw PolicyRules.Denied("That takes the pointer, the keyboard or the focus", "background_only");
        }
    }

    /// <summary>Blacks out what may not be seen.</summary>
    /// <param name="windows">Topmost first.</param>
    public void Mask(Picture picture, Rect area, IReadOnlyList<NativeWindow> windows)
    {
        var back = new Point(-area.X, -area.Y);
        List<Rect> hidden = rules.Region is { } region ? [.. Without(area, region)] : [],
            above = [];
        foreach (var window in windows.Where(window => window.OnScreen && rules.NamesApps))
        {
            if (rules.Against(NamesOf(window, window.Pid, windows)) is null)
            {
                above.Add(window.Outline);
            }
            else
            {
                hidden.AddRange(
                    above.Aggregate<Rect, List<Rect>>(
                        [window.Outline.Union(window.Bounds)],
                        (parts, cover) => [.. parts.SelectMany(part => Without(part, cover))]
                    )
                );
            }
        }

        hidden.ForEach(part => picture.Fill(part.Moved(back), 0));
    }

    private static IEnumerable<Rect> Without(Rect whole, Rect hole)
    {
        var (x, y, width, height) = hole = hole.Intersect(whole);
        Rect[] around =
        [
            whole with
            {
                Height = y - whole.Y,
            },
            whole with
            {
                Y = y + height,
                Height = whole.Y + whole.Height - y - height,
            },
            hole with
            {
                X = whole.X,
                Width = x - whole.X,
            },
            hole with
            {
                X = x + width,
                Width = whole.X + whole.Width - x - width,
            },
        ];
        return hole.IsEmpty ? [whole] : around.Where(part => !part.IsEmpty);
    }

    /// <summary>All that its process goes by, so that an app's windows and its tree get one verdict.</summary>
    private List<string> NamesOf(NativeWindow? window, int? pid, IReadOnlyList<NativeWindow> windows)
    {
        var own = windows.Where(each => pid is null ? each.Key == window?.Key : each.Pid == pid);
        var trees = pid is { } process ? TreesFor(process).Where(tree => tree.Pid == pid && tree.Identity.IsCompleted) : [];
        return
        [
            .. trees
                .Select(tree => tree.Identity.Result.Name)
                .Concat(own.SelectMany(each => new[] { each.Class, each.Instance, each.AppId }))
                .Append(pid is null ? null : programs.NameOf(pid.Value))
                .OfType<string>()
                .Where(name => name.Length > 0),
        ];
    }

    /// <summary>Keys and pictures are not asynchronous, so this blocks: for a new process, and otherwise once a second.</summary>
    private IReadOnlyList<AccessibleApp> TreesFor(int pid)
    {
        if (listing is not { } last || !last.Pids.Contains(pid) || Stopwatch.GetElapsedTime(last.Time) > Freshness)
        {
            listing = last = new(
                Stopwatch.GetTimestamp(),
                [pid, .. desktop.Windows.List().Select(window => window.Pid)],
                Task.Run(SurveyAsync)
            );
        }

        return last.Trees.GetAwaiter().GetResult();
    }

    private async Task<IReadOnlyList<AccessibleApp>> SurveyAsync()
    {
        try
        {
            var trees = await desktop.Accessibility.AppsAsync(CancellationToken.None);
            await Task.WhenAll(
                trees.Select(tree =>
                    ChangeSignal.WaitAsync(tree.Identity, NameTimeout - Stopwatch.GetElapsedTime(tree.FirstSeen), CancellationToken.None)
                )
            );
            return trees;
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AccessibilityUnavailable)
        {
            return [];
        }
    }

    private sealed record AppListing(long Time, HashSet<int?> Pids, Task<IReadOnlyList<AccessibleApp>> Trees);
}
