namespace DeskCtl.EndToEnd.Harness;

/// <summary>A running app, and its own account of what it received.</summary>
public sealed class RecordingApp(Desktop desktop, string record, Json window) : IDisposable
{
    public Json Window => window;

    public int Pid => window["pid"].Number;

    public string Id => window["window_id"].Text;

    public string Record => record;

    /// <summary>Set for a page whose browser serves the next test too.</summary>
    public bool IsShared { get; init; }

    public string[] Values(string name) =>
        [
            .. (File.Exists(record) ? File.ReadAllText(record) : "")
                .Split('\n')[..^1]
                .Select(Json.Parse)
                .Where(line => line["event"].Text == name)
                .Select(line => line["value"].Text),
        ];

    /// <summary>Waits until the events of this name are exactly these.</summary>
    public void Saw(string name, params string[] values)
    {
        Assert.NotEmpty(values);
        Eventually(() => Assert.Equal(values, Values(name)));
    }

    /// <summary>Checks that no event of this name has come. That can be known only once a later event, which the test caused, has.</summary>
    public void SawNo(string name, string before)
    {
        Eventually(() => Assert.NotEmpty(Values(before)));
        Assert.Empty(Values(name));
    }

    /// <summary>Waits until the latest event of this name is this one.</summary>
    public void Holds(string name, string value) => Eventually(() => Assert.Equal(value, Values(name).LastOrDefault()));

    public void Dispose()
    {
        if (!IsShared)
        {
            desktop.Finish(Pid);
        }
    }
}
