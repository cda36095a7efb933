using DeskCtl.Daemon.Capture;
using DeskCtl.Daemon.Refs;
using DeskCtl.Daemon.Windows;

namespace DeskCtl.Daemon.Apps;

/// <summary>Starts programs on the session's desktop, and waits for their windows.</summary>
internal sealed class Launcher(IPrograms programs, AppDirectory apps, WindowRefs refs) : IFeature
{
    private const int DefaultTimeoutMs = 30_000;

    /// <summary>How long after its window an app may take to offer its tree. One that has accessibility off never does.</summary>
    private static readonly RetryPolicy TreeTimeout = RetryPolicy.Of(5000, 20);

    /// <summary>An app has its tree a frame or more before it first paints.</summary>
    private static readonly RetryPolicy PaintTimeout = RetryPolicy.Of(2000, 10);

    public void Map(Routes routes)
    {
        routes.Add(Catalog.Launch, LaunchAsync);
        routes.Add(Catalog.Open, OpenAsync);
    }

    private static DeskCtlException Ended(string name, IStartedProgram program) =>
        new(
            $"{Quoting.Path(name)} ended with status {program.Exit.Result} before it showed a window",
            new Failure(ErrorKind.NoEffect, program.Cure ?? "Check its arguments; the detail is the end of what it printed.")
            {
                Detail = program.Output,
                Pid = program.Pid,
            }
        );

    private static bool IsFilled(Node window) =>
        !window.Walk().Any(node => node.Has(States.Busy) && (node == window || node.Role == Role.WebArea))
        && (!window.Has(Traits.ShowsPages) || window.Walk().Any(node => node.Role is Role.WebArea or Role.Dialog));

    private static bool HasFailed(IStartedProgram program) => program.Exit is { IsCompleted: true, Result: not 0 };

    private static async Task<NativeWindow?> NewWindowAsync(Call call, WindowList before, Func<NativeWindow, bool> isIts)
    {
        var all = await call.Desktop.Windows.ListAsync();

        // An overview hides every window, and shows copies.
        bool hasOverview = all.Any(window => window.IsShell);
        return all.FirstOrDefault(window =>
            window is { IsPopup: false, IsShell: false, Type: not (WindowType.Splash or WindowType.Notification) }
            && (window.OnScreen || window.Minimized || hasOverview)
            && before.Find(window.Key) is null
            && isIts(window)
        );
    }

    private async Task<LaunchReply> LaunchAsync(LaunchRequest request, Call call)
    {
        var (environment, folder) = await SurroundingsAsync(request, call);
        List<string> argv = [request.Command, .. request.Args ?? []];
        if (request.Command.Length == 0 || argv.Exists(word => word.Contains('\0')))
        {
            throw Errors.Invalid("The program's name is empty, or an argument holds a NUL", "Give a program, then its arguments.");
        }

        List<List<string>> further = [];
        var installed = programs.Find(request.Command, folder, environment) is null
            ? InstalledApps.Find(programs.Installed(environment), request.Command)
            : null;
        if (installed is not null)
        {
            if (request.Cwd is null && Directory.Exists(installed.Folder))
            {
                folder = installed.Folder;
            }

            var commands = InstalledApps.CommandsOf(installed, request.Args ?? [], folder);
            (argv, further) = (commands[0], commands[1..]);
        }

        string path =
            programs.Find(argv[0], folder, environment)
            ?? throw Errors.NotFound(
                $"There is no program {Quoting.Quote(argv[0])}",
                argv[0].Contains(' ')
                    ? "No shell is involved, so give each argument as a word of its own."
                    : "Install it or give its path; `deskctl list-apps --installed` lists apps."
            );
        call.Desktop.RequireLaunchable(() => InstalledApps.NamesOf(path, installed, programs.Installed(environment)));
        var before = await call.Desktop.Windows.ListAsync();
        var program = programs.Start(path, argv, folder, environment);
        call.Delivery.Sent($"the start of process {program.Pid}");
        foreach (var other in further)
        {
            programs.Start(path, other, folder, environment);
        }

        // An app that is already running takes the request over, and the new process just ends.
        // A sandboxed app's program is its launcher, so only its entry has its name.
        string?[] names = [Path.GetFileNameWithoutExtension(path), installed?.Id, installed?.WindowClass];
        bool IsIts(NativeWindow window) =>
            (window.Pid is { } pid && program.Includes(pid))
            || ((window.Pid is null || program.Exit.IsCompleted) && names.Any(name => name is { Length: > 0 } && IsCalled(window, name)));

        return new(
            program.Pid,
            request.Command,
            request.Wait ? await WindowAsync(request, call, request.Command, program, before, IsIts) : null
        );
    }

    private async Task<LaunchReply> OpenAsync(OpenRequest request, Call call)
    {
        var (environment, folder) = await SurroundingsAsync(request, call);
        string local = call.Caller.Cwd is null && !Path.IsPathRooted(request.Path) ? "" : call.FullPath(request.Path);
        string target =
            Path.Exists(local) ? local
            : Uri.TryCreate(request.Path, UriKind.Absolute, out var url)
            && request.Path.StartsWith(url.Scheme + ":", StringComparison.OrdinalIgnoreCase)
            && (!url.IsFile || Path.Exists(url.LocalPath))
                ? request.Path
            : throw Errors.NotFound(
                $"There is no file {Quoting.Quote(request.Path)}",
                "Give a path that exists, or a URL with its scheme."
            );

        var before = await call.Desktop.Windows.ListAsync();
        var program = programs.Open(target, folder, environment);
        call.Delivery.Sent($"the start of process {program.Pid}");
        bool IsIts(NativeWindow window) => window.Pid is not { } pid || program.Includes(pid) || program.Exit.IsCompleted;

        // The opener either ends once it has handed over, or stays for as long as the app does.
        await Retry.BecomesAsync(
            call,
            RetryPolicy.Of(request.TimeoutMs ?? DefaultTimeoutMs, 20),
            async () => program.Exit.IsCompleted || await NewWindowAsync(call, before, IsIts) is not null
        );
        if (HasFailed(program))
        {
            throw new DeskCtlException(
                ErrorKind.NotFound,
                $"No app opened {Quoting.Path(target)}",
                "Install one for this kind of file, or name one with `deskctl launch`.",
                program.Output
            );
        }

        bool shows = request.Wait || !program.Exit.IsCompleted;
        return new(
            program.Pid,
            $"{programs.Opener} {target}",
            shows ? await WindowAsync(request, call, programs.Opener, program, before, IsIts) : null
        );
    }

