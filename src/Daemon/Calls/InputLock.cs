namespace DeskCtl.Daemon.Calls;

/// <summary>Another call has had the lock since this one found its target. It has sent nothing yet, so it starts again, now with the lock.</summary>
internal sealed class AimAgainException() : Exception("Another call has acted meanwhile.");

/// <summary>
/// The one lock, around all that reaches an app or moves its windows. A call waits for its target without it, so a wait holds up nobody.
/// What a call found out before it had the lock counts only if no other has acted since.
/// </summary>
internal sealed class InputLock : ICallFilter
{
    private readonly List<(object Owner, TaskCompletionSource Granted)> waiting = [];
    private object? owner;

    /// <summary>How many calls have acted and let go.</summary>
    private long actions;

    public bool IsHeldBy(object who) => Volatile.Read(ref owner) == who;

    /// <summary>The lock is then the call's until its handler ends.</summary>
    /// <exception cref="AimAgainException">What the call has found may be out of date.</exception>
    public async Task TakeAsync(Call call)
    {
        if (IsHeldBy(call))
        {
            return;
        }

        bool waits = !TryTake(call);
        if (waits)
        {
            call.Log.Add("waiting for another call's input to end");
            await WaitAsync(call, call.Cancellation);
        }

        if ((waits || call.ActionsSeen != Interlocked.Read(ref actions)) && !call.HasActed)
        {
            throw new AimAgainException();
        }

        await call.AimAsync(null);
    }

    public bool TryTake(object who) => (Interlocked.CompareExchange(ref owner, who, null) ?? who) == who;

    /// <summary>In the order of asking.</summary>
    public async Task WaitAsync(object who, CancellationToken cancellation)
    {
        var granted = new TaskCompletionSource(TaskCreationOptions.RunContinuationsAsynchronously);
        lock (waiting)
        {
            if (TryTake(who))
            {
                return;
            }

            waiting.Add((who, granted));
        }

        using var giveUp = cancellation.Register(() =>
        {
            lock (waiting)
            {
                if (waiting.Remove((who, granted)))
                {
                    granted.SetCanceled(cancellation);
                }
            }
        });
        await granted.Task;
    }

    /// <summary>Does nothing if it is not the holder.</summary>
    public void Release(object who)
    {
        lock (waiting)
        {
            if (!IsHeldBy(who))
            {
                return;
            }

            if (who is Call { HasActed: true })
            {
                Interlocked.Increment(ref actions);
            }

            var next = waiting.FirstOrDefault();
            waiting.Remove(next);
            Volatile.Write(ref owner, next.Owner);
            next.Granted?.SetResult();
        }
    }

    /// <summary>For a call that has only scrolled in search of its target, and must now wait for that.</summary>
    public void Yield(Call call)
    {
        Release(call);
        call.BeginWaiting(Interlocked.Read(ref actions));
    }

    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        try
        {
            while (true)
            {
                call.BeginAttempt(Interlocked.Read(ref actions));
                try
                {
                    return await next();
                }
                catch (AimAgainException)
                {
                    call.Log.Add("looking again, now with the input lock");
                }
            }
        }
        finally
        {
            Release(call);
        }
    }
}
