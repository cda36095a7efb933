using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.Panel;

/// <summary>A service that the daemon offers on a private desktop's bus, under the name of its interface.</summary>
internal abstract class HostedService(DBusConnection bus, string name, string path) : IPathMethodHandler
{
    public string Path => path;

    public bool HandlesChildPaths => false;

    protected DBusConnection Connection => bus;

    /// <summary>The XML that describes its interface. Some clients call nothing that is not in it.</summary>
    protected abstract string Members { get; }

    /// <summary>The XML of any other interfaces of the same object.</summary>
    protected virtual string OtherInterfaces => "";

    /// <summary>A real panel that is started on the desktop may take the name over.</summary>
    public Task ServeAsync()
    {
        bus.AddMethodHandler(this);
        return bus.QueueNameRequestAsync(name, RequestNameOptions.AllowReplacement).WaitAsync(Limits.AppSilence);
    }

    public ValueTask HandleMethodAsync(MethodContext context)
    {
        if (context.IsDBusIntrospectRequest)
        {
            context.ReplyIntrospectXml([Encoding.UTF8.GetBytes($"<interface name='{name}'>{Members}</interface>{OtherInterfaces}")]);
            return default;
        }

        // An answer may need a call of our own, which the connection's read loop must be free to complete.
        context.DisposesAsynchronously = true;
        _ = ReplyAsync(context);
        return default;
    }

    /// <summary>Null for a method that it lacks.</summary>
    protected abstract Task<(string? Signature, Arguments? Values)?> AnswerAsync(Message request);

    protected void Emit(string signal, string? signature, Arguments? values = null)
    {
        var writer = bus.GetMessageWriter();
        try
        {
            writer.WriteSignalHeader(null, path, name, signal, signature);
            values?.Invoke(ref writer);
            bus.TrySendMessage(writer.CreateMessage());
        }
        finally
        {
            writer.Dispose();
        }
    }

    private static void Reply(MethodContext context, string? signature, Arguments? values)
    {
        var writer = context.CreateReplyWriter(signature);
        try
        {
            values?.Invoke(ref writer);
            context.Reply(writer.CreateMessage());
        }
        finally
        {
            writer.Dispose();
        }
    }

    private async Task ReplyAsync(MethodContext context)
    {
        using (context)
        {
            try
            {
                if (await AnswerAsync(context.Request) is var (signature, values))
                {
                    Reply(context, signature, values);
                }
                else
                {
                    context.ReplyUnknownMethodError();
                }
            }
            catch (Exception e) when (Bus.IsFailure(e) || e is DeskCtlException)
            {
                context.ReplyError(Bus.Name + ".Error.Failed", e.Message);
            }
        }
    }
}
