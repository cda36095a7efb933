using System.Text.Json;
using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

/// <summary>The model is a script on loopback; the app is real.</summary>
public sealed partial class AgentTests : IDisposable
{
    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("openai")]
    [InlineData("anthropic")]
    [InlineData("ollama")]
    public void The_model_sees_each_result_and_drives_the_app(string provider)
    {
        var form = desktop.Open("gtk3");
        int turn = 0;
        using var model = new ModelServer(request =>
            turn++ switch
            {
                0 => Calls(request, "snapshot", """{"app":"orderform"}"""),
                1 => Calls(
                    request,
                    "fill",
                    $$"""{"selector":"{{NameRef().Match(request.Body.ToString()).Groups[1].Value}}","text":"Ada"}"""
                ),
                2 => Calls(request, "click", """{"selector":"text=Sned","timeout_ms":0}"""),
                3 => Calls(request, "click", """{"selector":"text=Send"}"""),
                4 => Calls(request, "screenshot", "{}"),
                _ => ModelServer.Says(request, "Sent."),
            }
        );
        model.Serve(desktop, provider + "/scripted", "key");

        var reply = desktop.Ok("agent", "Send the form as Ada");

        form.Saw("Name", "Ada");
        form.Saw("click", "Send");
        Assert.Equal("Sent.", reply["answer"].Text);
        Assert.InRange(reply["bytes_read"].Number, 500, 5000);
        Assert.Equal([true, true, false, true, true], reply["steps"].Select(step => step["success"].Flag));
        Assert.Matches("selector_not_found.*Sent for Ada.*iVBORw0KGgo", model.Requests.Last().Body["messages"].ToString());
        Assert.Contains("\"fill\"", model.Requests.First().Body["tools"].ToString());
    }

    [Fact]
    public void Steps_and_policy_bound_it()
    {
        var form = desktop.Open("gtk3");
        using var model = new ModelServer(request =>
            Calls(request, "batch", """{"steps":[{"command":"click","args":{"selector":"text=Send"}}]}""")
        );
        model.Serve(desktop, "openai/stubborn", "key");

        desktop.Fails("limit_exceeded", "agent", "Click", "--max-steps", "2");
        desktop.Configure("""{"read_only": true}""");
        desktop.Fails("limit_exceeded", "agent", "Click", "--max-steps", "2");

        form.Saw("click", "Send", "Send");
        Assert.Contains("(denied)", model.Requests.Last().Body.ToString());
    }

    [Fact]
    public void The_manuals_own_tool_loop_works()
    {
        var form = desktop.Open("gtk3");
        using var model = new ModelServer(request =>
            request.Body["messages"].Count() == 1
                ? Calls(request, "fill", """{"selector":"text=Name","text":"Ada"}""")
                : ModelServer.Says(request, "Filled.")
        );
        model.Serve(desktop, "", "key");

        Assert.Equal("Filled.\n", desktop.Tool(Session.Python, Path.Join(Session.Root, "docs/tool_loop.py"), "scripted", "Fill it in"));

        form.Saw("Name", "Ada");
    }

    [Theory]
    [InlineData("openai")]
    [InlineData("anthropic")]
    public void Words_that_are_also_the_key_are_typed_as_they_are(string provider)
    {
        var form = desktop.Open("gtk3");
        int turn = 0;
        using var model = new ModelServer(request =>
            turn++ == 0
                ? Calls(request, "fill", """{"selector":"text=Name","text":"Ask me anything"}""")
                : ModelServer.Says(request, "Ask me anything")
        );
        model.Serve(desktop, provider + "/scripted", "anything");

        Assert.Equal("Ask me anything", desktop.Ok("agent", "Fill it in")["answer"].Text);

        form.Holds("Name", "Ask me anything");
    }

    private static ModelAnswer Calls(ModelRequest request, string tool, string arguments) =>
        new(
            request.Path switch
            {
                "/v1/messages" =>
                    $$"""{"content":[{"type":"tool_use","id":"t1","name":"{{tool}}","input":{{arguments}}}],"stop_reason":"tool_use"}""",
                "/api/chat" =>
                    $$$"""{"message":{"role":"assistant","content":"","tool_calls":[{"function":{"name":"{{{tool}}}","arguments":{{{arguments}}} }}]},"done":true}""",
                _ =>
                    $$$"""{"choices":[{"message":{"content":null,"tool_calls":[{"id":"t1","type":"function","function":{"name":"{{{tool}}}","arguments":{{{JsonSerializer.Serialize(arguments)}}} }}]}}]}""",
            }
        );

    [GeneratedRegex(@"text_field \S+Name\S+ (@e\d+)")]
    private static partial Regex NameRef();
}
