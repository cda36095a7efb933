using System.Text.Json;
using DeskCtl.Protocol;

namespace DeskCtl.EndToEnd;

/// <summary>Programs that reach the daemon by another way than the CLI.</summary>
public sealed class ClientTests
{
    private static readonly string[] Form = [Session.Python, Session.App("form_gtk.py"), "3", "Order form"];
    public static readonly string Node = Environment
        .GetEnvironmentVariable("PATH")
        .Split(':')
        .Select(folder => Path.Join(folder, "node"))
        .First(File.Exists);

    public static string Client(string script) => Path.Join(Session.Root, "tests/clients", script);

    [Theory]
    [InlineData("sdk.py")]
    [InlineData("sdk.js")]
    public void Each_SDK_completes_the_form_and_cleans_up(string script)
    {
        using var user = new Session();
        user.Env["PYTHONPATH"] = Path.Join(Session.Root, "sdk/python");

        Assert.EndsWith("disabled no\n", Completes(user, [script == "sdk.py" ? Session.Python : Node, Client(script)]));
    }

    [Theory]
    [InlineData("sdk.py")]
    [InlineData("sdk.js")]
    public void The_released_SDKs_and_their_programs_still_complete_the_form(string script)
    {
        string released = Path.Join(Session.Root, "artifacts/released");
        using var user = new Session();
        user.Env["PYTHONPATH"] = Path.Join(released, "sdk/python");

        string printed = Completes(user, [script == "sdk.py" ? Session.Python : Node, Path.Join(released, "tests/clients", script)]);

        Assert.EndsWith("disabled no\n", printed);
    }

    [Fact]
    public void The_SDKs_types_are_those_of_the_schema()
    {
        using var user = new Session();

        Assert.Equal(new(0, "", ""), user.Run([Session.Python, Path.Join(Session.Root, "sdk/generate.py"), Session.Program, "--check"]));
    }

    [Fact]
    public void The_official_MCP_client_completes_the_form_on_a_desktop_that_ends_with_the_server()
    {
        using var user = new Session();

        Completes(user, [Node, Client("mcp.js"), """["deskctl", "mcp", "--desktop"]"""]);
    }

    [Fact]
    public void MCP_and_rpc_work_through_a_real_sshd()
    {
        using var user = new Session();
        int port = ModelServer.FreePort();
        user.Shell(
            "ssh-keygen -qt ed25519 -N '' -f host && ssh-keygen -qt ed25519 -N '' -f key && { [ $EUID != 0 ] || mkdir -p /run/sshd; }"
        );
        File.WriteAllText(
            user.File("sshd"),
            $"""
            ListenAddress 127.0.0.1:{port}
            HostKey {user.File("host")}
            AuthorizedKeysFile {user.File("key.pub")}
            StrictModes no
            PasswordAuthentication no
            PidFile none
            SetEnv {string.Join(' ', user.Env.Select(pair => $"{pair.Key}={pair.Value}"))}
            """
        );
        user.Start("/usr/sbin/sshd", "-D", "-f", user.File("sshd"));
        string[] ssh =
        [
            "ssh",
            "-F",
            "none",
            "-qT",
            "-p",
            $"{port}",
            "-i",
            "key",
            "-o",
            "BatchMode=yes",
            "-o",
            "StrictHostKeyChecking=no",
            "-o",
            "UserKnownHostsFile=/dev/null",
            "127.0.0.1",
        ];
        Eventually(() => user.Tool([.. ssh, "true"]));

        Completes(user, [Node, Client("mcp.js"), JsonSerializer.Serialize<string[]>([.. ssh, "deskctl", "mcp", "--desktop"])]);

        Assert.Equal(
            new(0, """{"jsonrpc":"2.0","id":1,"result":{"message":"pong"}}""" + "\n", ""),
            user.Run([.. ssh, "deskctl", "rpc"], Line.Request("ping") + "\n")
        );
    }

    [Fact]
    public void The_OpenRPC_document_is_valid_and_real_replies_match_it()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");

        desktop.Tool(Node, Client("openrpc.js"));

