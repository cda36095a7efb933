namespace DeskCtl.Daemon.Platform;

/// <summary>Reads that are given the same one may ask their app each thing once. So it must not outlast one look at the app.</summary>
internal sealed class SharedAnswers : IDisposable
{
    private readonly ConcurrentDictionary<object, Lazy<IDisposable>> byApp = new();

    /// <summary>A back end's own record of one app's answers.</summary>
    public T Of<T>(object app, Func<T> make)
        where T : IDisposable => (T)byApp.GetOrAdd(app, _ => new(() => make())).Value;

    public void Dispose()
    {
        foreach (var answers in byApp.Values)
        {
            answers.Value.Dispose();
        }
    }
}
