namespace DeskCtl.EndToEnd;

/// <summary>Dialogs are answered by what their buttons stand for, in any language.</summary>
public sealed class LanguageTests(Desktop desktop) : IClassFixture<Desktop>
{
    [Theory]
    [InlineData("gtk3", "de_DE", "Cancel", "Save")]
    [InlineData("gtk3", "ja_JP", "No", "Yes")]
    [InlineData("gtk3", "ru_RU", "Cancel", "Frobnicate")]
    [InlineData("qt6", "de_DE", "Cancel", "Save", "Discard")]
    [InlineData("qt6", "zh_CN", "No", "Yes")]
    public void The_accepting_button_is_pressed_though_the_default_declines(string toolkit, string locale, params string[] labels)
    {
        using var app = Ask(toolkit, locale, labels);
        Assert.DoesNotContain(labels[0], desktop.Ok("dialog", "show", "--timeout", "15")["buttons"].Texts);

        desktop.Ok("dialog", "accept");
        app.Saw("answer", labels[1]);
        desktop.Ok("dialog", "dismiss");

        app.Saw("answer", labels[1], labels[0]);
    }

    [Theory]
    [InlineData("Behalten", "Wegwerfen")]
    [InlineData("Cancel", "Behalten", "Wegwerfen")]
    [InlineData("Cancel")]
    public void Where_nothing_settles_which_button_accepts_none_is_pressed(params string[] labels)
    {
        using var app = Ask("gtk3", "de_DE", labels);
        string[] buttons = desktop.Ok("dialog", "show", "--timeout", "15")["buttons"].Texts;

        var refused = desktop.Fails("not_found", "dialog", "accept");

        Assert.All(buttons, button => Assert.Contains($"\"{button}\"", refused["hint"].Text));
        Assert.Equal("no", refused["delivered"].Text);
        Assert.Empty(app.Values("answer"));
    }

    [Theory]
    [InlineData("mousepad", "de_DE")]
    [InlineData("featherpad", "fr_FR")]
    public void A_file_is_saved_and_opened_through_a_translated_chooser(string editor, string locale)
    {
        using var app = desktop.Launch([$"LANG={locale}.UTF-8"], [editor]);
        File.WriteAllText(desktop.File("other.txt"), "Something else");
        desktop.Ok("type", "text_area", "Héllo", "--app", editor);

        desktop.Ok("press", "ctrl+s");
        Assert.NotEqual("Save", desktop.Ok("dialog", "choose-file", $"{editor}.txt")["button"].Text);
        Eventually(() => Assert.Equal("Héllo", desktop.Tool("cat", $"{editor}.txt").TrimEnd('\n')));

        desktop.Ok("press", "ctrl+o");
        desktop.Fails("not_found", "dialog", "choose-file", "missing.txt");
        desktop.Ok("dialog", "choose-file", "other.txt");
        desktop.Ok("wait", "element", "--selector", "text_area", "--value", "Something else");
    }

    private RecordingApp Ask(string toolkit, string locale, string[] labels) =>
        desktop.Launch([$"LANG={locale}.UTF-8"], [Session.Python, Session.App("question.py"), toolkit, .. labels]);
}