        form.Saw("dialog", "Yes");
    }

    [Fact]
    public async Task The_dotnet_client_is_typed_and_gives_events_and_failures()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");
        var client = new DeskCtlClient(socket: desktop.SocketPath, program: Session.Program);
        await using var events = client
            .WatchAsync(
                new()
                {
                    Ready = true,
                    Events = ["text_changed"],
                    TimeoutMs = 30_000,
                }
            )
            .GetAsyncEnumerator();
        await events.MoveNextAsync();

        var filled = await client.CallAsync(Catalog.Fill, new() { Selector = "text=Name", Text = "Ada" });
        var refused = await Assert.ThrowsAsync<DeskCtlException>(() =>
            client.CallAsync(Catalog.Click, new() { Selector = "text=Archive", TimeoutMs = 0 })
        );

        form.Saw("Name", "Ada");
        Assert.True(await events.MoveNextAsync());
        Assert.Equal(("Ada", "Name", ErrorKind.NotActionable), (filled.Element.Value, events.Current.Element.Name, refused.Failure.Kind));
        await Assert.ThrowsAnyAsync<OperationCanceledException>(() =>
            client.CallAsync(Catalog.Wait, new() { Ms = 600_000 }, new CancellationTokenSource(50).Token)
        );
    }

    [Fact]
    public void Skill_prints_its_own_guide_and_the_users()
    {
        using var user = new Session();
        user.Shell(
            @"mkdir -p .config/deskctl/skills/gimp && printf -- '---\r\ndescription: Layers\r\n---\r\nUse the dock.' > .config/deskctl/skills/gimp/SKILL.md"
        );

        Assert.Contains("Observe, wait, act, verify", user.Text("skill"));
        Assert.EndsWith("\ngimp \"Layers\"\n", user.Text("skill", "list"));
        Assert.EndsWith("Use the dock.\n", user.Text("skill", "gimp"));
        user.Fails("not_found", "skill", "../skills/gimp");
    }

    [Theory]
    [InlineData("locators.py")]
    [InlineData("locators_asyncio.py")]
    [InlineData("locators.js")]
    public void Locators_narrow_and_wait_and_their_assertions_retry(string script)
    {
        using var user = new Session();
        user.Env["PYTHONPATH"] = Path.Join(Session.Root, "sdk/python");

        Completes(user, [script == "locators.js" ? Node : Session.Python, Client(script)], "Unlock", "Drop coupon");
    }

    [Fact]
    public async Task The_dotnet_locators_do_so_too()
    {
        using var desktop = new Forms();
        var app = new DeskCtlClient(socket: desktop.SocketPath, program: Session.Program).App("orderform");
        var early = (app.Role(Role.TextField, "Name") with { Timeout = TimeSpan.FromMinutes(1) }).ValueAsync();
        var form = desktop.Open("gtk3");
        var rows = app.Role(Role.ListItem);

        Assert.Equal(("", 100, "Order 1"), (await early, await rows.CountAsync(), await rows.First.TextAsync()));
        Assert.Equal(
            ["Order 10", "Order 100"],
            await Task.WhenAll((await rows.Filter(hasText: "der 10").EachAsync()).Select(row => row.TextAsync()))
        );
        Assert.Equal("Archive", Assert.Single(await app.Role(Role.Button).Filter(state: "disabled").AllAsync()).Name);
        await app.Locate("text=name").First.FillAsync("Ada");
        await app.Role(Role.Button, "Unlock").ClickAsync();
        await app.Role(Role.Button, "Archive").Expect().ToBeAsync("enabled");
        await app.Role(Role.CheckBox).Expect().Not.ToBeAsync("checked");

        form.Saw("Name", "Ada");
        var failed = await Assert.ThrowsAsync<DeskCtlException>(() =>
            (app.Role(Role.TextField, "Name") with { Timeout = TimeSpan.Zero }).Expect().ToHaveTextAsync("Bo")
        );
        Assert.Equal("Ada", failed.Failure.Actual);
    }

    [Fact]
    public async Task No_absence_is_asserted_from_a_tree_that_is_too_large_to_search()
    {
        using var desktop = new Desktop();
        var deep = desktop.Start(Session.Python, Session.App("broken.py"), "deep");
        Eventually(() => Assert.Equal("embedded\n", deep.Printed));
        desktop.Env["PYTHONPATH"] = Path.Join(Session.Root, "sdk/python");
        string app = $"pid={deep.Pid}";
        var link = new DeskCtlClient(socket: desktop.SocketPath, program: Session.Program).App(app).Role(Role.Link) with
        {
            Timeout = TimeSpan.Zero,
        };
        string python = $"from deskctl import *; expect(Session().app('{app}').link(), 0).not_.to_be('exists')";
        string script = $$"""
            const { expect, Session } = await import("{{Session.Root}}/sdk/typescript/dist/index.js");
            await expect((await Session.connect()).app("{{app}}").link(), { timeout_ms: 0 }).not.toBe("exists");
            """;

        var failed = await Assert.ThrowsAsync<DeskCtlException>(() => link.Expect().Not.ToBeAsync("exists"));

        Assert.Equal(ErrorKind.LimitExceeded, failed.Failure.Kind);
        Assert.Contains("LimitExceededError: Nothing that could be read", desktop.Run([Session.Python, "-c", python]).Error);
        Assert.Contains("LimitExceededError: Nothing that could be read", desktop.Run([Node, "--input-type=module", "-e", script]).Error);
    }

    [Fact]
    public void The_pytest_fixture_gives_each_test_a_desktop_and_keeps_the_trace_of_a_failure()
    {
        using var user = new Session();
        user.Env["PYTHONPATH"] = Path.Join(Session.Root, "sdk/python");

        string said = user.Run([
            Session.Python,
            "-m",
            "pytest",
            "-p",
            "deskctl.pytest_plugin",
            "-p",
            "no:cacheprovider",
            Client("fixture_cases.py"),
        ]).Out;

        Assert.True(said.Contains("1 failed, 1 passed") && said.Contains("and got 'Buy eggs'"), said);
        string trace = Assert.Single(Directory.GetFiles(user.File("deskctl-traces")));
        Assert.Contains($"The trace is in {trace}", said);
        Assert.Contains("Buy eggs", File.ReadAllText(trace));
        Eventually(() => Assert.Empty(user.Ok("session", "list")["sessions"]));
    }

    [Fact]
    public void MCP_gives_a_picture_wherever_the_CLI_makes_one_and_where_the_tree_says_too_little()
    {
        using var user = new Session();
        var form = new RecordingApp(null, user.Env["RECORD"] = user.File("record"), null);

        user.Tool(Node, Client("mcp_pictures.js"), Session.Python, Session.App(""));

        form.Saw("click", "Send");
    }

    [Fact]
    public void MCP_keeps_each_result_within_what_hosts_take_and_lets_the_model_read_on()
    {
        using var user = new Session();
        var photo = new RecordingApp(null, user.Env["RECORD"] = user.File("record"), null);

        user.Tool(Node, Client("mcp_limits.js"), Session.Python, Session.App("photo.py"));

        photo.Saw("click", "Like");
    }

    [Theory]
    [InlineData("_npx")]
    [InlineData("archive-v0")]
    public void A_hosts_entry_names_no_package_even_from_a_package_cache(string cache)
    {
        using var user = new Session();
        user.Shell($"install -D '{Session.Program}' {cache}/deskctl");

        var entry = Json.Parse(user.Tool(user.File(cache + "/deskctl"), "mcp", "--print-config", "claude"))["mcpServers.deskctl"];

        Assert.Equal(user.File(cache + "/deskctl"), entry["command"].Text);
    }

    [Theory]
    [InlineData("claude", "mcpServers")]
    [InlineData("cursor", "mcpServers")]
    [InlineData("vscode", "servers")]
    [InlineData("zed", "context_servers")]
    [InlineData("codex", "mcp_servers")]
    public void A_hosts_entry_starts_this_program_with_the_same_options(string host, string section)
    {
        using var user = new Session();
        string printed = user.Text("--session", "work", "mcp", "--desktop", "--print-config", host);
        if (host == "codex")
        {
            printed = user.Run(
                [Session.Python, "-c", "import json, sys, tomllib; print(json.dumps(tomllib.load(sys.stdin.buffer)))"],
                printed
            ).Out;
        }

        var entry = Json.Parse(printed)[section]["deskctl"];

        Assert.Equal(user.Tool("realpath", Session.Program).Trim(), entry["command"].Text);
        Assert.Equal(["--session", "work", "mcp", "--desktop"], entry["args"].Texts);
    }

    private static string Completes(Session user, string[] client, params string[] clickedFirst)
    {
        var form = new RecordingApp(null, user.Env["RECORD"] = user.File("record"), null);

        string printed = user.Tool([.. client, .. Form]);

        form.Saw("Name", "Ada \"é\"");
        form.Saw("Gift wrap", "true");
        form.Saw("Colour", "Blue");
        form.Saw("click", [.. clickedFirst, "Send"]);
        Eventually(() => Assert.Empty(user.Ok("session", "list")["sessions"]));
        return printed;
    }
}
