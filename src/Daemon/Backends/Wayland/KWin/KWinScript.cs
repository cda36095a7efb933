using System.Threading.Channels;
using DeskCtl.Daemon.Backends.DBus;
using DeskCtl.Daemon.Backends.Linux;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>Loads <c>kwin-script.js</c>, and gives it each command as the reply to a call that it keeps open.</summary>
internal sealed class KWinScript : IWindowScript, IPathMethodHandler, IDisposable
{
    public const string Service = "org.kde.KWin";

    /// <summary>The script's call would time out after 25 s, and end it.</summary>
    private static readonly TimeSpan KeepAlive = TimeSpan.FromSeconds(15);

    private readonly CompositorServices services;
    private readonly WaylandConnection wayland;
    private readonly RemoteInterface scripting;
    private readonly Channel<(string Command, TaskCompletionSource<string> Answer)> waiting = Channel.CreateUnbounded<(
        string,
        TaskCompletionSource<string>
    )>();
    private readonly string name,
        file,
        kwin;
    private TaskCompletionSource<string>? running;

    public KWinScript(CompositorServices services, WaylandConnection wayland, string folder)
    {
        (this.services, this.wayland) = (services, wayland);
        scripting = services.At(Service, "/Scripting", "org.kde.kwin.Scripting");
        kwin = services.Wait(() => services.At(Bus.Name, Bus.Path).CallAsync("GetNameOwner", Bus.Text, Service));
        name = $"deskctl-{Environment.ProcessId}-{Stopwatch.GetTimestamp()}";
        file = System.IO.Path.Join(folder, name + ".js");
        Files.Replace(
            file,
            Encoding.UTF8.GetBytes($"const daemon = \"{scripting.Connection.UniqueName}\";\n{Resources.Text("kwin-script.js")}")
        );
        scripting.Connection.AddMethodHandler(this);
        services.Wait(async () =>
        {
            // A script's own number may be that of one that was unloaded, so all that are not running are started.
            await scripting.CallAsync("loadScript", file, name);
            return await scripting.CallAsync("start", Bus.Nothing);
        });
    }

    public string Manager => "KWin";

    public string Path => "/org/deskctl/KWin";

    public bool HandlesChildPaths => false;

    public string App => "kwin";

    public bool IsLocked => services.IsLockedBy("org.freedesktop.ScreenSaver", "/ScreenSaver");

    public async Task<string> RunAsync(string command)
    {
        var answer = new TaskCompletionSource<string>(TaskCreationOptions.RunContinuationsAsynchronously);
        waiting.Writer.TryWrite((command, answer));
        try
        {
            await wayland.AnswerAsync(answer.Task, CancellationToken.None);
        }
        catch (DeskCtlException)
        {
            // It must not be carried out late. The session connects afresh, with a new script.
            answer.TrySetCanceled();
            wayland.Dispose();
            throw;
        }

        return await answer.Task;
    }

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        if (context.Request.SenderAsString != kwin)
        {
            context.ReplyError("org.freedesktop.DBus.Error.AccessDenied", "Only KWin may call this.");
        }
        else if (context.Request.MemberAsString == "Next")
        {
            running?.TrySetResult(Bus.Text(context.Request, null));
            context.DisposesAsynchronously = true;
            _ = ReplyAsync(context);
        }
        else
        {
            wayland.Changes.Pulse();
            Reply(context, "");
        }

        return default;
    }

    public void Dispose()
    {
        File.Delete(file);
        Task.WaitAny([scripting.CallAsync("unloadScript", name)], Limits.AppSilence);
    }

    private static void Reply(MethodContext context, string text)
    {
        using var writer = context.CreateReplyWriter("s");
        writer.WriteString(text);
        context.Reply(writer.CreateMessage());
    }

    private async Task ReplyAsync(MethodContext context)
    {
        using (context)
        {
            using var idle = new CancellationTokenSource(KeepAlive);
            await ((Task)waiting.Reader.WaitToReadAsync(idle.Token).AsTask()).ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing);
            bool isWanted = waiting.Reader.TryRead(out var next) && !next.Answer.Task.IsCompleted;
            running = next.Answer;
            Reply(context, isWanted ? next.Command : "{}");
        }
    }
}
