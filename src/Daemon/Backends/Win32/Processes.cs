using Microsoft.Win32.SafeHandles;

namespace DeskCtl.Daemon.Backends.Win32;

internal static unsafe class Processes
{
    private const uint Query = 0x1000,
        Terminate = 1;
    private const int StillActive = 259;

    public static SafeProcessHandle Open(int pid, uint more = 0) => Kernel.OpenProcess(Query | more, 0, pid);

    public static string? PathOf(int pid)
    {
        using var process = Open(pid);
        int length = 1024;
        char* path = stackalloc char[length];
        return process.IsInvalid || Kernel.QueryFullProcessImageNameW(process, 0, path, ref length) == 0 ? null : new(path, 0, length);
    }

    public static string? NameOf(int pid) => Path.GetFileNameWithoutExtension(PathOf(pid));

    public static bool IsRunning(int pid)
    {
        using var process = Open(pid);
        return !process.IsInvalid && Kernel.GetExitCodeProcess(process, out int status) != 0 && status == StillActive;
    }

    public static void Kill(int pid)
    {
        using var process = Open(pid, Terminate);
        if ((process.IsInvalid || Kernel.TerminateProcess(process, 1) == 0) && IsRunning(pid))
        {
            throw new DeskCtlException(ErrorKind.Denied, $"Cannot end process {pid}", "It belongs to another user, or runs elevated.");
        }
    }
}

/// <summary>Collects what one of the system's enumerations gives to a callback, on the calling thread.</summary>
internal static class EnumerationResults
{
    [ThreadStatic]
    private static List<nint>? found;

    public static List<nint> From(Action enumerate)
    {
        found = [];
        enumerate();
        return found;
    }

    /// <returns>The value that asks for more.</returns>
    public static int Add(nint item)
    {
        found!.Add(item);
        return 1;
    }
}
