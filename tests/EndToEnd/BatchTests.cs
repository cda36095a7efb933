using System.Text;

namespace DeskCtl.EndToEnd;

public sealed class BatchTests(Forms desktop) : IClassFixture<Forms>
{
    [Fact]
    public void Steps_run_in_order_and_a_failure_stops_them_unless_told_not_to()
    {
        using var form = desktop.Open("gtk3");
        string steps = $$$"""
            [{"command":"fill","args":{"ref_id":"{{{desktop.Ok("find", "text=Name")["elements"][0].Ref}}}","text":"Ada"}},
             {"command":"click","args":{"selector":"text=Archive","timeout_ms":0}},
             {"command":"wait","args":{"ms":1}}, {"command":"press","args":{"combo":"end"}},
             {"command":"snapshot","args":{"interactive_only":true}}, {"command":"click","args":{"selector":"text=Send"}},
             {"command":"get value","args":{"selector":"text=Name"}}]
            """;

        var (stopped, whole) = (desktop.Fails("not_actionable", "batch", steps), desktop.Piped(steps, "batch", "-", "--no-stop-on-error"));

        Assert.Equal(
            (7, 1, 1, 2),
            (stopped["total"].Number, stopped["succeeded"].Number, stopped["failed"].Number, stopped["results"].Count())
        );
        Assert.Equal(("not_actionable", "no"), (whole["results"][1]["data.kind"].Text, whole["results"][1]["data.delivered"].Text));
        Assert.Equal("""{"command":"get-value","success":true,"data":{"value":"Ada"},"error":null}""", whole["results"][6].ToString());
        form.Saw("click", "Send");
    }

    [Theory]
    [InlineData]
    [InlineData("--stop-on-error")]
    public void What_follows_a_failed_focus_is_sent_to_no_app(params string[] options)
    {
        using var chat = desktop.Probe("Chat");
        const string Steps = """
            [{"command":"ping"}, {"command":"focus","args":{"selector":"title=Bank"}},
             {"command":"type","args":{"text":"hunter2"}}, {"command":"press","args":{"key":"enter"}}]
            """;

        var outcome = desktop.Run([desktop.Cli, "batch", Steps, .. options]);

        Assert.Equal(1, outcome.Exit);
        Assert.EndsWith("1 of 4 succeeded, 2 not run\n", outcome.Out);
        Assert.StartsWith("error: Step 2 of 4 failed", outcome.Error);
        desktop.Ok("press", "f1");
        chat.Saw("down", "F1");
    }

    [Theory]
    [InlineData("utf-8", true)]
    [InlineData("utf-16", true)]
    [InlineData("utf-16", false)]
    [InlineData("utf-16BE", true)]
    public void A_batch_or_config_file_reads_the_same_however_it_was_saved(string name, bool mark)
    {
        var encoding = Encoding.GetEncoding(name);
        byte[] Saved(string text) => [.. mark ? encoding.Preamble : [], .. encoding.GetBytes(text)];
        File.WriteAllBytes(
            desktop.File("steps.json"),
            Saved("// Note\r\n[\r\n{\"command\": \"clipboard set\", /* é */ \"args\": {\"text\": \"é😀//\",},},\r\n]\r\n")
        );
        using var user = new Session();
        File.WriteAllBytes(
            Path.Join(Directory.CreateDirectory(user.File(".config/deskctl")).FullName, "config.json"),
            Saved("// Note\r\n{\"policy\": {\"deny_apps\": [\"é😀\",],},}\r\n")
        );
        desktop.Ok("clipboard", "clear");

        desktop.Ok("batch", "--file", "steps.json");

        Assert.Equal("é😀//", desktop.Ok("clipboard", "get")["text"].Text);
        Assert.Contains("policy.deny_apps = é😀", user.Text("config"));
    }

    [Theory]
    [InlineData("""{"command": "clik"}""", "Line 3, step 2: There is no method \"clik\"")]
    [InlineData("""{"command": "click"}""", "Line 3, step 2: click needs selector")]
    [InlineData("""{"command": "ping", "arg": {}}""", "Line 3, step 2: \"arg\" is out of place")]
    [InlineData("""{"command" "ping"}""", "Line 3, step 2: ")]
    [InlineData("""{"command": "batch", "args": {"steps": []}}""", "Line 3, step 2: A batch cannot hold batch")]
    public void A_broken_batch_names_the_line_the_step_and_the_cause_and_runs_nothing(string second, string complaint)
    {
        desktop.Ok("clipboard", "set", "before");

        var outcome = desktop.Run([Session.Program, "batch", "-"], "[\n" + """{"command": "clipboard-clear"},""" + $"\n{second}\n]");

        Assert.StartsWith("error: " + complaint, outcome.Error);
        Assert.Equal("before", desktop.Ok("clipboard", "get")["text"].Text);
    }

