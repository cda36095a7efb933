using System.Text;
using System.Text.Json;
using System.Text.Json.Nodes;
using DeskCtl.Daemon.Calls;
using DeskCtl.Daemon.Hosting;
using DeskCtl.Daemon.Policy;
using DeskCtl.Daemon.Programs;
using DeskCtl.Daemon.Selectors;
using DeskCtl.Daemon.Targets;

namespace DeskCtl.Fuzz;

/// <summary>Each parser may refuse its input with an error of ours, which must be printable. Anything else is a fault.</summary>
internal static class Parsers
{
    public static void Feed(string parser, byte[] input)
    {
        string text = Encoding.UTF8.GetString(input);
        try
        {
            _ = parser switch
            {
                "selector" => Target.Parse(text, BareWord.Selector) is QueryTarget target ? target.Query.Match(Tree()) : null,
                "target" => Target.Parse(text, BareWord.Window),
                "chord" => (KeyNames.Parse(new OneLetterKeyboard(), text), KeyNames.Types(text, new KeysRequest { Steps = [text] })),
                "line" => ReadLines(input),
                "batch" => BatchPlan.Of(JsonElement.Parse(Wire.Text(JsonValue.Create(text)))),
                "config" => (object)new ConfigFile("config.json", input),
                _ => throw new ArgumentOutOfRangeException(nameof(parser)),
            };
        }
        catch (DeskCtlException e)
        {
            using var reply = JsonDocument.Parse(Wire.Error("1", e));
        }
    }

    private static FlatTree Tree() =>
        new(new(new Key(), Role.Dialog) { Name = "Save", Children = [new(new Key(), Role.Button) { Name = "save", Value = "a b" }] });

    private static int ReadLines(byte[] input)
    {
        const int Longest = 400;
        using var reader = new LineReader(new MemoryStream(input), Longest);
        int count = 0;
        for (; reader.ReadAsync(RequestLine.Parse, RequestLine.TooLong, default).AsTask().GetAwaiter().GetResult() is { } line; count++)
        {
            var answer = line.Error is null ? line.Answer(new PingReply("pong")) : line.Answer(line.Error);
            using var reply = answer.IsEmpty ? null : JsonDocument.Parse(answer);
        }

        return count;
    }

    private sealed record Key : ElementKey;

    private sealed class OneLetterKeyboard : IKeyboard
    {
        public string ShortcutKey => "c";

        public bool IsGrabbed => false;

        public Daemon.Platform.Key? Find(string name) => name.Length == 1 || name.Contains('_') ? new(name[0], name) : null;

        public int Type(ReadOnlySpan<char> text) => throw new NotSupportedException();

        public void Down(IReadOnlyList<Daemon.Platform.Key> keys) => throw new NotSupportedException();

        public void Up(Daemon.Platform.Key key) => throw new NotSupportedException();

        public (string, bool) PasteChord(NativeWindow window) => throw new NotSupportedException();
    }
}
