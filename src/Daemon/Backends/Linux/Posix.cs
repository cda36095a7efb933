using DeskCtl.Protocol.Transport.Unix;

namespace DeskCtl.Daemon.Backends.Linux;

/// <summary>The parts of the C library that only the daemon needs.</summary>
internal static unsafe partial class Posix
{
    public const int SIGKILL = 9,
        SIGTERM = 15,
        SIGCHLD = 17,
        SIGCONT = 18;
    public const int WNOHANG = 1,
        X_OK = 1,
        O_APPEND = 0x400,
        PR_SET_CHILD_SUBREAPER = 36;
    public const int MFD_CLOEXEC = 1,
        PROT_READ = 1,
        PROT_WRITE = 2,
        MAP_SHARED = 1;
    public const int OwnerOnly = 0b110_000_000;

    public static bool IsSocket(string path) => StatusOf(path, followLink: false) is var (_, mode) && (mode & 0xf000) == 0xc000;

    /// <summary>Whether this user owns it, and nobody else may write to it.</summary>
    public static bool IsOursAlone(string path) =>
        StatusOf(path, followLink: true) is var (owner, mode) && owner == Libc.geteuid() && (mode & 0b000_010_010) == 0;

    private static (uint Owner, int Mode)? StatusOf(string path, bool followLink)
    {
        const int AT_FDCWD = -100,
            AT_SYMLINK_NOFOLLOW = 0x100,
            TypeModeAndOwner = 0xb,
            OwnerOffset = 20,
            ModeOffset = 28;
        byte* status = stackalloc byte[256];
        return statx(AT_FDCWD, path, followLink ? 0 : AT_SYMLINK_NOFOLLOW, TypeModeAndOwner, status) == 0
            ? (*(uint*)(status + OwnerOffset), *(ushort*)(status + ModeOffset))
            : null;
    }

    /// <summary>In nanoseconds, for all of a process's threads; null if it is gone.</summary>
    public static long? ProcessorTime(int pid)
    {
        long* time = stackalloc long[2];
        return clock_getcpuclockid(pid, out int clock) == 0 && clock_gettime(clock, time) == 0 ? (time[0] * 1_000_000_000) + time[1] : null;
    }

    /// <summary>From the kernel, since the framework's generator would make OpenSSL a requirement.</summary>
    public static byte[] Secret(int length)
    {
        byte[] bytes = new byte[length];
        return getrandom(bytes, length, 0) == length ? bytes : throw new IOException("The system gave no random bytes.");
    }

    /// <summary>Two connected sockets.</summary>
    public static (int Ours, int Theirs) SocketPair()
    {
        int* ends = stackalloc int[2];
        return Libc.socketpair(Libc.AF_UNIX, Libc.SOCK_STREAM | Libc.O_CLOEXEC, 0, ends) == 0
            ? (ends[0], ends[1])
            : throw new IOException(Libc.Describe(Libc.Errno));
    }

    public static (int Reading, int Writing) Pipe()
    {
        int* ends = stackalloc int[2];
        return pipe2(ends, Libc.O_CLOEXEC) == 0 ? (ends[0], ends[1]) : throw new IOException(Libc.Describe(Libc.Errno));
    }

    public static int Duplicate(int descriptor)
    {
        const int F_DUPFD_CLOEXEC = 1030;
        return fcntl(descriptor, F_DUPFD_CLOEXEC, 0);
    }

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static partial int pipe2(int* ends, int flags);

    [LibraryImport(Libc.Library)]
    private static partial int fcntl(int descriptor, int command, int argument);

    [LibraryImport(Libc.Library)]
    public static partial int dup2(int from, int to);

    [LibraryImport(Libc.Library)]
    private static partial nint getrandom(Span<byte> bytes, nint length, int flags);

    [LibraryImport(Libc.Library)]
    public static partial int fchmod(int fd, int mode);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void unlink(string path);

    [LibraryImport(Libc.Library, SetLastError = true)]
    public static partial int kill(int pid, int signal);

    [LibraryImport(Libc.Library)]
    public static partial int waitpid(int pid, out int status, int options);

    [LibraryImport(Libc.Library)]
    public static partial void prctl(int option, nuint value, nuint unused1, nuint unused2, nuint unused3);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int access(string path, int mode);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void setenv(string name, string value, int overwrite);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial void unsetenv(string name);

    [LibraryImport(Libc.Library)]
    public static partial void usleep(int microseconds);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    public static partial int memfd_create(string name, int flags);

    [LibraryImport(Libc.Library)]
    public static partial int ftruncate(int fd, long length);

    [LibraryImport(Libc.Library)]
    public static partial nint mmap(nint address, nint length, int protection, int flags, int fd, long offset);

    [LibraryImport(Libc.Library)]
    public static partial void munmap(nint address, nint length);

    [LibraryImport(Libc.Library)]
    private static partial int clock_getcpuclockid(int pid, out int clock);

    [LibraryImport(Libc.Library)]
    private static partial int clock_gettime(int clock, long* time);

    [LibraryImport(Libc.Library, StringMarshalling = StringMarshalling.Utf8)]
    private static partial int statx(int folder, string path, int flags, int mask, byte* status);

    /// <summary>Sends bytes on a Unix socket, with a copy of a descriptor.</summary>
    /// <returns>How many were sent.</returns>
    public static unsafe int SendDescriptor(int socket, ReadOnlySpan<byte> bytes, int descriptor)
    {
        const int SOL_SOCKET = 1,
            SCM_RIGHTS = 1,
            MSG_NOSIGNAL = 0x4000;
        fixed (byte* data = bytes)
        {
            // A cmsghdr with its length in 64 bits, one iovec, and the msghdr that points to both.
            int* control = stackalloc int[] { 5 * sizeof(int), 0, SOL_SOCKET, SCM_RIGHTS, descriptor, 0 };
            nint* vector = stackalloc nint[] { (nint)data, bytes.Length };
            nint* message = stackalloc nint[] { 0, 0, (nint)vector, 1, (nint)control, 6 * sizeof(int), 0 };
            nint sent = sendmsg(socket, message, MSG_NOSIGNAL);
            return sent > 0 ? (int)sent : throw new IOException(Libc.Describe(Libc.Errno));
        }
    }

    /// <summary>The address that a socket is connected to, in a form that serves only to compare; null for any other descriptor.</summary>
    public static unsafe string? PeerName(int descriptor)
    {
        int length = 128;
        byte* address = stackalloc byte[length];
        return getpeername(descriptor, address, &length) == 0 ? Convert.ToHexString(new ReadOnlySpan<byte>(address, length)) : null;
    }

    [LibraryImport(Libc.Library)]
    private static unsafe partial int getpeername(int socket, byte* address, int* length);

    [LibraryImport(Libc.Library, SetLastError = true)]
    private static unsafe partial nint sendmsg(int socket, nint* message, int flags);
}
