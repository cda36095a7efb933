using DeskCtl.UnitTests.InMemory;

namespace DeskCtl.UnitTests;

/// <summary>One random run of concurrent calls, app changes, crashes and cancellations, and what must hold of it.</summary>
internal sealed class Schedule : IDisposable
{
    private const string Secret = "hunter-secret",
        DeniedContent = "vault-content";

    private readonly Random random;
    private readonly MemoryDaemon daemon;
    private readonly MemoryApp[] forms;
    private readonly MemoryApp vault,
        terminal;
    private readonly List<Step> steps = [];
    private readonly Queue<Action> changesOnRequest = [];

    public Schedule(int seed)
    {
        random = new(seed);
        daemon = new("""{"deny_apps": ["vault"], "approve": "ask"}""", NextLatency);
        vault = Desktop.OpenForm("vault");
        vault["Name"].Text = vault["Ready"].Name = DeniedContent;
        terminal = Desktop.OpenTreeless("terminal");
        forms = [Desktop.OpenForm("left"), Desktop.OpenForm("right")];
    }

    private MemoryDesktop Desktop => daemon.Desktop;

    /// <returns>How each call ended, for a tally of what the schedules cover.</returns>
    public IEnumerable<string> RunAndCheck()
    {
        steps.AddRange(Enumerable.Range(0, random.Next(2, 7)).Select(NewStep));
        for (int changes = random.Next(3); changes > 0; changes--)
        {
            daemon.Time.After(TimeSpan.FromMilliseconds(random.Next(150)), NewChange());
        }

        for (int changes = random.Next(5); changes > 0; changes--)
        {
            changesOnRequest.Enqueue(NewChange());
        }

        daemon.Time.Stepped += () => steps.ForEach(step => step.Observe(Desktop));
        daemon.Time.Run(() => Task.WhenAll(steps.Select(RunAsync).ToList()));

        steps.ForEach(CheckStep);
        string[] output =
        [
            .. steps.Select(step => $"{step.Outcome}"),
            .. daemon.Notifications,
            $"{daemon.Call("logs")}",
            daemon.Audit,
            .. daemon.Platform.Started.Select(program => program.Input),
        ];
        Require(!output.Any(text => text.Contains(Secret, StringComparison.Ordinal)), "a secret shows");
        Require(!output.Any(text => text.Contains(DeniedContent, StringComparison.Ordinal)), "a denied app's content shows");
        Require(
            !Desktop.Receipts.Exists(receipt => receipt.App == vault && receipt.Kind is not ("motion" or "release")),
            "a denied app got input"
        );
        return steps.Select(step =>
            step.Outcome.Failure is { } failure ? $"{failure.Kind} {failure.Delivered}" : $"{step.Method} {step.Outcome.Action?.Verified}"
        );
    }

    public void Dispose() => daemon.Dispose();

    /// <summary>Apps also change just as they are asked something, which is between two of a call's steps.</summary>
    private int NextLatency()
    {
        if (random.Next(15) == 0 && changesOnRequest.TryDequeue(out var change))
        {
            change();
        }

        return random.Next(4);
    }

    private T OneOf<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private Step NewStep(int number)
    {
        var form = random.Next(10) == 0 ? vault : OneOf(forms);
        string app = form.Name,
            via = OneOf("auto", "input"),
            text = $"text{number}";
        int timeout_ms = OneOf(0, 300);
        Step On(string name, string method, Dictionary<string, object> more = null)
        {
            Dictionary<string, object> parameters = new(more ?? [])
            {
                ["selector"] = $"[name={name}]",
                ["app"] = app,
                ["via"] = via,
                ["timeout_ms"] = timeout_ms,
            };
            return new(method, parameters, form, form[name]);
        }

        Step Typing(string name, string typed, int delay) => On(name, "type", new() { ["text"] = typed, ["delay_ms"] = delay });

        string option = OneOf("Apple", "Pear", "Plum");
        var (chosen, details) = (form[option], form["Details"]);
        return random.Next(16) switch
        {
            0 => On("Name", "fill", new() { ["text"] = text }) with { AsAsked = field => field.Text == text },
            1 => On("Code", "fill", new() { ["text"] = text }) with { AsAsked = field => field.Text == text },
            2 => On("Password", "fill", new() { ["text"] = Secret }),
            3 or 4 => Typing("Password", Secret, OneOf(0, 15)),
            5 => Typing("Name", text, 0) with { AsAsked = field => field.Text.Contains(text, StringComparison.Ordinal) },
            6 => Typing("Code", "bc", 0) with { AsAsked = field => field.Text != "abcd" },
            7 => On("Gift", "check") with { AsAsked = box => box.Has(States.Checked) },
            8 => On("Gift", "uncheck") with { AsAsked = box => !box.Has(States.Checked) },
            9 => On(OneOf("Send", "Send", "Send", "Abort"), "click"),
            10 => On("Send", "click", new() { ["expect"] = "text=Ready" }) with { AsAsked = _ => false },
            11 => On("Show", "click", new() { ["expect"] = "text=Details" }) with { AsAsked = _ => !details.IsHidden },
            12 => On("Fruit", "select", new() { ["option"] = option }) with
            {
                Target = chosen,
                AsAsked = item => item.Exists && item.Has(States.Selected),
            },
            13 => OneOf(true, false)
                ? new(
                    "menu",
                    new
                    {
                        path = "File > Save",
                        app,
                        via,
                    },
                    form,
                    form["Save"]
                )
                {
                    Way = form["File"],
                }
                : new(
                    "menu",
                    new
                    {
                        path = OneOf("File > Export > PDF", "File > Missing"),
                        app,
                        via,
                    },
                    form,
                    null
                )
                {
                    Way = form["File"],
                },
            14 => new("type", new { text = Secret, app = terminal.Name }, terminal, terminal["Prompt"]),
            _ => new("snapshot", new { app = OneOf(app, "*") }, null, null),
        };
    }