    [Fact]
    public void A_trace_replays_by_selector_on_a_fresh_start_of_the_app()
    {
        desktop.Ok("trace", "start");
        var form = desktop.Open("gtk3");
        string Ref(string name) => desktop.Ok("find", "text=" + name)["elements"][0].Ref;
        desktop.Ok("fill", Ref("Name"), "Ada", "--app", $"pid={form.Pid}");
        desktop.Ok("fill", Ref("Password"), "hunter2");
        desktop.Fails("not_actionable", "click", Ref("Archive"), "--timeout", "0");
        desktop.Ok("click", Ref("Confirm"));
        desktop.Ok("wait", "window", "--selector", "title=Confirm order");
        desktop.Ok("click", Ref("Yes"));
        desktop.Ok("close", form.Id);
        desktop.Fails("io_error", "trace", "stop", "--out", "/sys/steps.json");
        Assert.Equal(1, desktop.Ok("trace", "stop", "--out", "recorded.json")["withheld"].Number);
        Eventually(() => Assert.False(Session.IsAlive(form.Pid)));
        File.Delete(form.Record);
        desktop.Env["RECORD"] = form.Record;
        desktop.Env["GDK_SCALE"] = "";

        Assert.Equal(0, desktop.Ok("batch", "--file", "recorded.json")["failed"].Number);

        form.Saw("Name", "Ada");
        form.Saw("dialog", "Yes");
        form.Saw("closed", "");
        Assert.DoesNotMatch(@"hunter2|@e\d|win\d|pid=", File.ReadAllText(desktop.File("recorded.json")));
    }

    [Fact]
    public void A_trace_page_shows_steps_and_pictures_in_a_browser_and_an_apps_text_stays_text()
    {
        const string Markup = "</pre><button>Injected</button><script>document.title='Run'</script>";
        using (desktop.Open("gtk3"))
        {
            desktop.Ok("trace", "start");
            desktop.Ok("fill", "text=Name", Markup);
            desktop.Ok("type", "text=Password", "hunter2");
            desktop.Ok("press", "ж");
            desktop.Fails("selector_not_found", "click", "text=Nothing", "--timeout", "0");
            desktop.Ok("trace", "stop", "--out", "run.html");
        }

        using var browser = desktop.Launch([.. Browser.Command(desktop, "chromium"), "file://" + desktop.File("run.html")]);
        desktop.Ok("wait", "text", "4 steps, 1 failed");

        Assert.Contains(Markup, desktop.Ok("get", "text", "web_area")["text"].Text);
        Assert.Equal(
            (0, "deskctl trace"),
            (desktop.Ok("find", "button[name=Injected]")["count"].Number, desktop.Ok("get", "name", "web_area")["name"].Text)
        );
        Assert.Equal(4, desktop.Ok("find", "heading[name*=took]")["count"].Number);
        Assert.Equal(8, desktop.Ok("find", "image[name^='The screen']")["count"].Number);
        Eventually(() =>
            Assert.InRange(desktop.Ok("get", "bounds", "image[name^='The screen']:nth(1)")["bounds.height"].Number, 200, 1000)
        );
        Assert.DoesNotMatch("hunter2|ж", File.ReadAllText(desktop.File("run.html")));
    }

    [Fact]
    public void Its_diff_is_what_all_the_steps_changed_together()
    {
        using var form = desktop.Open("gtk3");

        string said = desktop.Text(
            "batch",
            "--diff",
            """
            [{"command": "fill", "args": {"selector": "text=Name", "text": "Ada"}},
             {"command": "check", "args": {"selector": "text=Gift wrap"}},
             {"command": "uncheck", "args": {"selector": "text=Gift wrap"}},
             {"command": "click", "args": {"selector": "text=Send"}}]
            """
        );

        string changes = string.Join('\n', said.Split('\n').Where(line => line.StartsWith('~')));
        Assert.Matches("(?s)text_field \"Name\".*\"Ada\".*static_text \"Sent for Ada\"", changes);
        Assert.DoesNotContain("checked", changes);
    }
}
