namespace DeskCtl.Protocol;

/// <summary>Says how to find something, and finds it anew for each action and each read.</summary>
/// <example><code>await client.App("editor").Role(Role.Button, "Save").ClickAsync();</code></example>
public sealed record Locator
{
    private static readonly TimeSpan Poll = TimeSpan.FromMilliseconds(50);

    private readonly DeskCtlClient client;

    internal Locator(DeskCtlClient client, string? app) => (this.client, App) = (client, app);

    public string? App { get; }

    public string? Window { get; private init; }

    public string? Selector { get; private init; }

    /// <summary>How long actions, reads and assertions wait.</summary>
    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(5);

    public Locator First => Nth(1);

    /// <summary>Whether a read fails if part of the tree could not be read.</summary>
    internal bool NeedsWhole { get; init; }

    private string Target => Selector ?? Window ?? "";

    private int TimeoutMs => (int)Timeout.TotalMilliseconds;

    private TargetRequest Reading =>
        new()
        {
            App = App,
            Window = Window,
            Selector = Target,
        };

    public Locator InWindow(string title) => this with { Window = "title=" + title };

    /// <summary>What matches inside this.</summary>
    public Locator Locate(string selector) => this with { Selector = Selector is null ? selector : $"{Step(Selector)} {Step(selector)}" };

    public Locator Role(Role role, string? name = null) => Locate(Names.Of(role) + (name is null ? "" : $"[name={Quoting.Quote(name)}]"));

    /// <summary>Counted from 1.</summary>
    public Locator Nth(int place) => Narrowed($":nth({place})");

    /// <summary>Keeps the matches that pass every test.</summary>
    /// <param name="hasText">A part of its own name or value, or of those of something inside it.</param>
    /// <param name="has">A selector that matches inside it.</param>
    public Locator Filter(string? hasText = null, string? has = null, string? hasNot = null, string? state = null)
    {
        string words = $"[name*={Quoting.Quote(hasText ?? "")}], [value*={Quoting.Quote(hasText ?? "")}]";
        return Narrowed(
            (hasText is null ? "" : $":not(:not({words}, :has({words})))")
                + (has is null ? "" : $":has({Plain(has)})")
                + (hasNot is null ? "" : $":not(:has({Plain(hasNot)}))")
                + (state is null ? "" : $"[{state}]")
        );
    }

    public Task<PointerReply> ClickAsync(CancellationToken cancellation = default) =>
        client.CallAsync(
            Catalog.Click,
            new()
            {
                App = App,
                Window = Window,
                Selector = Target,
                TimeoutMs = TimeoutMs,
            },
            cancellation
        );

    public Task<ElementReply> FillAsync(string text, CancellationToken cancellation = default) =>
        client.CallAsync(
            Catalog.Fill,
            new()
            {
                App = App,
                Window = Window,
                Selector = Target,
                TimeoutMs = TimeoutMs,
                Text = text,
            },
            cancellation
        );

    public Task<TypeReply> TypeAsync(string text, CancellationToken cancellation = default) =>
        client.CallAsync(
            Catalog.TypeText,
            new()
            {
                App = App,
                Window = Window,
                Selector = Selector,
                TimeoutMs = TimeoutMs,
                Text = text,
            },
            cancellation
        );

    public Task<ElementReply> CheckAsync(bool isChecked = true, CancellationToken cancellation = default) =>
        client.CallAsync(
            isChecked ? Catalog.Check : Catalog.Uncheck,
            new()
            {
                App = App,
                Window = Window,
                Selector = Target,
                TimeoutMs = TimeoutMs,
            },
            cancellation
        );

    public Task<ElementReply> SelectAsync(string? option = null, CancellationToken cancellation = default) =>
        client.CallAsync(
            Catalog.Select,
            new()
            {
                App = App,
                Window = Window,
                Selector = Target,
                TimeoutMs = TimeoutMs,
                Option = option,
            },
            cancellation
        );

    /// <summary>Null for a password field.</summary>
    public Task<string?> TextAsync(CancellationToken cancellation = default) =>
        UntilAsync(
            async () =>
            {
                var reply = await client.CallAsync(Catalog.GetText, Reading, cancellation).ConfigureAwait(false);
                RequireWhole(NeedsWhole && reply.Truncated == true);
                return reply.Text;
            },
            _ => true,
            cancellation
        );

