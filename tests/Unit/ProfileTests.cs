using DeskCtl.Daemon.Backends.AtSpi;

namespace DeskCtl.UnitTests;

public sealed class ProfileTests
{
    [Theory]
    [InlineData("gtk", "3.24.49", typeof(Gtk3Profile), false)]
    [InlineData("GTK", "4.8.3", typeof(EarlyGtk4Profile), false)]
    [InlineData("GTK", "4.12.5", typeof(Gtk4Profile), true)]
    [InlineData("GTK", "4.14.1", typeof(Gtk4Profile), false)]
    [InlineData("GTK", "4.22.4", typeof(Gtk4Profile), false)]
    [InlineData("GTK", "4.24.1", typeof(Gtk4Profile), false)]
    [InlineData("GTK", "4.26.0", typeof(Gtk4Profile), true)]
    [InlineData("GTK", "5.0.0", typeof(ToolkitProfile), true)]
    [InlineData("Qt", "6.8.2", typeof(QtProfile), false)]
    [InlineData("Qt", "6.10.0", typeof(QtProfile), true)]
    [InlineData("Qt", "6.11.2", typeof(QtProfile), false)]
    [InlineData("Qt", "6.12.0", typeof(QtProfile), true)]
    [InlineData("Qt", "", typeof(ToolkitProfile), true)]
    [InlineData("AccessKit", "0.21.0", typeof(ToolkitProfile), true)]
    public void A_profile_is_chosen_by_name_and_version_and_is_cautious_with_what_is_untested(
        string toolkit,
        string version,
        Type expected,
        bool cautious
    )
    {
        var profile = ToolkitProfiles.For("app", toolkit, version);

        Assert.Equal((expected, cautious), (profile.GetType(), profile.IsCautious));
        Assert.Equal(expected == typeof(Gtk3Profile), profile.AnswersGetAll);
    }
}
