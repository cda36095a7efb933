using DeskCtl.Daemon.Backends.Tesseract;
using DeskCtl.Daemon.Backends.Win32;
using Microsoft.Extensions.DependencyInjection;

[assembly: System.Runtime.Versioning.SupportedOSPlatform("windows")]

namespace DeskCtl.Daemon.Backends;

/// <summary>Each platform has a class of this name, and a build has only one of them.</summary>
internal static class NativePlatform
{
    public static IServerTransport Transport { get; } = new PipeServer();

    public static Task? RunHelper(string[] _) => null;

    public static void AddTo(IServiceCollection services) =>
        services
            .AddSingleton<IPlatform, Win32Platform>()
            .AddSingleton<IPrograms, Win32Programs>()
            .AddSingleton<IPrivateDesktops, NoPrivateDesktops>()
            .AddSingleton<ITextEngine>(
                new TesseractEngine(
                    ["libtesseract-5.dll"],
                    language => $"Install Tesseract 5 with {language}.traineddata, put its folder on the PATH, and set TESSDATA_PREFIX."
                )
            );
}
