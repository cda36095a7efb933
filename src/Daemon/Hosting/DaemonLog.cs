using Serilog.Core;
using Serilog.Events;
using Serilog.Formatting.Display;

namespace DeskCtl.Daemon.Hosting;

/// <summary>Writes <c>daemon.log</c>. Serilog's own file sink gives the latest file a new name each time that it rolls.</summary>
internal sealed class DaemonLog(string path) : ILogEventSink
{
    private readonly LineFile file = new(path, largestBytes: 1 << 20, olderFiles: 1);

    private readonly MessageTemplateTextFormatter formatter = new(
        "{Timestamp:yyyy-MM-dd HH:mm:ss.fff zzz} [{Level:u3}] {Message:lj}{NewLine}{Exception}",
        CultureInfo.InvariantCulture
    );

    public void Emit(LogEvent logEvent)
    {
        using var text = new StringWriter();
        formatter.Format(logEvent, text);
        try
        {
            lock (file)
            {
                file.Append(Encoding.UTF8.GetBytes(text.ToString()));
            }
        }
        catch (Exception e) when (LineFile.IsFailure(e))
        {
            // A read-only home or a full disk is no reason not to serve.
        }
    }
}
