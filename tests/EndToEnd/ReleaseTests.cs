namespace DeskCtl.EndToEnd;

/// <summary>What was written against a release, or stored with it, works with today's build. The samples are in <c>tests/released</c>.</summary>
public sealed class ReleaseTests
{
    /// <summary>These differ from run to run or are for people to read, so only their type is held.</summary>
    private static readonly string[] Varying =
    [
        "error",
        "hint",
        "message",
        "pid",
        "native_role",
        "ref_id",
        "elapsed_ms",
        "screenshot",
        "x",
        "y",
        "width",
        "height",
        "width_mm",
        "height_mm",
    ];

    /// <summary>What CHANGELOG.md lists under the changed defaults, with today's value.</summary>
    private static readonly Dictionary<string, string> Changed = new() { ["""["check","text=Gift wrap"].data.via"""] = "\"input\"" };

    [Fact]
    public void Each_recorded_reply_is_still_given()
    {
        using var desktop = new Forms();
        desktop.Open("gtk3");

        foreach (var recorded in File.ReadLines(Sample("replies.jsonl")).Select(Json.Parse))
        {
            var outcome = desktop.Run([desktop.Cli, "--json", .. recorded["args"].Texts]);

            Assert.True(recorded["exit"].Number == outcome.Exit, $"{recorded["args"]}: {outcome}");
            Includes(recorded["reply"], Json.Parse(outcome.Out), recorded["args"].ToString());
        }
    }

    [Theory]
    [InlineData("batch.json")]
    [InlineData("trace.json")]
    public void A_stored_batch_or_trace_runs_whole(string file)
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");

        Assert.Equal(0, desktop.Ok("batch", "--file", Sample(file))["failed"].Number);

        form.Holds("Name", "Bö");
        form.Saw("Colour", "Blue");
        form.Saw("click", "Send");
    }

    [Fact]
    public void A_stored_config_binds_and_a_stored_audit_log_is_continued()
    {
        using var desktop = new Forms();
        var form = desktop.Open("gtk3");
        desktop.Ok("daemon", "stop");
        desktop.Shell($"install -D '{Sample("config.json")}' .config/deskctl/config.json");
        File.Copy(Sample("audit.jsonl"), desktop.File(".local/state/deskctl/default/audit.jsonl"), overwrite: true);
        string[] stored = [.. desktop.Audit().Select(line => line.ToString())];

        desktop.Ok("click", "text=Send");
        Assert.Equal("allow_launch", desktop.Fails("denied", "launch", "galculator")["reason"].Text);

        form.Saw("click", "Send");
        Assert.Equal(stored, desktop.Audit().SkipLast(2).Select(line => line.ToString()));
        Assert.Equal(["1 ok", "1 denied"], desktop.Audit().TakeLast(2).Select(line => $"{line["v"].Text} {line["outcome"].Text}"));
    }

    private static string Sample(string name) => Path.Join(Session.Root, "tests/released/0.2.0", name);

    /// <summary>Today's reply may have more fields, but no fewer and no other.</summary>
    private static void Includes(Json recorded, Json today, string where, bool varies = false)
    {
        string text = Changed.GetValueOrDefault(where) ?? recorded.ToString();
        if (where.EndsWith(".states", StringComparison.Ordinal))
        {
            // The window manager takes the focus for a moment at each click.
            Assert.Equal(recorded.Texts.Except(["focused"]), today.Texts.Except(["focused"]));
        }
        else if (text[0] == '{')
        {
            Assert.True(today.Exists, $"{where} is gone");
            Array.ForEach(recorded.Keys, key => Includes(recorded[key], today[key], $"{where}.{key}", Varying.Contains(key)));
        }
        else if (text[0] == '[')
        {
            Assert.True(recorded.Count() == today.Count(), $"{where} was {recorded} and is {today}");
            recorded.Zip(today).ToList().ForEach(pair => Includes(pair.First, pair.Second, where));
        }
        else
        {
            bool alike = varies && today.Exists && (text[0] == '"') == (today.ToString()[0] == '"');
            Assert.True(alike || text == today.ToString(), $"{where} was {recorded} and is {today}");
        }
    }
}
