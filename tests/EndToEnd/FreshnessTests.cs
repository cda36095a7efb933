using System.Text.RegularExpressions;

namespace DeskCtl.EndToEnd;

/// <summary>Whatever the daemon remembers or skips, against a read that does neither, after changes in a seeded random order.</summary>
public sealed partial class FreshnessTests
{
    private readonly Random chance = new(7);

    [Theory]
    [InlineData("openbox")]
    [InlineData("xfwm4")]
    [InlineData("i3")]
    [InlineData("none")]
    public void The_window_list_is_what_the_X_server_has(string manager)
    {
        using var desktop = Desktop.Managed(manager, "for_window [title=\".\"] floating enable");
        Array.ForEach(["Logo1", "Logo2"], title => desktop.Ok("launch", "--wait", "xlogo", "--", "-title", title));
        string[] ids = desktop.Tool("xdotool", "search", "--name", "^Logo").Split('\n')[..^1];

        // The witnesses make no window of their own, which would count as a change.
        string Witnessed() =>
            Sorted(
                ids.Select(id => desktop.Tool("xwininfo", "-id", id))
                    .Where(info => info.Contains("IsViewable", StringComparison.Ordinal))
                    .Select(info => string.Join(' ', Facts().Matches(info).Select(match => match.Groups[1].Value)))
            );
        string Listed() =>
            Sorted(
                desktop
                    .Ok("list-windows")["windows"]
                    .Where(window => !window["minimized"].Flag && window["title"].Text.StartsWith("Logo", StringComparison.Ordinal))
                    .Select(window =>
                        $"{window["title"].Text} {window["x"].Text} {window["y"].Text} {window["width"].Text} {window["height"].Text}"
                    )
            );
        string Focus() => desktop.Tool("xdotool", "getwindowfocus", "getwindowname").Trim();

        HashSet<string> seen = [];
        foreach (string change in Shuffled(5, "move", "size", "name", "map"))
        {
            string id = ids[chance.Next(ids.Length)];
            desktop.Shell(
                change switch
                {
                    "move" => $"xdotool windowmove {id} {chance.Next(50, 500)} {chance.Next(50, 500)}",
                    "size" => $"xdotool windowsize {id} {chance.Next(100, 400)} {chance.Next(100, 400)}",
                    "name" => $"xprop -id {id} -f WM_NAME 8s -set WM_NAME Logo{chance.Next()}",
                    _ => $"xwininfo -id {id} | grep -q IsViewable && xdotool windowunmap --sync {id} || xdotool windowmap --sync {id}",
                }
            );
            seen.Add(Agree(Witnessed, Listed));
        }

        Assert.InRange(seen.Count, 6, 20);
        Array.ForEach(ids, id => desktop.Tool("xdotool", "windowmap", "--sync", id));
        foreach (string id in Shuffled(3, ids))
        {
            desktop.Tool("xdotool", "windowfocus", id);
            Agree(Focus, () => desktop.Ok("get", "active-window")["window.title"].Text);
        }
    }

    [Fact]
    public void A_sheet_shows_what_new_cell_objects_say()
    {
        using var desktop = new Desktop();
        File.Copy(Session.App("stock.fods"), desktop.File("stock.fods"));
        using var calc = desktop.Launch(["SAL_USE_VCLPLUGIN=gtk3"], ["soffice", "--norestore", "--nologo", "stock.fods"]);
        desktop.Ok("fill", "table_cell[name=D6]", "=IF(C1=\"\";\"\";C1)", "--timeout", "30");

        string Fetched() =>
            Sorted(
                desktop
                    .Ok("get", "table", "table", "--range", "A1:F12")["rows"]
                    .SelectMany(
                        (cells, row) => cells.Texts.Select((text, column) => text == "" ? null : $"{(char)('A' + column)}{row + 1}={text}")
                    )
            );
        string Shown() =>
            Sorted(
                desktop
                    .Ok("snapshot", "--app", "soffice")["tree"]
                    .Walk()
                    .Where(each => each["role"].Text == "table_cell" && each["value"].Text is not (null or ""))
                    .Select(cell => $"{cell["name"].Text}={cell["value"].Text}")
            );

        // A value that a formula copies, a cleared cell, a row put in and one taken out, an undo, a paste, and a fill.
        string[] changes =
        [
            "ctrl+Home Right Right 7 Return",
            "x Return",
            "Delete Down",
            "shift+space ctrl+KP_Add",
            "shift+space ctrl+KP_Subtract",
            "ctrl+z",
            "ctrl+x Right Right ctrl+v",
            "shift+Down shift+Down ctrl+d",
        ];
        HashSet<string> seen = [Agree(Fetched, Shown)];
        foreach (string keys in Shuffled(2, changes))
        {
            string[] walk = ["ctrl+Home", .. Enumerable.Repeat("Down", chance.Next(4)), .. Enumerable.Repeat("Right", chance.Next(2))];
            desktop.Tool(["xdotool", "key", .. walk, .. keys.Split(' ')]);
            seen.Add(Agree(Fetched, Shown));
        }

        Assert.InRange(seen.Count, 6, 17);

        // Another sheet has the same positions.
        desktop.Ok("menu", "Sheet > Duplicate Sheet");
        desktop.Ok("fill", "table_cell[name=F12]", "copy", "--timeout", "30");
        Assert.Contains("F12=copy", Agree(Fetched, Shown));
        desktop.Tool("xdotool", "key", "ctrl+Prior");
        Eventually(() => Assert.DoesNotContain("F12", Fetched()));
        Agree(Fetched, Shown);
    }

