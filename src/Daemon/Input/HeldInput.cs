namespace DeskCtl.Daemon.Input;

/// <summary>The keys and buttons that are down. Nothing stays down by accident.</summary>
internal sealed class HeldInput(InputLock inputLock, TimeProvider time) : ICallFilter, IDisposable
{
    private readonly List<Hold> holds = [];

    public IReadOnlyList<string> Held
    {
        get
        {
            lock (holds)
            {
                return [.. holds.Select(hold => hold.Name)];
            }
        }
    }

    public async Task PressAsync(Call call, IReadOnlyList<Key> keys)
    {
        var keyboard = call.Desktop.Keyboard;
        await keyboard.DownAsync(keys);
        foreach (var key in keys)
        {
            Remember(new(key.Symbol, key.Name, () => keyboard.Up(key)));
        }
    }

    public async Task PressAsync(Call call, MouseButton button)
    {
        var pointer = call.Desktop.Pointer;
        await pointer.DownAsync(button);
        Remember(new(button, Names.Of(button) + "-button", () => pointer.Up(button)));
    }

    public async Task ClickAsync(Call call, MouseButton button, int count)
    {
        await call.Desktop.Pointer.ClickAsync(button, count);
        Forget(button);
    }

    /// <summary>In the reverse of the order given.</summary>
    public void Release(Call call, IEnumerable<Key> keys)
    {
        foreach (var key in keys.Reverse())
        {
            Forget(key.Symbol);
            call.Desktop.Keyboard.Up(key);
        }
    }

    public void Release(Call call, MouseButton button)
    {
        Forget(button);
        call.Desktop.Pointer.Up(button);
    }

    /// <summary>Holds keys around an action. Those that were down before stay down.</summary>
    public async Task WithKeysAsync(Call call, IReadOnlyList<Key> keys, Func<Task> action)
    {
        List<Key> pressed;
        lock (holds)
        {
            pressed = [.. keys.DistinctBy(key => key.Symbol).Where(key => !holds.Exists(hold => hold.What.Equals(key.Symbol)))];
        }

        if (pressed.Count > 0)
        {
            await PressAsync(call, pressed);
        }

        await action();
        Release(call, pressed);
    }

    /// <summary>Lifts the caller's keys around a step that they would change, such as the Ctrl+A of a fill.</summary>
    public async Task WithoutKeysAsync(Call call, Func<Task> step)
    {
        List<Key> lifted;
        lock (holds)
        {
            lifted = [.. holds.Where(hold => hold.What is uint).Select(hold => new Key((uint)hold.What, hold.Name))];
        }

        Release(call, lifted);
        await step();
        if (lifted.Count > 0)
        {
            await PressAsync(call, lifted);
        }
    }

    public async Task<Reply> RunAsync(Call call, Request request, Func<Task<Reply>> next)
    {
        try
        {
            return await next();
        }
        catch (Exception e)
            when (e is not AimAgainException && call.Command.Effect == Effect.Acts && Held.Count > 0 && inputLock.TryTake(call))
        {
            // A script that stops here would leave them down.
            string held = string.Join(", ", Held.Select(Quoting.Word));
            if (ReleaseWhere(_ => true))
            {
                call.Delivery.MayHaveSent("the release of what was held");
            }

            if (e is DeskCtlException known)
            {
                throw known.With(known.Failure with { Hint = $"{known.Failure.Hint} What was held has been released: {held}." });
            }

            throw;
        }
    }

    public void Dispose() => ReleaseWhere(_ => true);

    private void Remember(Hold hold)
    {
        Forget(hold.What);
        lock (holds)
        {
            holds.Add(hold);
        }

        hold.Expiry = time.CreateTimer(_ => _ = ExpireAsync(hold), null, Limits.Hold, Timeout.InfiniteTimeSpan);
    }

    private async Task ExpireAsync(Hold hold)
    {
        // A call that is still at it, such as a long sleep among key steps, cannot be waited for.
        using var giveUp = new CancellationTokenSource(TimeSpan.FromSeconds(1), time);
        await inputLock
            .WaitAsync(hold, giveUp.Token)
            .ConfigureAwait(ConfigureAwaitOptions.SuppressThrowing | ConfigureAwaitOptions.ContinueOnCapturedContext);
        ReleaseWhere(each => each == hold);
        inputLock.Release(hold);
    }

    private void Forget(object what) => Remove(hold => hold.What.Equals(what));

    private List<Hold> Remove(Predicate<Hold> which)
    {
        lock (holds)
        {
            var removed = holds.FindAll(which);
            holds.RemoveAll(which);
            removed.ForEach(hold => hold.Expiry?.Dispose());
            return removed;
        }
    }

    /// <returns>Whether any release reached a desktop.</returns>
    private bool ReleaseWhere(Predicate<Hold> which)
    {
        bool wasSent = false;
        foreach (var hold in Enumerable.Reverse(Remove(which)))
        {
            try
            {
                hold.Release();
                wasSent = true;
            }
            catch (DeskCtlException)
            {
                // Its desktop has gone, and the key with it.
            }
        }

        return wasSent;
    }

    /// <param name="what">A key's symbol or a button.</param>
    private sealed class Hold(object what, string name, Action release)
    {
        public object What => what;

        public string Name => name;

        public Action Release => release;

        public ITimer? Expiry { get; set; }
    }
}
