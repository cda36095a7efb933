using System.Text.Json.Nodes;
using DeskCtl.Protocol.Schemas;
using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

public sealed class PolicyTests
{
    private const string Thesis = "years of work";
    private const string Steps =
        """{"steps": [{"command": "click", "args": {"selector": "5,5"}}, {"command": "screenshot", "args": {"path": "thesis.png", "force": true}}]}""";

    private static readonly string[] UsersFiles = ["thesis.png", "thesis.json"];

    /// <summary>Every command that the daemon serves, but for those that need a model.</summary>
    private static IEnumerable<Command> Served =>
        Catalog.All.Where(command => command.Venue != Venue.Client && command != Catalog.Agent && command != Catalog.Analyze);

    [Fact]
    public void Under_read_only_no_command_changes_an_app_or_a_file()
    {
        Assert.Empty(Served.Where(command => ChangesOf(command, """{"read_only": true}""") != Impact.None).Select(command => command.Name));
    }

    [Fact]
    public void A_command_changes_what_it_declares_and_no_more()
    {
        var seen = Served.ToDictionary(command => command, command => ChangesOf(command, "{}"));

        // That each of these does change something shows that the walk under read_only would notice.
        Assert.Empty(
            seen.Where(pair => pair.Value != (pair.Key.MayChange & ~Impact.Session)).Select(pair => $"{pair.Key.Name}: {pair.Value}")
        );
    }

    [Fact]
    public void A_tool_is_called_read_only_if_none_of_its_commands_changes_anything() =>
        Assert.All(Toolbox.All, tool => Assert.Equal(tool.Commands.All(command => command.MayChange == Impact.None), tool.ReadsOnly));

    [Fact]
    public void The_names_of_denied_apps_are_trimmed()
    {
        using var daemon = new MemoryDaemon("""{"deny_apps": [" keepassxc "]}""");
        daemon.Desktop.OpenForm("keepassxc");

        Assert.Equal(ErrorKind.Denied, daemon.Call("snapshot", new { app = "keepassxc" }).Failure?.Kind);
    }

    [Fact]
    public void A_connection_that_started_a_private_desktop_and_a_caller_that_asks_for_one_reach_no_other()
    {
        using var daemon = new MemoryDaemon();
        daemon.Desktop.OpenForm("mail");
        var click = new { selector = "text=Send" };

        Assert.Equal(ErrorKind.DisplayUnavailable, daemon.Call("click", click, daemon.Caller with { PrivateDesktop = true }).Failure?.Kind);
        daemon.Call("desktop-start");
        daemon.Call("desktop-stop", client: new());
        Assert.Equal(ErrorKind.DisplayUnavailable, daemon.Call("click", click).Failure?.Kind);
        Assert.Empty(daemon.Desktop.Receipts);

        Assert.Null(daemon.Call("click", click, client: new()).Error);
    }

    /// <summary>Runs it with all that it may take that could change something.</summary>
    private static Impact ChangesOf(Command command, string policy)
    {
        using var daemon = new MemoryDaemon(policy);
        daemon.Call("desktop-start");
        if (command == Catalog.TraceStop)
        {
            daemon.Call("trace-start");
        }

        var desktop = daemon.Platform.Private;
        var form = desktop.OpenForm("form");
        form.Add(new(Role.Slider, "Volume") { Text = "1" });
        form.Add(new(Role.TreeItem, "Folder") { States = command == Catalog.Expand ? States.Collapsed : States.Expanded });
        form.Add(new(Role.Button, "Far") { States = States.Offscreen });
        form["Gift"].States = command == Catalog.Uncheck ? States.Checked : States.None;
        form.IsMaximized = command == Catalog.Restore;
        var dialog = form.Add(new(Role.Dialog, "Open") { Traits = Traits.FileChooser });
        form.Add(new(Role.Button, "Open"), dialog);
        var front = desktop.OpenTreeless("other");
        desktop.Clipboard.WriteAsync(default, "image/png", [1], default);
        desktop.Receipts.Clear();
        Array.ForEach(UsersFiles, name => File.WriteAllText(Path.Join(daemon.Folder, name), Thesis));

        var outcome = daemon.Call(command.Method, ParametersOf(command));

        Assert.True(outcome.Failure?.Kind is not (ErrorKind.InvalidArgument or ErrorKind.Internal), $"{command.Name}: {outcome}");
        bool apps = desktop.Receipts.Count > 0 || desktop.Active != front || !form.IsRunning || daemon.Platform.Started.Count > 0;
        bool files = UsersFiles.Any(name => File.ReadAllText(Path.Join(daemon.Folder, name)) != Thesis);
        return (apps ? Impact.Apps : Impact.None) | (files ? Impact.Files : Impact.None);
    }

    private static JsonObject ParametersOf(Command command)
    {
        var all = JsonNode
            .Parse(
                """
                {
                  "app": "form", "timeout_ms": 100, "raise": true, "force": true, "selector": "text=Name", "text": "x", "key": "a", "keys": ["a"],
                  "x": 5, "y": 5, "x1": 5, "y1": 5, "x2": 9, "y2": 9, "from": "5,5", "to": "9,9", "width": 50, "height": 50, "amount": 1,
                  "direction": "down", "start": 0, "end": 0, "ms": 1, "workspace": 1, "command": "editor", "target": "thesis.png",
                  "path": "thesis.png", "image": "thesis.png", "out": "thesis.json", "method": "a.b", "item": "form", "id": 1, "part": 1
                }
                """
            )
            .AsObject();
        JsonObject parameters = new(
            all.Where(pair => command.Parameters.Any(each => each.Name == pair.Key))
                .Select(pair => KeyValuePair.Create(pair.Key, pair.Value.DeepClone()))
        );
        string own = command.Name switch
        {
            "check" or "uncheck" or "toggle" => """{"selector": "text=Gift"}""",
            "increment" or "decrement" => """{"selector": "text=Volume"}""",
            "expand" or "collapse" => """{"selector": "text=Folder"}""",
            "select-text" => """{"text": null}""",
            "select" => """{"selector": "text=Apple"}""",
            "scroll-to" => """{"selector": "text=Far"}""",
            "action" => """{"selector": "text=Send", "name": "click"}""",
            "menu" => """{"path": "File > Save"}""",
            "drag" or "mouse drag" => """{"path": "7,7"}""",
            "tray menu" => """{"path": "Save"}""",
            "tool call" => new JsonObject { ["name"] = "batch", ["arguments"] = Steps }.ToJsonString(),
            "keys" => """{"steps": ["press:a"]}""",
            "is" => """{"state": "visible"}""",
            "get attr" => """{"name": "role"}""",
            "clipboard set" => """{"image": null}""",
            "dbus list" or "dbus call" => """{"path": "/"}""",
            "wait window" or "wait focus" => """{"selector": "title=form", "app": null}""",
            "batch" => Steps,
            _ when command.RequestType.IsAssignableTo(typeof(WindowRequest)) => """{"selector": "title=form"}""",
            _ => "{}",
        };
        foreach (var (name, value) in JsonNode.Parse(own).AsObject())
        {
            parameters[name] = value?.DeepClone();
        }

        return parameters;
    }
}
