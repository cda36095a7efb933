namespace DeskCtl.Daemon.Calls;

/// <summary>Requests only ask; the caller confirms by listing again.</summary>
internal sealed class GuardedWindows(IWindowSystem windows, Call call, IDesktopPolicy policy)
{
    /// <summary>What an app is given to take its input, where nothing shows when it has.</summary>
    private static readonly TimeSpan BlindPause = TimeSpan.FromMilliseconds(150);

    public string? Manager => windows.Manager;

    public async Task<WindowList> ListAsync() => await policy.MaskTitlesAsync(await windows.ListAsync(call.Cancellation));

    /// <summary>With the open menus, even where the desktop does not list them.</summary>
    public async Task<WindowList> ListWithPopupsAsync()
    {
        var listed = await ListAsync();
        return listed.Under(await windows.UnlistedPopupsAsync(listed, call.Cancellation));
    }

    /// <summary>The window as it is now; null if it is gone.</summary>
    public async Task<NativeWindow?> FindAsync(WindowKey? key) => (await ListAsync()).Find(key);

    public async Task<NativeWindow> RefreshAsync(NativeWindow window) => await FindAsync(window.Key) ?? throw Errors.Gone(window);

    public NativeWindow? At(Point point, WindowList list) => windows.At(point, list);

    public IReadOnlyList<Workspace> Workspaces() => windows.Workspaces();

    // Bringing a window forward gives its app no input, so it is no delivery.
    public async Task ActivateAsync(NativeWindow window)
    {
        await BeginBringingForwardAsync("activating", window);
        await windows.ActivateAsync(window, call.Cancellation);
    }

    public async Task RaiseAsync(NativeWindow window)
    {
        await BeginBringingForwardAsync("raising", window);
        windows.Raise(window);
    }

    public Task CloseAsync(NativeWindow window) => SendAsync(window, "a request to close", () => windows.Close(window));

    public Task MoveAsync(NativeWindow window, Point to) => SendAsync(window, $"a move to {to}", () => windows.Move(window, to));

    public Task ResizeAsync(NativeWindow window, ScreenSize size) =>
        SendAsync(window, $"the size {size.ToText()}", () => windows.Resize(window, size));

    public Task SetStateAsync(NativeWindow window, WindowState state) =>
        SendAsync(window, $"the state {Names.Of(state)}", () => windows.SetState(window, state));

    public void ShowWorkspace(int index)
    {
        windows.HasWorkspaces.Require();
        policy.RequireForeground();
        call.Send($"a switch to workspace {index}", () => windows.ShowWorkspace(index));
    }

    public Task SendToWorkspaceAsync(NativeWindow window, int index)
    {
        windows.HasWorkspaces.Require();
        return SendAsync(window, $"a move to workspace {index}", () => windows.SendToWorkspace(window, index));
    }

    public Task FlushAsync() => windows.FlushAsync(call.Cancellation);

    /// <summary>Waits until the app has taken all earlier input, and fails if it does not answer.</summary>
    public async Task RequireResponsiveAsync(NativeWindow window, int tries = 1)
    {
        while (await CatchUpAsync(window) == InputStatus.Busy)
        {
            if (--tries == 0)
            {
                throw Errors.Unresponsive(window.Class, window.Pid);
            }
        }
    }

    /// <summary>After input. An app that answered just before and is silent now is most likely at work on it.</summary>
    public async Task<InputStatus> WaitForInputAsync(NativeWindow? window)
    {
        // The manager may hold a click or a shortcut back until it has looked at it.
        await FlushAsync();
        return window is null ? InputStatus.Unknown : await CatchUpAsync(window);
    }

    private async Task<InputStatus> CatchUpAsync(NativeWindow window)
    {
        var status = await windows.CatchUpAsync(window, call.Cancellation);
        if (status == InputStatus.Unknown)
        {
            await call.DelayAsync(BlindPause);
        }

        return status;
    }

    private async Task BeginBringingForwardAsync(string verb, NativeWindow window)
    {
        policy.RequireForeground();
        await policy.RequireWindowAsync(window);
        call.BeginActing();
        call.Log.Add($"{verb} {Quoting.Quote(window.Title)}");
    }

    private async Task SendAsync(NativeWindow window, string what, Action send)
    {
        await policy.RequireWindowAsync(window);
        if (window.IsShell)
        {
            throw Errors.Unsupported($"{window.Title}'s overview, menus and prompts cannot be arranged", "`press escape` closes them.");
        }

        call.Send(what, send);
    }
}