    [Theory]
    [InlineData("gtk3")]
    [InlineData("chromium")]
    [InlineData("firefox")]
    public void Sifting_a_long_list_leaves_out_only_what_is_out_of_view(string toolkit)
    {
        using var desktop = new Forms();
        using var app =
            toolkit == "gtk3" ? desktop.Launch(Session.Python, Session.App("rows.py"), toolkit) : desktop.Page(toolkit, "table.html");
        string table = desktop.Ok("find", "table", "--window", app.Id)["elements"][0].Ref;

        // A read of everything asks each row for itself.
        string Rows(params string[] options)
        {
            var tree = desktop.Ok(["snapshot", "--root", table, "--depth", "1", .. options])["tree"];
            var shown = tree["children"].Where(row => !row["states"].Texts.Contains("offscreen"));
            return $"{string.Join(' ', shown.Select(row => row.Ref))} of {(tree["children_count"].Exists ? tree["children_count"].Number : tree["children"].Count())}";
        }

        HashSet<string> seen = [];
        foreach (string direction in Shuffled(1, "down", "down", "down", "up"))
        {
            desktop.Ok("scroll", app.Id, "--direction", direction, "--amount", $"{chance.Next(2, 9)}");
            seen.Add(Agree(() => Rows("--all"), () => Rows()));
        }

        Assert.InRange(seen.Count, 2, 4);
    }

    [Fact]
    public void A_list_that_is_known_to_be_long_shows_its_rows_as_they_are_now()
    {
        using var desktop = new Forms();
        using var page = desktop.Page("chromium", "long_list.html");
        string Ref(string selector) => "@" + desktop.Ok("find", selector, "--window", page.Id)["elements"][0]["ref_id"].Text;
        string[] changes = ["Reverse", "Swap", "Replace", "Remove", "Stick", "Float"];
        var (table, count, buttons) = (
            Ref("table[name=Orders]"),
            Ref("text=Changes"),
            changes.ToDictionary(name => name, name => Ref($"text={name}"))
        );
        string Rows(params string[] options) =>
            string.Join(
                ' ',
                desktop
                    .Ok(["snapshot", "--root", table, "--depth", "1", .. options])["tree"]["children"]
                    .Where(row => !row["states"].Texts.Contains("offscreen"))
                    .Select(row => row.Ref)
            );

        HashSet<string> seen = [Rows()];
        foreach (var (done, change) in Shuffled(2, changes).Index())
        {
            desktop.Ok("click", buttons[change]);
            Eventually(() => Assert.Equal($"{done + 1}", desktop.Ok("get", "value", count)["value"].Text));

            // A read of everything lists the rows anew, so it comes second.
            string remembered = Rows();
            Assert.Equal(Rows("--all"), remembered);
            seen.Add(remembered);
        }

        Assert.InRange(seen.Count, 9, 13);
        Assert.InRange(desktop.Calls("snapshot", "--window", page.Id), 2200, 3700);
    }

    [Fact]
    public void A_search_of_a_table_that_is_known_to_be_long_finds_its_rows_as_they_are_now()
    {
        using var desktop = new Forms();
        using var page = desktop.Page("chromium", "table.html?rows=3001");
        string[] scope = ["--window", page.Id];
        int Found(int order) => desktop.Ok(["find", $"text=Order {order}", .. scope])["elements"].Count();

        // The second removal makes it too short to count as long.
        foreach (int order in new[] { 2, 1, 3 })
        {
            Assert.Equal((1, 1), (Found(order), Found(3001)));
            desktop.Ok(["click", $"table_row:has([name='Order {order}']) button[name=Remove]", "--timeout", "60", .. scope]);
            desktop.Ok(["wait", "element", "--selector", $"text=Order {order}", "--state", "detached", "--timeout", "60", .. scope]);
        }

        desktop.Ok(["click", "text=Close books", .. scope]);
        page.Saw("close", "");
    }

    /// <summary>The reading must equal the truth at its first try, once the truth is the same before it and after.</summary>
    private static string Agree(Func<string> truth, Func<string> reading)
    {
        var (before, read) = ("", "");
        Eventually(() =>
        {
            (before, read) = (truth(), reading());
            Assert.Equal(before, truth());
        });
        Assert.Equal(before, read);
        return read;
    }

    private static string Sorted(IEnumerable<string> parts) => string.Join(", ", parts.OfType<string>().Order(StringComparer.Ordinal));

    [GeneratedRegex(@"(?:Window id: \w+ ""|Absolute upper-left .: +|Width: +|Height: +)([\w-]+)")]
    private static partial Regex Facts();

    private string[] Shuffled(int times, params string[] items)
    {
        string[] all = [.. Enumerable.Repeat(items, times).SelectMany(each => each)];
        chance.Shuffle(all);
        return all;
    }
}
