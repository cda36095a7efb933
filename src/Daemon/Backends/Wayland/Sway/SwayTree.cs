namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Reads sway's tree of outputs, workspaces and containers.</summary>
internal sealed class SwayTree
{
    /// <summary>Sway maximizes nothing, so we fill the workspace, and this hidden mark keeps the place to go back to.</summary>
    public const string RestoreMark = "_deskctl_restore_";

    private const string Scratchpad = "__i3_scratch";

    private readonly List<SwayWindow> windows = [];
    private readonly string generation;

    /// <param name="generation">Tells this sway's ids from those of an earlier one.</param>
    public SwayTree(JsonElement root, string generation)
    {
        this.generation = generation;
        var spaces = Children(root, "nodes")
            .SelectMany(output => Children(output, "nodes").Select(space => (Node: space, Output: output)))
            .Select(each =>
                (
                    each.Node,
                    Monitor: RectOf(each.Output, "rect"),
                    Name: Text(each.Node, "name"),
                    Number: Number(each.Node, "num") ?? -1,
                    IsShown: Text(each.Output, "current_workspace") == Text(each.Node, "name")
                )
            )
            .ToList();

        // Sway's workspace 1 is our 0. Those without a number come last.
        int next = Math.Max(spaces.Select(space => space.Number).DefaultIfEmpty().Max(), 0);
        foreach (var (node, monitor, name, number, isShown) in spaces)
        {
            int? index =
                name == Scratchpad ? null
                : number > 0 ? number - 1
                : next++;
            int before = windows.Count;
            Visit(node, new(index, RectOf(node, "rect"), monitor, isShown), isFloating: false);
            if (index is not null)
            {
                Workspaces.Add(
                    new(
                        index.Value,
                        name,
                        Current: Flag(node, "focused")
                            || windows.Skip(before).Any(each => each.Window.Focused)
                            || (isShown && spaces.Count(space => space.IsShown) == 1)
                    )
                );
            }
        }
    }

    public List<Workspace> Workspaces { get; } = [];

    /// <summary>Topmost first.</summary>
    public IEnumerable<SwayWindow> Windows =>
        windows
            .OrderBy(each => !each.Window.OnScreen)
            .ThenBy(each => !each.IsFullscreen)
            .ThenBy(each => !each.IsFloating && !each.Window.Focused);

    private static JsonElement.ArrayEnumerator Children(JsonElement node, string kind) => node.GetProperty(kind).EnumerateArray();

    private static string Text(JsonElement node, string name) =>
        node.ValueKind == JsonValueKind.Object && node.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.String
            ? Encoding.UTF8.GetString(JsonMarshal.GetRawUtf8Value(value)) is var raw && raw.Contains('\ufffd')
                ? raw[1..^1]
                : value.GetString()!
            : "";

    private static int? Number(JsonElement node, string name) =>
        node.ValueKind == JsonValueKind.Object && node.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.Number
            ? value.GetInt32()
            : null;

    private static bool Flag(JsonElement node, string name) =>
        node.TryGetProperty(name, out var value) && value.ValueKind == JsonValueKind.True;

    private static Rect RectOf(JsonElement node, string name)
    {
        var rect = node.GetProperty(name);
        return new(Number(rect, "x") ?? 0, Number(rect, "y") ?? 0, Number(rect, "width") ?? 0, Number(rect, "height") ?? 0);
    }

    private void Visit(JsonElement node, SwayWorkspace space, bool isFloating)
    {
        if (node.TryGetProperty("shell", out _))
        {
            windows.Add(Describe(node, space, isFloating));
            return;
        }

        foreach (var child in Children(node, "floating_nodes").Reverse())
        {
            Visit(child, space, isFloating: true);
        }

        foreach (var child in Children(node, "nodes"))
        {
            Visit(child, space, isFloating);
        }
    }

    private SwayWindow Describe(JsonElement node, SwayWorkspace space, bool isFloating)
    {
        var (outer, inner, title) = (RectOf(node, "rect"), RectOf(node, "window_rect"), RectOf(node, "deco_rect"));
        var origin = inner.Moved(outer.Origin).Origin;
        node.TryGetProperty("window_properties", out var x11);
        string? mark = Children(node, "marks")
            .Select(each => each.GetString())
            .FirstOrDefault(each => each!.StartsWith(RestoreMark, StringComparison.Ordinal));
        string appId = Text(node, "app_id");
        int id = Number(node, "id") ?? 0;
        bool isFullscreen = Number(node, "fullscreen_mode") > 0;
        var window = new NativeWindow(
            new($"sway-{generation}-{id}"),
            Text(node, "name"),
            appId.Length > 0 ? appId : Text(x11, "class"),
            new(new(0, 0, inner.Width, inner.Height), origin)
        )
        {
            Instance = Text(x11, "instance"),
            AppId = appId,
            Frame = WindowRect.FromScreen(
                isFloating ? outer with { Y = outer.Y - title.Height, Height = outer.Height + title.Height } : outer,
                origin
            ),
            Pid = Number(node, "pid") is > 0 and var pid ? pid : null,
            Workspace = Flag(node, "sticky") && isFloating ? null : space.Index,
            Type = Text(x11, "window_type") switch
            {
                "dialog" => WindowType.Dialog,
                "utility" => WindowType.Utility,
                "splash" => WindowType.Splash,
                _ => WindowType.Normal,
            },
            Focused = Flag(node, "focused"),
            Minimized = space.Index is null,
            Maximized = mark is not null,
            OnScreen = space.IsShown && Flag(node, "visible"),
            IsProxied = Text(node, "shell") == "xwayland",
            UnlistedAbove = isFloating && !isFullscreen ? space.Margins : [],
        };
        return new(id, window, isFloating, isFullscreen, space.Area, mark);
    }

    private sealed record SwayWorkspace(int? Index, Rect Area, Rect Monitor, bool IsShown)
    {
        /// <summary>Sway does not list bars. It leaves them room around the workspace.</summary>
        public Rect[] Margins =>
            [
                Monitor with
                {
                    Height = Area.Y - Monitor.Y,
                },
                Monitor with
                {
                    Width = Area.X - Monitor.X,
                },
                Monitor with
                {
                    Y = Area.Y + Area.Height,
                    Height = Monitor.Y + Monitor.Height - Area.Y - Area.Height,
                },
                Monitor with
                {
                    X = Area.X + Area.Width,
                    Width = Monitor.X + Monitor.Width - Area.X - Area.Width,
                },
            ];
    }
}

/// <param name="Room">The area of its workspace.</param>
internal sealed record SwayWindow(int Id, NativeWindow Window, bool IsFloating, bool IsFullscreen, Rect Room, string? RestoreMark);
