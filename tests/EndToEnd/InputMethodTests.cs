namespace DeskCtl.EndToEnd;

/// <summary>With an input method on, text arrives as given, and the input method stays as it was.</summary>
[Trait(Beds.Needs, Beds.Debian13)]
public sealed class InputMethodTests : IDisposable
{
    private readonly Forms desktop = new();

    public void Dispose() => desktop.Dispose();

    [Theory]
    [InlineData("gtk3")]
    [InlineData("gtk4")]
    [InlineData("qt6")]
    public void Under_IBus_with_Hangul(string toolkit)
    {
        desktop.Start("ibus-daemon", "--panel=disable", "--emoji-extension=disable");
        Eventually(() => Assert.Equal("hangul\n", desktop.Shell("ibus engine hangul; ibus engine")), seconds: 60);
        desktop.AppVariables = ["GTK_IM_MODULE=ibus", "QT_IM_MODULE=ibus"];

        TypesAsGiven(toolkit, switchOn: () => desktop.Ok("press", "shift+space"));
    }

    [Fact]
    [Trait(Beds.Runs, Beds.WithAll)]
    public void Under_Fcitx_with_Hangul()
    {
        File.WriteAllText(
            Path.Join(Directory.CreateDirectory(desktop.File(".config/fcitx5")).FullName, "profile"),
            "[Groups/0]\nName=Default\nDefault Layout=us\nDefaultIM=hangul\n[Groups/0/Items/0]\nName=keyboard-us\n[Groups/0/Items/1]\nName=hangul\n"
        );
        desktop.Start("fcitx5", "--disable=wayland,waylandim");
        Eventually(() => desktop.Tool("fcitx5-remote", "--check"));
        desktop.AppVariables = ["GTK_IM_MODULE=fcitx"];

        TypesAsGiven("gtk3", switchOn: () => desktop.Ok("press", "ctrl+space"));
    }

    private void TypesAsGiven(string toolkit, Action switchOn)
    {
        var form = desktop.Open(toolkit);
        void Composes(string text)
        {
            desktop.Ok("keys", "press:g", "press:k", "press:space");
            form.Holds("Name", text + "하 ");
        }

        desktop.Ok("click", "text=Name");
        switchOn();
        Composes("");

        desktop.Ok("type", "hello world");
        form.Holds("Name", "하 hello world");
        Assert.True(desktop.Ok("fill", "text=Name", "again", "--via", "input")["verified"].Flag);
        form.Holds("Name", "again");

        Composes("again");
    }
}
