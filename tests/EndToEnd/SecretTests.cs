namespace DeskCtl.EndToEnd;

/// <summary>What may be a password reaches no reply, log or trace.</summary>
public sealed class SecretTests : IDisposable
{
    private const string Secret = "hunter2";

    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    public void An_entry_that_hides_its_text_is_secure(string toolkit)
    {
        var app = desktop.Launch(Session.Python, Session.App("hidden_text.py"), toolkit[3..]);
        desktop.Ok("trace", "start");

        string replies = Replies(
            ["snapshot"],
            ["find", "text_field"],
            ["get", "value", "text=Key"],
            ["get", "text", "window"],
            ["inspect", "text=Stars"],
            ["fill", "text=Key", Secret + "-new", "--diff"],
            ["fill", "text=Empty", Secret + "-first"],
            ["clear", "text=Empty"],
            ["type", "text=Empty", Secret + "-typed"],
            ["clear", "text=Empty"],
            ["type", Secret + "-bare"]
        );

        app.Saw("Key", [.. app.Values("Key").SkipLast(1), Secret + "-new"]);
        app.Holds("Empty", Secret + "-bare");
        Assert.DoesNotContain(Secret, replies + Records());
        Assert.Equal(["Key", "Stars", "Empty"], desktop.Ok("find", "[secure]")["elements"].Select(field => field["name"].Text));
        Assert.Equal("0000", desktop.Ok("get", "value", "text=Same")["value"].Text);
        desktop.Ok("check", "text=Show");
        Assert.Equal(Secret + "-new", desktop.Ok("get", "value", "text=Key")["value"].Text);
    }

    [Fact]
    public void Copied_text_is_left_out_of_a_trace_once_it_is_pasted_as_a_password()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("trace", "start");

        foreach (var (field, text) in new[] { ("Name", "Ada"), ("Password", Secret) })
        {
            desktop.Ok("clipboard", "set", text);
            desktop.Ok("focus", "text=" + field);
            desktop.Ok("press", "ctrl+v");
            form.Holds(field, text);
        }

        Assert.Equal(1, desktop.Ok("trace", "stop", "--out", "run.json")["withheld"].Number);
        Assert.Contains("Ada", File.ReadAllText(desktop.File("run.json")));
        Assert.DoesNotContain(Secret, File.ReadAllText(desktop.File("run.json")));
    }

    [Fact]
    public void Text_for_an_empty_GTK_4_entry_that_shows_it_is_still_replayed()
    {
        desktop.Open("gtk4");
        desktop.Ok("trace", "start");

        Assert.Equal("Ada", desktop.Ok("type", "text=Name", "Ada")["typed"].Text);
        desktop.Ok("clear", "text=Name");
        desktop.Ok("fill", "text=Name", "Bea");

        Assert.False(desktop.Ok("trace", "stop", "--out", "run.json")["withheld"].Exists);
    }

    [Fact]
    public void Arguments_addresses_and_expected_values_are_withheld()
    {
        desktop.Open("gtk3");
        desktop.Shell("touch notes.txt; mkdir bin; ln -s /bin/true bin/xdg-open");
        desktop.Env["PATH"] = desktop.File("bin") + ":" + desktop.Env["PATH"];
        desktop.Ok("fill", "text=Password", "other");
        desktop.Ok("trace", "start");

        desktop.Ok("launch", "true", "--", "--password=" + Secret, "--token", Secret, $"db://me:{Secret}@host", "--verbose", "notes.txt");
        desktop.Ok("open", $"https://me:{Secret}@127.0.0.1/");
        desktop.Fails("timeout", "wait", "element", "--selector", "text=Password", "--value", Secret, "--timeout", "0");
        desktop.Fails("selector_not_found", "click", $"text_field[value={Secret}]", "--timeout", "0");
        desktop.Ok("find", "--value", Secret);

        Assert.DoesNotContain(Secret, Records());
        Assert.Equal(
            ["--password=(withheld)", "--token", "(withheld)", "(withheld)", "--verbose", "notes.txt"],
            desktop.Audit().Last(line => line["command"].Text == "launch")["args.args"].Texts
        );
    }

    [Fact]
    public void A_saved_trace_keeps_a_programs_arguments_but_for_its_credentials()
    {
        desktop.Ok("trace", "start");
        desktop.Ok("launch", "true", "--", "--password=" + Secret, "--token", Secret, $"db://me:{Secret}@host", "--size", "9");

        Assert.Equal(1, desktop.Ok("trace", "stop", "--out", "run.json")["withheld"].Number);

        var step = Json.Parse(File.ReadAllText(desktop.File("run.json")))[0];
        Assert.Equal(["--password=", "--token", "", "db://me:@host", "--size", "9"], step["args.args"].Texts);
    }

    [Fact]
    public void A_paste_has_the_mark_that_keeps_it_out_of_a_clipboards_history()
    {
        desktop.Probe();

        // The probe takes no paste, so the text stays on offer for a while.
        var pasting = desktop.Start(desktop.Cli, "type", "--mode", "paste", Secret);

        Eventually(() => Assert.Equal("secret", desktop.Tool("xclip", "-o", "-selection", "clipboard", "-t", "x-kde-passwordManagerHint")));
        pasting.Finish();
    }

    private string Replies(params string[][] commands) => string.Concat(commands.Select(words => desktop.Ok(words).ToString()));

    /// <summary>All that the daemon has kept of the calls. It ends the trace.</summary>
    private string Records()
    {
        desktop.Ok("trace", "stop", "--out", "run.html");
        return desktop.Text("logs", "--last", "100") + desktop.Shell("cat run.html .local/state/deskctl/default/*");
    }
}
