using Serilog;

namespace DeskCtl.Daemon.Policy;

/// <summary>
/// One line for each action. An action under way is kept in a side file, from which the next daemon takes it if this one is killed.
/// </summary>
internal sealed class Audit(SessionAddress session, ILogger log) : ICallFilter, IDisposable
{
    private const int Format = 1,
        MostUnwrittenBytes = 8 << 20,
        LongestValue = 1000;

    private readonly Dictionary<Call, ReadOnlyMemory<byte>> underWay = [];
    private readonly LineFile file = new(session.AuditFile, largestBytes: 8 << 20, olderFiles: 4);

    /// <summary>The lines that a full disk had no room for, which go out with the next.</summary>
    private readonly List<byte> unwritten = [];
    private FileStream? pending;

    public void Recover() =>
        Try(() =>
        {
            byte[] left = File.Exists(session.PendingFile) ? File.ReadAllBytes(session.PendingFile) : [];
            if (left.AsSpan().LastIndexOf((byte)'\n') is >= 0 and var end)
            {
                file.Append(left.AsSpan(..(end + 1)));
                File.Delete(session.PendingFile);
            }
        });

    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        if (!call.Command.IsPolicedAction(request))
        {
            return await next();
        }

        long start = call.Now();
        var entry = new JsonObject
        {
            ["v"] = Format,
            ["time"] = call.Time.GetUtcNow().UtcDateTime,
            ["command"] = call.Command.Method,
            ["args"] = call.Redactor.Args(LongestValue),
            ["outcome"] = "unknown",
        };
        Try(() => Track(call, Wire.Line(entry)));
        try
        {
            var reply = await next();
            entry["outcome"] = "ok";
            return reply;
        }
        catch (Exception e)
        {
            entry["outcome"] = Errors.OutcomeOf(e);
            entry["delivered"] = Names.Of(call.Delivery.State);
            throw;
        }
        finally
        {
            entry["elapsed_ms"] = (long)call.Since(start).TotalMilliseconds;
            if (call.Target is { } window)
            {
                (entry["app"], entry["pid"]) = (window.Class, window.Pid);
            }

            Try(() => Append(Wire.Line(entry).Span));
            Try(() => Track(call, default));
        }
    }

    public void Dispose()
    {
        if (unwritten.Count > 0)
        {
            Try(() => Append([]));
        }

        lock (underWay)
        {
            pending?.Dispose();
        }
    }

    private void Track(Call call, ReadOnlyMemory<byte> line)
    {
        if (line.IsEmpty)
        {
            underWay.Remove(call);
        }
        else
        {
            underWay.TryAdd(call, line);
        }

        pending ??= Files.OpenPrivate(session.PendingFile);
        pending.SetLength(0);
        RandomAccess.Write(pending.SafeFileHandle, [.. underWay.Values], 0);
    }

    private void Append(ReadOnlySpan<byte> lines)
    {
        if (unwritten.Count < MostUnwrittenBytes)
        {
            unwritten.AddRange(lines);
        }

        file.Append(CollectionsMarshal.AsSpan(unwritten));
        unwritten.Clear();
    }

    private void Try(Action write)
    {
        lock (underWay)
        {
            try
            {
                write();
            }
            catch (Exception e) when (LineFile.IsFailure(e) || e is ObjectDisposedException)
            {
                log.Warning("The audit log cannot be written: {Cause}", e.Message);
            }
        }
    }
}
