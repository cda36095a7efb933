using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

public sealed class QuietBatchTests : IDisposable
{
    private const string Steps = """
        [
          {"command": "check", "args": {"selector": "text=Gift"}},
          {"command": "check", "args": {"selector": "text=Gift"}},
          {"command": "click", "args": {"selector": "text=Show", "expect": "text=Details"}},
          {"command": "find", "args": {"selector": "text=Details"}},
          {"command": "wait-element", "args": {"selector": "text=Ready"}},
          {"command": "click", "args": {"selector": "text=Send"}},
          {"command": "click", "args": {"selector": "text=Nowhere", "timeout_ms": 0}},
          {"command": "uncheck", "args": {"selector": "text=Gift", "diff": true}},
          {"command": "click", "args": {"selector": "text=Send"}},
          {"command": "click", "args": {"selector": "text=Send"}}
        ]
        """;

    private readonly MemoryDaemon daemon = new();

    public QuietBatchTests() => daemon.Desktop.OpenForm("form");

    public void Dispose() => daemon.Dispose();

    [Fact]
    public void It_prints_notes_reads_failures_with_the_step_before_diffs_and_the_last_step()
    {
        var reply = (BatchReply)daemon.Run("batch", Steps, "--quiet", "--no-stop-on-error").Reply;

        Assert.Equal(["2.", "4.", "6.", "7.", "8.", "10.", "9"], FirstWords(reply));
        Assert.Equal(10, reply.Results.Count);
    }

    [Fact]
    public void It_prints_a_menus_items()
    {
        const string Listing = """[{"command": "menu", "args": {"path": "File", "list": true}}, {"command": "list-windows"}]""";

        Assert.Contains("Export", daemon.Run("batch", Listing, "--quiet").Reply.ToText());
    }

    [Fact]
    public void Without_it_every_step_is_printed() =>
        Assert.Equal(11, FirstWords(daemon.Run("batch", Steps, "--no-stop-on-error").Reply).Length);

    private static string[] FirstWords(Reply reply) =>
        [.. reply.ToText().Split('\n').Select(line => line.Split(' ')[0]).Where(word => word != "")];
}
