using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>The document portal and GVfs mount file systems in the runtime folder, which stay if they are ended abruptly.</summary>
internal static class FuseMounts
{
    /// <summary>One that cannot be unmounted is left for the removal of the folder to report.</summary>
    public static async Task UnmountAsync(ChildProcesses children, DesktopRecord record, TimeSpan timeout)
    {
        var environment = LaunchEnvironment.For(record, Variables.Current());
        if (LinuxPrograms.Locate("fusermount3", "/", environment) is not { } program)
        {
            return;
        }

        foreach (string place in ProcFs.MountPoints().Where(place => place.StartsWith(record.Folder + "/", StringComparison.Ordinal)))
        {
            string[] argv = [program, "-u", "-z", place];
            var (_, exit) = children.Start(program, argv, environment, "/", [Spawner.Nothing, Spawner.Nothing, Spawner.Nothing]);
            await ChangeSignal.WaitAsync(exit, timeout, CancellationToken.None);
        }
    }
}
