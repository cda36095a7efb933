using System.Reflection;
using System.Text.RegularExpressions;
using DeskCtl.Client.Help;
using DeskCtl.Client.Parsing;
using DeskCtl.Daemon.Calls;
using DeskCtl.Daemon.Hosting;
using Microsoft.Extensions.DependencyInjection;

namespace DeskCtl.UnitTests;

public sealed partial class StructureTests
{
    private static readonly string Root = Path.GetFullPath(Path.Join(AppContext.BaseDirectory, "../../../.."));

    [Theory]
    [InlineData(@"DeskCtl\.(Client|Daemon)", "^(Client|Daemon)/")]
    [InlineData(@"DeskCtl\.Daemon", "^Daemon/")]
    [InlineData(@"System\.CommandLine", "^Client/Parsing/")]
    [InlineData(@"using StreamJsonRpc|DeskCtl\.Daemon\.Hosting", "^Daemon/(Hosting/|Program)")]
    [InlineData(@"Platform\.(X11|AtSpi|DBus|Linux|Win32)", "^Daemon/Platform/.+/")]
    [InlineData(@"OperatingSystem\.", "^(Daemon/Platform/|Protocol/|Client/Terminal)")]
    [InlineData(@"ModelContextProtocol", "^Daemon/Mcp/")]
    [InlineData(@"Tmds\.", "^Daemon/Platform/.+/")]
    [InlineData(@"(Gtk[34]|Gtk4Base|Qt|QtQuick|Browser|Chromium|Firefox|LibreOffice|Java)Profile", "^Daemon/Platform/AtSpi/Toolkits/")]
    [InlineData(@"LibraryImport|Transport\.Unix", "^(Daemon/Platform/.+/|Protocol/Transport/|Client/Terminal)")]
    [InlineData(@"using DeskCtl\.Daemon\.(?!Platform)", "^Daemon/(?!Platform/)")]
    [InlineData(@"Delivery\.(Sent|MayHaveSent)\(", "^Daemon/(Calls/Tracked|Input/Hands|Apps/Launcher)")]
    [InlineData(@"Verified = (?!false|Verified)|Evidence\(bool", "^Daemon/Calls/Evidence")]
    [InlineData(@"\bFiles\.Save\(", "^Daemon/(Policy/UserFiles|Capture/CaptureCache|Sessions/Handover|Platform/)")]
    public void A_dependency_stays_where_it_belongs(string mention, string allowed)
    {
        var users = Directory
            .EnumerateFiles(Path.Join(Root, "src"), "*.cs", SearchOption.AllDirectories)
            .Where(file => Regex.IsMatch(File.ReadAllText(file), mention))
            .Select(file => Path.GetRelativePath(Path.Join(Root, "src"), file))
            .ToList();

        Assert.NotEmpty(users);
        Assert.All(users, file => Assert.Matches(allowed, file));
    }

    [Fact]
    public void Every_command_is_listed_and_has_its_handler_and_serializers()
    {
        using var host = Services.Build(new("test", "/nonexistent/test.sock", ""), listener: null);
        var declared = typeof(Catalog).GetFields(BindingFlags.Public | BindingFlags.Static).Select(field => (Command)field.GetValue(null));

        Assert.Equal(declared.Select(command => command.Name).Order(), Catalog.All.Select(command => command.Name).Order());
        Assert.Equal(
            Catalog.All.Where(command => command.Venue != Venue.Client).Select(command => command.Name).Order(),
            host.Services.GetRequiredService<Router>().Routes.Commands.Select(command => command.Name).Order()
        );
        Assert.All(
            Catalog.All.SelectMany(command => new[] { command.RequestType, command.ReplyType }),
            type => Assert.NotNull(ProtocolJson.Default.GetTypeInfo(type))
        );
    }

    [Fact]
    public void Every_example_in_the_help_parses() =>
        Assert.All(
            Catalog.All,
            command =>
                Assert.Same(
                    command,
                    new CommandLine([.. ShellWord().Matches(HelpText.Example(command)).Skip(1).Select(word => word.Value.Trim('\''))])
                        .Bind()
                        .Command
                )
        );

    [Fact]
    public void The_version_is_that_of_the_build() => Assert.Equal(Product.Version, typeof(Product).Assembly.GetName().Version.ToString(3));

    [Theory]
    [InlineData("sdk/python/pyproject.toml")]
    [InlineData("sdk/typescript/package.json")]
    public void Each_SDK_has_the_products_version(string manifest) =>
        Assert.Contains($"\"{Product.Version}\"", File.ReadAllText(Path.Join(Root, manifest)));

    [Fact]
    public void The_command_reference_is_what_the_catalog_gives()
    {
        string page = Path.Join(Root, "docs/commands.md");
        if (Environment.GetEnvironmentVariable("UPDATE_DOCS") == "1")
        {
            File.WriteAllText(page, CommandReference.Markdown());
        }

        Assert.True(File.ReadAllText(page) == CommandReference.Markdown(), "docs/commands.md is stale; run UPDATE_DOCS=1 scripts/test");
    }

    [GeneratedRegex(@"'[^']*'|\S+")]
    private static partial Regex ShellWord();
}