    private bool IsCalled(NativeWindow window, string name) =>
        window
            .AppNames.Append(window.Pid is { } pid ? programs.NameOf(pid) ?? "" : "")
            .Any(known =>
                known.Length > 0
                && (known.Contains(name, StringComparison.OrdinalIgnoreCase) || name.Contains(known, StringComparison.OrdinalIgnoreCase))
            );

    private static async Task<(Dictionary<string, string> Environment, string Folder)> SurroundingsAsync(StartRequest request, Call call)
    {
        string folder = request.Cwd is not null ? call.FullPath(request.Cwd) : call.Caller.Cwd ?? UserFolders.Home;
        if (!Directory.Exists(folder))
        {
            throw Errors.NotFound($"There is no folder {Quoting.Path(folder)}", "Give one that exists with --cwd.");
        }

        var environment = call.Environment.ToDictionary();
        await call.Desktop.Display.PrepareLaunchAsync(environment, call.Cancellation);
        foreach (string assignment in request.Env ?? [])
        {
            string[] parts = assignment.Split('=', 2);
            if (parts[0].Length == 0 || assignment.Contains('\0'))
            {
                throw Errors.Usage("A variable has no name, or holds a NUL", "Write it as --env NAME=VALUE.");
            }

            if (parts is [var name, var value])
            {
                environment[name] = value;
            }
            else if (!environment.ContainsKey(assignment))
            {
                throw Errors.Usage($"The caller has no variable {Quoting.Quote(assignment)}", "Export it, or write --env NAME=VALUE.");
            }
        }

        environment["PWD"] = folder;
        return (environment, folder);
    }

    private async Task<WindowInfo> WindowAsync(
        StartRequest request,
        Call call,
        string name,
        IStartedProgram program,
        WindowList before,
        Func<NativeWindow, bool> isIts
    )
    {
        int timeoutMs = request.TimeoutMs ?? DefaultTimeoutMs;
        var found = await Retry.UntilAsync<NativeWindow>(
            call,
            RetryPolicy.Of(timeoutMs, 50),
            async () =>
                await NewWindowAsync(call, before, isIts) is { } window && await UsableAsync(call, window) is { } usable ? usable
                : HasFailed(program) ? throw Ended(name, program)
                : new DeskCtlException(ErrorKind.SelectorNotFound, "It has no window", "`deskctl list-windows` shows what is open.")
        );
        return found.Value is { } shown
            ? refs.Describe(shown)
            : throw new DeskCtlException(
                $"{Quoting.Path(name)} {(program.Exit.IsCompleted ? "ended, and" : "was started, but")} showed no window within {timeoutMs} ms",
                new Failure(ErrorKind.Timeout, "It may have used a window that was already open; see `deskctl list-windows`.")
                {
                    Wait = "launch",
                    Selector = $"pid={program.Pid}",
                    TimeoutMs = timeoutMs,
                    PollMs = 50,
                    Pid = program.Pid,
                    Detail = program.Output,
                    LastObservation = found.NotYet!.Failure,
                }
            );
    }

    /// <summary>The window once its app answers and, if it can, shows its elements; null if it is still busy or the window has gone again.</summary>
    private async Task<NativeWindow?> UsableAsync(Call call, NativeWindow window)
    {
        try
        {
            await call.Desktop.Windows.FlushAsync();
            await call.Desktop.Windows.RequireResponsiveAsync(window);
            if (call.Desktop.Accessibility.Diagnose(window.Pid).CanHaveTree && !window.Minimized)
            {
                await call.Desktop.Accessibility.AppsAsync();
                Node? tree = null;
                await Retry.BecomesAsync(
                    call,
                    TreeTimeout,
                    async () =>
                        await apps.OwnerAsync(call, window.Key) is not { } app || (tree = await TreeAsync(call, app, window)) is not null
                );
                if (tree?.Walk().Any(node => node.Role.IsControl) == true)
                {
                    await Retry.BecomesAsync(call, PaintTimeout, async () => !await StableCapture.IsBlankAsync(call, window));
                }
            }
        }
        catch (DeskCtlException e)
            when (e.Failure.Kind is ErrorKind.AppUnresponsive or ErrorKind.AccessibilityUnavailable or ErrorKind.Denied)
        {
            if (e.Failure.Kind == ErrorKind.AppUnresponsive)
            {
                return null;
            }
        }

        return await call.Desktop.Windows.FindAsync(window.Key);
    }

    private static async Task<Node?> TreeAsync(Call call, App app, NativeWindow window)
    {
        var roots = await call.Desktop.Accessibility.ReadAsync(
            [.. app.Trees.Select(tree => tree.Root)],
            new ReadOptions(ReadExtent.InView)
        );
        return roots.SelectMany(root => root?.Node.Children ?? []).FirstOrDefault(top => top.Window == window.Key && IsFilled(top));
    }
}