    public Task<string?> ValueAsync(CancellationToken cancellation = default) =>
        UntilAsync(
            async () => (await client.CallAsync(Catalog.GetValue, Reading, cancellation).ConfigureAwait(false)).Value,
            _ => true,
            cancellation
        );

    public Task<bool> IsAsync(string state, CancellationToken cancellation = default) =>
        UntilAsync(
            async () =>
            {
                var reply = await client
                    .CallAsync(
                        Catalog.Is,
                        new()
                        {
                            App = App,
                            Window = Window,
                            Selector = Target,
                            State = state,
                        },
                        cancellation
                    )
                    .ConfigureAwait(false);
                return reply.Result;
            },
            _ => true,
            cancellation
        );

    /// <summary>How many match now.</summary>
    public async Task<int> CountAsync(CancellationToken cancellation = default)
    {
        var found = await FindAsync(limit: 0, cancellation).ConfigureAwait(false);
        RequireWhole(found.Truncated == true);
        return found.Total ?? found.Count;
    }

    /// <summary>The elements that match now.</summary>
    public async Task<IReadOnlyList<Element>> AllAsync(CancellationToken cancellation = default) =>
        (await FindAsync(limit: null, cancellation).ConfigureAwait(false)).Elements;

    /// <summary>A locator for each of them, by its place.</summary>
    public async Task<IReadOnlyList<Locator>> EachAsync(CancellationToken cancellation = default) =>
        [.. Enumerable.Range(1, await CountAsync(cancellation).ConfigureAwait(false)).Select(Nth)];

    public LocatorAssertions Expect() => new(this, IsNegated: false);

    /// <summary>Reads until there is a value that will do. Once the time is up, gives the last value or throws the last failure.</summary>
    internal async Task<T> UntilAsync<T>(Func<Task<T>> read, Func<T, bool> willDo, CancellationToken cancellation)
    {
        for (var waited = System.Diagnostics.Stopwatch.StartNew(); ; await Task.Delay(Poll, cancellation).ConfigureAwait(false))
        {
            try
            {
                var value = await read().ConfigureAwait(false);
                if (willDo(value) || waited.Elapsed >= Timeout)
                {
                    return value;
                }
            }
            catch (DeskCtlException e)
                when (waited.Elapsed < Timeout
                    && e.Failure.Kind
                        is ErrorKind.SelectorNotFound
                            or ErrorKind.SelectorAmbiguous
                            or ErrorKind.NotFound
                            or ErrorKind.StaleRef
                            or ErrorKind.AccessibilityUnavailable
                            or ErrorKind.LimitExceeded
                )
            {
                // The app may still be starting, or changing.
            }
        }
    }

    private static void RequireWhole(bool isTruncated)
    {
        if (isTruncated)
        {
            throw new DeskCtlException(ErrorKind.LimitExceeded, "Part of the tree could not be read", "Look within a smaller part.");
        }
    }

    /// <summary><c>text=</c> takes all that follows it for the name.</summary>
    private static string Plain(string selector) =>
        selector.StartsWith("text=", StringComparison.Ordinal) ? $":text({Quoting.Quote(selector["text=".Length..])})" : selector;

    /// <summary>
    /// Makes one step of a union, so that what is chained applies to all of it. The same makes the daemon refuse <c>ocr=</c> or
    /// <c>title=</c>, which would take what is chained for more of their text.
    /// </summary>
    private static string Step(string selector)
    {
        string plain = Plain(selector);
        return plain.Contains(',') || plain.Split('[', ':')[0].Contains('=') ? $"*:not(:not({plain}))" : plain;
    }

    private Locator Narrowed(string tests) => this with { Selector = Step(Selector ?? "*") + tests };

    private Task<FindReply> FindAsync(int? limit, CancellationToken cancellation) =>
        client.CallAsync(
            Catalog.Find,
            new()
            {
                App = App,
                Window = Window,
                Selector = Target,
                Limit = limit,
            },
            cancellation
        );
}
