namespace DeskCtl.UnitTests.InMemory;

/// <summary>The form that the tests in memory drive.</summary>
internal static class MemoryForm
{
    public const int CrashStatus = 134;

    /// <summary>The forms overlap, so that a click must first raise its window.</summary>
    public static MemoryApp OpenForm(this MemoryDesktop desktop, string name)
    {
        int count = desktop.Apps.Count;
        var app = new MemoryApp(name, 100 + count, new(count * 10, count * 10, 300, 450));
        var bar = app.Add(new(Role.MenuBar, ""));
        var file = app.Add(new(Role.MenuItem, "File"), bar);
        app.Add(new(Role.MenuItem, "Export") { States = States.Hidden }, file);
        app.Add(new(Role.MenuItem, "Save") { States = States.Hidden }, file);
        app.Add(new(Role.TextField, "Name") { Traits = Traits.Editable });
        app.Add(
            new(Role.TextField, "Code")
            {
                Traits = Traits.Editable,
                Text = "abcd",
                MostCharacters = 4,
            }
        );
        app.Add(new(Role.TextField, "Password") { Traits = Traits.Editable, States = States.Secure });
        app.Add(new(Role.CheckBox, "Gift"));
        app.Add(new(Role.Button, "Send"));
        app.Add(new(Role.Button, "Delete"));
        app.Add(new(Role.Button, "Abort") { Clicked = () => app.ExitStatus = CrashStatus });
        app.Add(new(Role.StaticText, "Ready"));
        var details = app.Add(new(Role.StaticText, "Details") { States = States.Hidden });
        app.Add(new(Role.Button, "Show") { Clicked = () => details.States = States.None });

        var list = app.Add(new(Role.List, "Fruit"));
        app.Add(new(Role.ListItem, "Apple"), list);
        app.Add(new(Role.ListItem, "Pear"), list);

        // Choosing it takes it away, and leaves nothing chosen.
        var soldOut = app.Add(new(Role.ListItem, "Plum"), list);
        soldOut.Clicked = soldOut.Remove;
        return desktop.Open(app);
    }

    /// <summary>An app whose field no other program can see, as at a terminal's password prompt.</summary>
    public static MemoryApp OpenTreeless(this MemoryDesktop desktop, string name)
    {
        var app = new MemoryApp(name, 100 + desktop.Apps.Count, new(320, 0, 80, 100)) { HasTree = false };
        app.MoveFocus(app.Add(new(Role.TextField, "Prompt") { States = States.Secure }));
        return desktop.Open(app);
    }
}
