namespace DeskCtl.EndToEnd;

/// <summary>The dialogs that a browser shows on a page's behalf.</summary>
public sealed class PromptTests
{
    [Theory]
    [InlineData("chromium")]
    [InlineData("firefox")]
    public void A_pages_question_is_read_accepted_and_dismissed(string toolkit)
    {
        using var desktop = new Forms();
        var page = desktop.Page(toolkit, "prompt.html");

        desktop.Ok("click", "text=Delete");
        Assert.Contains("Delete the order?", desktop.Text("dialog", "show", "--timeout", "15"));
        desktop.Ok("dialog", "accept");
        page.Saw("answer", "true");

        desktop.Ok("click", "text=Delete");
        desktop.Ok("dialog", "dismiss");
        page.Saw("answer", "true", "false");

        desktop.Ok("click", "text=Delete");
        desktop.Ok("click", "text=OK", "--via", "input");
        page.Saw("answer", "true", "false", "true");
    }

    [Fact]
    public void Firefox_survives_being_read_while_modal_dialogs_take_its_page_out_of_the_tree()
    {
        using var desktop = new Forms();
        var form = desktop.Open("firefox");
        desktop.Start("/bin/bash", "-c", $"while deskctl snapshot --app pid={form.Pid} >/dev/null; do :; done");

        for (int round = 0; round < 25; round++)
        {
            desktop.Ok("click", "text=Confirm");
            desktop.Ok("dialog", "dismiss");
        }

        form.Saw("dialog", [.. Enumerable.Repeat("No", 25)]);
    }
}
