namespace DeskCtl.EndToEnd;

public sealed class PolicyTests : IDisposable
{
    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("""{"deny_apps": ["OrderForm"]}""")]
    [InlineData("""{"allow_apps": ["prob*"]}""")]
    public void A_barred_app_is_out_of_reach_on_every_route(string policy)
    {
        var (probe, form) = (desktop.Probe(), desktop.Open("gtk3"));
        desktop.Ok("move-window", probe.Id, "950", "600");
        desktop.Ok("move-window", form.Id, "50", "50");
        string send = desktop.Ok("get", "bounds", "text=Send")["bounds"].Centre;
        desktop.Ok("hover", send);
        Assert.Contains("Unlock", desktop.Ok("ocr")["text"].Text);
        desktop.Configure(policy);

        string[][] routes =
        [
            ["click", "text=Send"],
            ["click", send],
            ["click", form.Id],
            ["mouse", "down"],
            ["mouse", "scroll", "1"],
            ["drag", probe.Id, send],
            ["type", "x"],
            ["type", "x", "--mode", "paste"],
            ["press", "a"],
            ["key-down", "a"],
            ["fill", "text=Name", "x", "--via", "accessibility"],
            ["close", form.Id],
            ["minimize", form.Id],
            ["move-window", form.Id, "9", "9"],
            ["quit", "--app", "orderform", "--force"],
            ["snapshot", "--app", "orderform"],
            ["get", "text", form.Id],
            ["inspect", send],
            ["wait", "text", "Send"],
            ["dbus", "list", "--app", "orderform"],
            ["screenshot", "--window", form.Id],
            ["ocr", "--app", "orderform"],
            ["click", "ocr=Send"],
            ["launch", "orderform"],
        ];
        Assert.All(routes, route => Assert.True(desktop.Fails("denied", route)["delivered"].Text is null or "no"));

        Assert.Equal(
            "denied",
            desktop.Fails("denied", "batch", """[{"command":"click","args":{"selector":"text=Send"}}]""")["results"][0]["data.kind"].Text
        );
        Assert.DoesNotContain(
            "Unlock",
            desktop.Text("ocr")
                + desktop.Text("snapshot")
                + desktop.Text("snapshot", "--app", "*")
                + desktop.Text("screenshot", "--annotate")
        );
        desktop.Ok("move-window", probe.Id, "100", "100");
        desktop.Ok("click", probe.Id);
        desktop.Fails("denied", "ocr", "--window", form.Id);
        probe.Saw("press", "1 300,250");
        Assert.False(File.Exists(form.Record));
    }

    [Fact]
    public void A_region_confines_points_elements_and_pictures()
    {
        var form = desktop.Open("gtk3");
        desktop.Ok("move-window", form.Id, "50", "50");
        string send = desktop.Ok("get", "bounds", "text=Send")["bounds"].Centre;
        desktop.Configure("""{"region": {"x": 0, "y": 0, "width": 700, "height": 170}}""");

        desktop.Fails("denied", "click", send);
        desktop.Fails("denied", "click", "text=Send", "--via", "accessibility");
        desktop.Fails("denied", "screenshot", "--region", "800,800,50,50");
        desktop.Ok("fill", "text=Name", "Ada");

        Assert.Matches(@"\AName[^U]*\z", desktop.Ok("ocr", "--window", form.Id)["text"].Text);
        form.Saw("Name", "Ada");
        form.SawNo("click", before: "Name");
    }

    [Fact]
    public void Read_only_allows_looking_and_background_only_allows_asking()
    {
        var form = desktop.Open("gtk3");
        desktop.Configure("""{"read_only": true}""");
        string[][] actions =
        [
            ["click", "text=Send"],
            ["clipboard", "set", "x"],
            ["launch", "xlogo"],
            ["screenshot", "--window", form.Id, "--raise"],
            ["desktop", "view"],
        ];
        Assert.All(actions, action => desktop.Fails("denied", action));
        Assert.Equal(
            1,
            desktop.Fails("denied", "batch", """[{"command":"snapshot"},{"command":"press","args":{"key":"a"}}]""")["succeeded"].Number
        );

        desktop.Configure("""{"background_only": true}""");
        string[][] inputs =
        [
            ["press", "a"],
            ["click", "300,300"],
            ["focus", "text=Notes"],
            ["click", "text=Send", "--via", "input"],
            ["workspace", "switch", "1"],
        ];
        Assert.All(inputs, input => Assert.Equal("background_only", desktop.Fails("denied", input)["reason"].Text));
        Assert.Equal("accessibility", desktop.Ok("click", "text=Unlock")["via"].Text);
        form.Saw("click", "Unlock");
    }

    [Fact]
    public void Only_the_listed_programs_are_launched()
    {
        desktop.Configure("""{"allow_launch": ["xlogo"]}""");
        desktop.Ok("launch", "--wait", "xlogo");
        Assert.All(new[] { new[] { "launch", "./xlogo" }, ["launch", "sh"], ["open", "."] }, words => desktop.Fails("denied", words));

        desktop.Configure("""{"allow_launch": false}""");
        desktop.Fails("denied", "launch", "xlogo");
    }

    [Fact]
    public void The_approver_is_given_each_action_and_has_the_last_word()
    {
        var probe = desktop.Probe();
        desktop.Configure($$"""{"approve": ["sh", "-c", "tee -a {{desktop.File("asked")}} | grep -q f5 || { echo only f5; exit 1; }"]}""");

        desktop.Ok("press", "f5");
        Assert.Equal("only f5", desktop.Fails("denied", "press", "f6")["detail"].Text);
        desktop.Ok("list-windows");

        Assert.Equal(["f5", "f6"], File.ReadLines(desktop.File("asked")).Select(line => Json.Parse(line)["args.key"].Text));
        desktop.Configure("""{"approve": "no-such-program"}""");
        desktop.Fails("denied", "press", "f5");
        probe.Saw("down", "F5");
    }

    [Fact]
    public void A_broken_config_stops_the_daemon_with_its_place_and_config_shows_a_good_one()
    {
        desktop.Configure("{\n// A slip.\n\"read_onyl\": true}");
        string complaint = desktop.Run([Session.Program, "list-windows"]).Error;
        Assert.Matches("config.json, line 3: \"read_onyl\".*\nhint: Did you mean `read_only`", complaint);
        Assert.False(desktop.Ok("daemon", "status")["running"].Flag);

        desktop.Configure("{\n\"read_only\": true,\n}");
        Assert.Matches(@"policy.read_only = true \(.*config.json:2\)", desktop.Text("config"));
    }

    [Fact]
    public void The_audit_log_has_each_action_without_its_text_and_is_rotated()
    {
        desktop.Open("gtk3");
        string file = desktop.File(".local/state/deskctl/default/audit.jsonl");
        File.AppendAllText(file, new string('x', 9 << 20));
        desktop.Ok("fill", "text=Name", "secret");
        desktop.Ok(
            "batch",
            """[{"command":"type","args":{"text":"secret"}},{"command":"snapshot"},{"command":"clipboard-set","args":{"text":"secret"}}]"""
        );
        desktop.Ok("keys", "press:ж", "press:ctrl+a");
        desktop.Fails("no_effect", "fill", "text=Digits", "secret");

        Assert.Equal(
            ["fill ok", "type ok", "clipboard-set ok", "keys ok", "fill no_effect"],
            desktop.Audit().Select(line => $"{line["command"].Text} {line["outcome"].Text}")
        );
        Assert.Equal(("text=Name", "Orderform"), (desktop.Audit()[0]["args.selector"].Text, desktop.Audit()[0]["app"].Text));
        Assert.DoesNotMatch("secret|ж", File.ReadAllText(file));
        Assert.Contains("ctrl+a", File.ReadAllText(file));
        Assert.Contains("launch", File.ReadAllText(file + ".1"));
    }

    [Fact]
    public void A_denied_apps_titles_show_nowhere()
    {
        var form = desktop.Launch(Session.Python, Session.App("form_gtk.py"), "3", "Secret plans");
        desktop.Configure("""{"deny_apps": ["orderform"]}""");
        string[][] looks =
        [
            ["list-windows"],
            ["list-windows", "--app", "orderform"],
            ["get-active-window"],
            ["get-title", form.Id],
            ["get", "name", form.Id],
            ["snapshot"],
            ["screenshot", "--annotate"],
            ["wait", "window", "--selector", form.Id],
            ["focus", "Nowhere"],
            ["close", form.Id],
            ["logs"],
        ];

        Assert.All(looks, look => Assert.DoesNotContain("Secret", desktop.Run([desktop.Cli, "--json", .. look]).Out));

        Assert.Equal("(withheld)", desktop.Ok("list-windows")["windows"][0]["title"].Text);
        Assert.False(desktop.Ok("is", "exists", "title*=Secret")["result"].Flag);
    }

    [Theory]
    [InlineData("vault", "org.example.Safe")]
    [InlineData("vault", "org.example.Wrapped")]
    [InlineData("vault", "./alias")]
    [InlineData("org.example.Safe", "./vault")]
    public void A_denied_app_is_not_started_under_another_of_its_names(string denied, string started)
    {
        string entries = Directory.CreateDirectory(desktop.File(".local/share/applications")).FullName;
        desktop.Shell("printf '#!/bin/sh\\ntouch \"$HOME/ran\"\\n' >vault; chmod +x vault; ln -s vault alias");
        foreach (var (id, prefix) in new[] { ("Safe", ""), ("Wrapped", "env A=1 ") })
        {
            File.WriteAllText(
                Path.Join(entries, $"org.example.{id}.desktop"),
                $"[Desktop Entry]\nType=Application\nName={id}\nExec={prefix}{desktop.File("vault")} %f\n"
            );
        }

        desktop.Configure($$"""{"deny_apps": ["{{denied}}"]}""");
        Assert.Equal("deny_apps", desktop.Fails("denied", "launch", started)["reason"].Text);
        Assert.False(Path.Exists(desktop.File("ran")));

        desktop.Configure("{}");
        desktop.Ok("launch", started);
        Eventually(() => Assert.True(Path.Exists(desktop.File("ran"))));
    }
}
