using DeskCtl.Daemon.Backends.AtSpi;
using DeskCtl.Daemon.Backends.Linux;
using DeskCtl.Daemon.Backends.Tesseract;
using Microsoft.Extensions.DependencyInjection;

namespace DeskCtl.Daemon.Backends;

/// <summary>Each platform has a class of this name, and a build has only one of them.</summary>
internal static class NativePlatform
{
    public static IServerTransport Transport { get; } = new UnixServer();

    /// <summary>Runs a part of a private desktop, if that is what these arguments of <c>deskctld</c> ask for.</summary>
    public static Task? RunHelper(string[] args) =>
        args is [AccessibilityStatus.Option, var sessionBus, var address] ? AccessibilityStatus.RunAsync(sessionBus, address) : null;

    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<ChildProcesses>()
            .AddSingleton<IPlatform, LinuxPlatform>()
            .AddSingleton<IPrograms, LinuxPrograms>()
            .AddSingleton<IPrivateDesktops, LinuxDesktops>()
            .AddSingleton<ITextEngine>(
                new TesseractEngine(
                    // A build with CMake, as Fedora's is, has the minor version in its name.
                    [
                        "libtesseract.so.5",
                        .. Enumerable.Range(0, 20).Reverse().Select(minor => $"libtesseract.so.5.{minor}"),
                        "libtesseract.so.4",
                    ],
                    language => SystemPackages.Cure("libtesseract5", $"tesseract-ocr-{language.Replace('_', '-')}")
                )
            );
}
