using System.Text.Json;

namespace DeskCtl.Daemon.Calls;

/// <summary>
/// The desktop as one call uses it. All that leaves the daemon passes here, so this is where the input lock is checked,
/// and where delivery is recorded and logged.
/// </summary>
internal sealed class TrackedDesktop(IDesktop inner, Call call) : IDesktop, IAppBus
{
    private readonly DeliveryRecorder recorder = new(call);

    public DesktopAddress Address => inner.Address;

    public bool IsAlive => inner.IsAlive;

    public string SessionType => inner.SessionType;

    public string? Limitation => inner.Limitation;

    public ChangeSignal Changes => inner.Changes;

    public IWindowSystem Windows => new TrackedWindows(inner.Windows, call, recorder);

    public IScreen Screen => inner.Screen;

    public IKeyboard Keyboard => new TrackedKeyboard(inner.Keyboard, recorder);

    public IPointer Pointer => new TrackedPointer(inner.Pointer, recorder);

    public IClipboard Clipboard => new TrackedClipboard(inner.Clipboard, recorder);

    public IAccessibility Accessibility => new TrackedAccessibility(inner.Accessibility, call);

    public IAppBus AppBus => this;

    public Task PrepareLaunchAsync(Dictionary<string, string> environment, CancellationToken cancellation) =>
        inner.PrepareLaunchAsync(environment, cancellation);

    // It must not wait for input that the hung app is holding up.
    public void Kill(int pid) => recorder.SendWithoutLock($"a kill to process {pid}", () => inner.Kill(pid));

    public void ReleaseInput() => inner.ReleaseInput();

    public Task<DBusListReply> ListAsync(int pid, string path, CancellationToken cancellation) =>
        inner.AppBus.ListAsync(pid, path, cancellation);

    public async Task<Func<TimeSpan, Task<JsonElement>>> PrepareAsync(
        int pid,
        string path,
        string method,
        IReadOnlyList<string> arguments,
        CancellationToken cancellation
    )
    {
        var send = await inner.AppBus.PrepareAsync(pid, path, method, arguments, cancellation);
        return async timeout =>
        {
            JsonElement result = default;
            await recorder.SendWithoutLockAsync($"the call {Quoting.Word(method)}", async () => result = await send(timeout));
            return result;
        };
    }

    // The session owns the connection.
    public void Dispose() { }
}

/// <summary>Sends something for a call, and records how far it got.</summary>
internal sealed class DeliveryRecorder(Call call)
{
    public void Send(string what, Action send)
    {
        call.BeginActing();
        SendWithoutLock(what, send);
    }

    public void SendWithoutLock(string what, Action send)
    {
        call.NoteAction();
        try
        {
            send();
        }
        catch
        {
            call.Delivery.MayHaveSent(what);
            throw;
        }

        call.Delivery.Sent(what);
    }

    public async Task SendWithoutLockAsync(string what, Func<Task> send)
    {
        call.Cancellation.ThrowIfCancellationRequested();
        try
        {
            await send();
        }
        catch
        {
            call.Delivery.MayHaveSent(what);
            throw;
        }

        call.Delivery.Sent(what);
    }
}

internal sealed class TrackedWindows(IWindowSystem inner, Call call, DeliveryRecorder recorder) : IWindowSystem
{
    public string? Manager => inner.Manager;

    public IReadOnlyList<NativeWindow> List() => inner.List();

    public NativeWindow? At(Point point, IReadOnlyList<NativeWindow> windows) => inner.At(point, windows);

    public IReadOnlyList<Workspace> Workspaces() => inner.Workspaces();

    // Bringing a window forward gives its app no input, so it is no delivery.
    public Task ActivateAsync(NativeWindow window, CancellationToken cancellation)
    {
        call.BeginActing();
        call.Log.Add($"activating {Quoting.Quote(window.Title)}");
        return inner.ActivateAsync(window, cancellation);
    }

    public void Raise(NativeWindow window)
    {
        call.BeginActing();
        call.Log.Add($"raising {Quoting.Quote(window.Title)}");
        inner.Raise(window);
    }

    public void Close(NativeWindow window) => recorder.Send("a request to close", () => inner.Close(window));

    public void Move(NativeWindow window, Point to) => recorder.Send($"a move to {to}", () => inner.Move(window, to));

    public void Resize(NativeWindow window, ScreenSize size) =>
        recorder.Send($"the size {size.ToText()}", () => inner.Resize(window, size));

    public void SetState(NativeWindow window, WindowState state) =>
        recorder.Send($"the state {Names.Of(state)}", () => inner.SetState(window, state));

    public void ShowWorkspace(int index) => recorder.Send($"a switch to workspace {index}", () => inner.ShowWorkspace(index));

    public void SendToWorkspace(NativeWindow window, int index) =>
        recorder.Send($"a move to workspace {index}", () => inner.SendToWorkspace(window, index));

    public Task FlushAsync(CancellationToken cancellation) => inner.FlushAsync(cancellation);

    public Task CatchUpAsync(NativeWindow window, CancellationToken cancellation) => inner.CatchUpAsync(window, cancellation);
}

internal sealed class TrackedClipboard(IClipboard inner, DeliveryRecorder recorder) : IClipboard
{
    private const string Content = "the clipboard's new content";

    public bool HoldsContent => inner.HoldsContent;

    public byte[]? Export() => inner.Export();

    public Task ImportAsync(byte[] exported) => inner.ImportAsync(exported);

    public Task<string?> ReadTextAsync(Selection selection, CancellationToken cancellation) => inner.ReadTextAsync(selection, cancellation);

    public Task<byte[]?> ReadAsync(Selection selection, IReadOnlyList<string> mediaTypes, CancellationToken cancellation) =>
        inner.ReadAsync(selection, mediaTypes, cancellation);

    public Task WriteTextAsync(Selection selection, string text, CancellationToken cancellation) =>
        recorder.SendWithoutLockAsync(Content, () => inner.WriteTextAsync(selection, text, cancellation));

    public Task WriteAsync(Selection selection, string mediaType, byte[] content, CancellationToken cancellation) =>
        recorder.SendWithoutLockAsync(Content, () => inner.WriteAsync(selection, mediaType, content, cancellation));

    public Task ClearAsync(Selection selection, CancellationToken cancellation) =>
        recorder.SendWithoutLockAsync(Content, () => inner.ClearAsync(selection, cancellation));

    // The app gets nothing until the keys that paste.
    public Task<IClipboardLoan> LendAsync(
        IReadOnlyList<Selection> selections,
        string text,
        NativeWindow reader,
        CancellationToken cancellation
    ) => inner.LendAsync(selections, text, reader, cancellation);
}
