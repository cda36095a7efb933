namespace DeskCtl.Daemon.Actions;

/// <summary>Reports an app that ends during an action on it.</summary>
internal sealed class ExitWatch(IPrograms programs) : ICallFilter
{
    /// <summary>How long a process may take to end, once it has no windows.</summary>
    private static readonly TimeSpan Ending = TimeSpan.FromMilliseconds(300),
        Poll = TimeSpan.FromMilliseconds(5);

    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        if (request is not ActionRequest)
        {
            return await next();
        }

        (string Name, int Pid)? app = null;
        call.BeforeActing.Add(async window =>
            app = window is { IsShell: false, Pid: { } pid } && !programs.IsEnding(pid) ? (await NameAsync(call, window, pid), pid) : null
        );
        try
        {
            var reply = (ActionReply)await next();

            // An app that has answered since is not looked for, and one whose window was closed is not waited for.
            bool mayEnd = (reply.Element is null || reply is MenuReply) && call.Command != Catalog.Close;
            if (await ExitAsync(call, app, mayEnd) is not { } exit)
            {
                return reply;
            }

            // What a crash takes away is no result of the action, and an end with no known status may be one.
            var judged = exit.Status == 0 || call.Command == Catalog.Close ? reply : Evidence.None.AddTo(reply);
            return judged with { Exited = exit };
        }
        catch (DeskCtlException e)
        {
            throw e.With(e.Failure with { Exited = await ExitAsync(call, app, mayEnd: call.HasActed) });
        }
    }

    private static async Task<bool> HasWindowsAsync(Call call, int pid) =>
        call.Desktop.Display.IsAlive && (await call.Desktop.Windows.ListAsync()).Any(window => window.Pid == pid);

    /// <summary>A plug-in's dialog has the class of its app, which goes on when the plug-in ends.</summary>
    private async Task<string> NameAsync(Call call, NativeWindow window, int pid) =>
        window.Owner is not null && await call.Desktop.Windows.FindAsync(window.Owner) is { } owner && owner.Pid != pid
            ? programs.NameOf(pid) ?? window.Class
            : window.Class;

    private async Task<AppExit?> ExitAsync(Call call, (string Name, int Pid)? app, bool mayEnd)
    {
        if (app is not var (name, pid) || (!programs.IsEnding(pid) && (!mayEnd || await HasWindowsAsync(call, pid))))
        {
            return null;
        }

        long start = call.Now();
        while (programs.IsRunning(pid) && call.Since(start) < Ending)
        {
            await call.DelayAsync(Poll);
        }

        return programs.IsEnding(pid) ? new(name, pid, programs.ExitStatusOf(pid)) : null;
    }
}