    /// <summary>An app answers nothing while it changes. A change in the instant between the last read and the input could not be seen.</summary>
    private Action NewChange()
    {
        var app = OneOf(forms);
        var (send, delete, gift, name, apple) = (app["Send"], app["Delete"], app["Gift"], app["Name"], app["Apple"]);
        Action Busily(Action change) => () => Desktop.Stall(app, 40, change);

        return random.Next(9) switch
        {
            0 or 1 => Busily(() => (send.Bounds, delete.Bounds) = (delete.Bounds, send.Bounds)),
            2 => Busily(() => gift.States ^= States.Disabled),
            3 => Busily(() => app.MoveFocus(OneOf(name, gift))),
            4 => Busily(apple.Remove),
            5 => () => Desktop.Active = OneOf(vault, app, app),
            6 => () => Desktop.Stall(app, 10_000),
            7 => () => app.ExitStatus = 139,
            _ => Busily(() => gift.States ^= States.Checked),
        };
    }

    private async Task RunAsync(Step step)
    {
        await daemon.Time.Delay(random.Next(100));
        using var hangUp = new CancellationTokenSource(
            TimeSpan.FromMilliseconds(random.Next(8) == 0 ? random.Next(60) : 60_000),
            daemon.Time
        );
        MemoryDesktop.Sender.Value = step;
        step.IsRunning = true;
        step.Observe(Desktop);
        step.Outcome = await daemon.CallAsync(step.Method, step.Parameters, cancellation: hangUp.Token);
        step.Observe(Desktop);
        (step.IsRunning, step.WasCancelled) = (false, hangUp.IsCancellationRequested);
    }

    private void CheckStep(Step step)
    {
        var (outcome, receipts) = (step.Outcome, step.ReceiptsIn(Desktop));
        Require(outcome.Failure?.Kind != ErrorKind.Internal, "a call failed unexpectedly");
        Require(outcome.Failure?.Delivered != Delivery.No || receipts.Count == 0, "delivered is no, and an app got something");
        Require(outcome.Action?.Verified != true || step.WasAsAsked, "verified, and the state was never as asked");

        // A chord that selects may follow the app's own move of the focus. It changes nothing, and no text follows it.
        bool IsOnTarget(Receipt receipt) =>
            receipt.Kind is "motion" or "release"
            || (receipt.App == step.App && (receipt.Kind == "keys" || receipt.Widget == step.Target || receipt.Widget == step.Way));
        Require(receipts.TrueForAll(IsOnTarget), "input missed its target");

        bool crashed = receipts.Exists(receipt => receipt is { Widget.Name: "Abort", Kind: "click" or "Activate" });
        Require(
            !crashed || step.WasCancelled || (outcome.Action?.Exited ?? outcome.Failure?.Exited) is not null,
            "an exit is not reported"
        );
    }

    private void Require(bool holds, string otherwise)
    {
        if (!holds)
        {
            var story = steps.Select(step =>
                $"{step.Method} {System.Text.Json.JsonSerializer.Serialize(step.Parameters)}\n{step.Outcome}\n"
                + string.Concat(
                    step.ReceiptsIn(Desktop).Select(receipt => $"  {receipt.App?.Name} {receipt.Widget}: {receipt.Kind} {receipt.Text}\n")
                )
            );
            Assert.Fail($"{otherwise}\n\n{string.Join('\n', story)}");
        }
    }

    /// <param name="Target">The one widget that it may act on.</param>
    private sealed record Step(string Method, object Parameters, MemoryApp App, Widget Target)
    {
        private int receiptsSeen;

        /// <summary>What it may click to reach its target.</summary>
        public Widget Way { get; init; }

        /// <summary>Null if no state could show its result.</summary>
        public Func<Widget, bool> AsAsked { get; init; }

        public bool IsRunning { get; set; }

        public bool WasCancelled { get; set; }

        /// <summary>Whether the state was as asked at some moment after the last thing that it sent.</summary>
        public bool WasAsAsked { get; private set; }

        public Outcome Outcome { get; set; }

        public List<Receipt> ReceiptsIn(MemoryDesktop desktop) =>
            desktop.Receipts.FindAll(receipt => ReferenceEquals(receipt.Sender, this));

        public void Observe(MemoryDesktop desktop)
        {
            if (IsRunning && AsAsked is not null)
            {
                int receipts = ReceiptsIn(desktop).Count;
                WasAsAsked = (WasAsAsked && receipts == receiptsSeen) || AsAsked(Target);
                receiptsSeen = receipts;
            }
        }
    }
}
