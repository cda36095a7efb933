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

    private static string Client(string script) => Path.Join(Session.Root, "tests/clients", script);

    private static string Completes(Session user, string[] client)
    {
        var form = new RecordingApp(null, user.Env["RECORD"] = user.File("record"), null);

        string printed = user.Tool([.. client, .. Form]);

        form.Saw("Name", "Ada \"é\"");
        form.Saw("Gift wrap", "true");
        form.Saw("Colour", "Blue");
        form.Saw("click", "Send");
        Eventually(() => Assert.Empty(user.Ok("session", "list")["sessions"]));
        return printed;
    }
}
