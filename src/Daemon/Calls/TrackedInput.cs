namespace DeskCtl.Daemon.Calls;

// Letting go of a key or button needs no lock, and works after the call has been cancelled.
internal sealed class TrackedKeyboard(IKeyboard inner, DeliveryRecorder recorder) : IKeyboard
{
    public string ShortcutKey => inner.ShortcutKey;

    public bool IsGrabbed => inner.IsGrabbed;

    public Key? Find(string name) => inner.Find(name);

    public int Type(ReadOnlySpan<char> text)
    {
        var (piece, typed) = (text.ToString(), 0);
        recorder.Send("typed text", () => typed = inner.Type(piece));
        return typed;
    }

    public void Down(IReadOnlyList<Key> keys)
    {
        string[] names = [.. keys.Select(key => key.Name)];
        recorder.Send(KeyNames.Types(names) ? "a character's key" : Quoting.Word(string.Join('+', names)), () => inner.Down(keys));
    }

    public void Up(Key key) => recorder.SendWithoutLock("a key's release", () => inner.Up(key));

    public (string Chord, bool Primary) PasteChord(NativeWindow window) => inner.PasteChord(window);
}

internal sealed class TrackedPointer(IPointer inner, DeliveryRecorder recorder) : IPointer
{
    public Point Position => inner.Position;

    public bool IsGrabbed => inner.IsGrabbed;

    public void Require(Point point) => inner.Require(point);

    public void MoveTo(Point point) => recorder.Send($"the pointer to {point}", () => inner.MoveTo(point));

    public void Down(MouseButton button) => recorder.Send($"a {Names.Of(button)} press", () => inner.Down(button));

    public void Up(MouseButton button) => recorder.SendWithoutLock("a button's release", () => inner.Up(button));

    public void Click(MouseButton button, int count) => recorder.Send($"a {Names.Of(button)} click", () => inner.Click(button, count));

    public void Scroll(Axis axis, int notches) => recorder.Send($"{notches} notches of the wheel", () => inner.Scroll(axis, notches));
}

internal sealed class TrackedAccessibility(IAccessibility inner, Call call) : IAccessibility
{
    public long? Calls => inner.Calls;

    public Task<IReadOnlyList<AccessibleApp>> AppsAsync(CancellationToken cancellation) => inner.AppsAsync(cancellation);

    public Task<int> PidOfAsync(ElementKey key) => inner.PidOfAsync(key);

    public Task<NodeWithAncestors?[]> ReadAsync(IReadOnlyList<ElementKey> keys, ReadOptions reading, CancellationToken cancellation) =>
        inner.ReadAsync(keys, reading, cancellation);

    public Task<ElementFacts> InspectAsync(ElementKey key, CancellationToken cancellation) => inner.InspectAsync(key, cancellation);

    public Task<StockLabel?[]> StockLabelsAsync(IReadOnlyList<Node> nodes, CancellationToken cancellation) =>
        inner.StockLabelsAsync(nodes, cancellation);

    public Task<Grid?> CellsAsync(ElementKey table, CellRange? range, CancellationToken cancellation) =>
        inner.CellsAsync(table, range, cancellation);

    public Task<ElementKey?> HitAsync(ElementKey near, Point point, CancellationToken cancellation) =>
        inner.HitAsync(near, point, cancellation);

    /// <summary>Any operation may move the focus or what is under the pointer, so each is done under the input lock.</summary>
    public async Task<Func<Task<bool>>?> PrepareAsync(ElementKey key, Operation operation, CancellationToken cancellation)
    {
        await call.TakeLockAsync();
        if (await inner.PrepareAsync(key, operation, cancellation) is not { } perform)
        {
            return null;
        }

        string what = $"{operation.GetType().Name} by accessibility";
        return async () =>
        {
            call.BeginActing();
            try
            {
                if (!await perform())
                {
                    call.Log.Add($"the app declined {what}");
                    return false;
                }
            }
            catch
            {
                call.Delivery.MayHaveSent(what);
                throw;
            }

            call.Delivery.Sent(what);
            return true;
        };
    }

    public Task<IAsyncDisposable> ListenAsync(Action<ElementEvent>? handler, CancellationToken cancellation) =>
        inner.ListenAsync(handler, cancellation);

    public bool CanHaveTree(int? pid) => inner.CanHaveTree(pid);

    public string Cure(int? pid) => inner.Cure(pid);
}
