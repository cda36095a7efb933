using System.Text;

namespace DeskCtl.EndToEnd;

/// <summary>Each limit, at it and one past it.</summary>
public sealed class LimitTests(Desktop desktop) : IClassFixture<Desktop>
{
    private const int MiB = 1 << 20;

    [Theory]
    [InlineData("line", 32 * MiB, "result.message", "pong")]
    [InlineData("nesting", 64, "error.data.kind", "invalid_argument")]
    [InlineData("selector", 4096, "error.data.kind", "selector_not_found")]
    [InlineData("selector nesting", 16, "result.count", "0")]
    [InlineData("typed", MiB, "error.data.kind", "not_found")]
    [InlineData("clipboard", 16 * MiB, "result.bytes", "16777216")]
    [InlineData("batch", 1000, "result.failed", "0")]
    [InlineData("nodes", 200_000, "result.ref_count", "0")]
    [InlineData("timeout", 3_600_000, "result.wait", "idle")]
    public void A_request_passes_at_a_limit_and_not_past_it(string limit, int size, string field, string atLimit)
    {
        static string Times(string text, int count) => string.Concat(Enumerable.Repeat(text, count));
        string Request(int n) =>
            limit switch
            {
                "line" => Line.Request("ping").PadRight(n),
                "nesting" => Line.Request("ping", $$"""{"x":{{Times("[", n - 2)}}{{Times("]", n - 2)}}}"""),
                "selector" => Line.Request("focus", $$"""{"selector":"{{new string('x', n)}}"}"""),
                "selector nesting" => Line.Request("find", $$"""{"app":"*","selector":"button{{Times(":not(*", n)}}{{Times(")", n)}}"}"""),
                "typed" => Line.Request("type", $$"""{"text":"{{new string('é', MiB / 2)}}{{new string('x', n - MiB)}}"}"""),
                "clipboard" => Line.Request("clipboard-set", $$"""{"text":"{{new string('x', n)}}"}"""),
                "batch" => Line.Request("batch", $$"""{"steps":[{{Times("""{"command":"ping"},""", n)[..^1]}}]}"""),
                "nodes" => Line.Request("snapshot", $$"""{"app":"*","max_nodes":{{n}}}"""),
                _ => Line.Request("wait-idle", $$"""{"timeout_ms":{{n}}}"""),
            };
        using var line = new Line(desktop);

        Assert.Equal("limit_exceeded", line.Send(Request(size + 1)).Read()["error.data.kind"].Text);
        Assert.Equal(atLimit, line.Send(Request(size)).Read()[field].Text);
    }

    [Fact]
    public void An_endless_line_is_refused_at_once_and_not_kept()
    {
        using var user = new Session();
        user.Ok("ping");
        using var line = new Line(user);
        byte[] chunk = Encoding.ASCII.GetBytes(new string('x', 33 * MiB));

        Assert.Equal("limit_exceeded", line.Send(chunk).Read()["error.data.kind"].Text);
        Enumerable.Range(0, 15).ToList().ForEach(_ => line.Send(chunk));

        Assert.Equal("pong", line.Send("", Line.Request("ping")).Read()["result.message"].Text);
        Assert.InRange(int.Parse(user.Shell($"awk '/VmHWM/ {{print $2}}' /proc/{user.DaemonPid}/status"), null), 1, 300_000);
    }

    [Fact]
    public void Connections_and_calls_in_flight_are_counted()
    {
        using var user = new Session();
        user.Ok("ping");
        var lines = Enumerable.Range(0, 255).Select(_ => user.Own(new Line(user))).ToList();
        Assert.All(lines, line => Assert.True(line.Call("ping")["result"].Exists));
        Eventually(() => Assert.True(user.Own(new Line(user)).Call("ping")["result"].Exists));
        user.Fails("limit_exceeded", "ping");

        var refused = lines[0].Send(Enumerable.Range(1, 65).Select(id => Line.Request("wait", """{"ms":600000}""", id))).Read();

        Assert.Equal((65, "limit_exceeded"), (refused["id"].Number, refused["error.data.kind"].Text));
        lines[0].Dispose();
        Eventually(() => user.Ok("ping"));
    }

    [Fact]
    public void Bad_bytes_nulls_and_notifications_get_the_right_answer()
    {
        using var line = new Line(desktop)
            .Send([.. "{\"id\":1,\"method\":\"p"u8, 0xff, .. "\"}\n"u8])
            .Send(
                """{"jsonrpc":"2.0","id":2,"method":"clipboard-set","params":{"text":"\ud800"}}""",
                """[{"jsonrpc":"2.0","id":3,"method":"ping"}]""",
                """{"jsonrpc":"2.0","id":4,"method":"click","params":{"selector":null}}""",
                """{"jsonrpc":"2.0","id":5,"method":"click","params":["1,1"]}""",
                """{"jsonrpc":"2.0","method":"ping"}""",
                """{"jsonrpc":"2.0","id":"six","method":"ping","params":null}"""
            );

        Assert.Equal(
            [":-32700", "2:-32602", ":-32600", "4:-32602", "5:-32602", "six:"],
            line.Finish().Select(reply => $"{reply["id"].Text}:{reply["error.code"].Text}")
        );
    }
}

/// <summary>A class of its own, so that other tests run during its minute.</summary>
public sealed class HoldLimitTests
{
    [Fact]
    public void A_held_key_and_button_are_released_after_a_minute_and_no_sooner()
    {
        using var desktop = new Desktop();
        var held = System.Diagnostics.Stopwatch.StartNew();
        desktop.Ok("key-down", "shift");
        desktop.Ok("mouse", "down");

        Thread.Sleep(TimeSpan.FromSeconds(55) - held.Elapsed);
        Assert.True(desktop.Down().Length == 2 || held.Elapsed.TotalSeconds > 60);
        Eventually(() => Assert.Empty(desktop.Down()), seconds: 30);
    }
}
