using DeskCtl.Daemon.Backends.DBus;
using Tmds.DBus.Protocol;

namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>An object in an app. Each fact is asked for when it is first wanted, and once.</summary>
internal sealed class RemoteObject(CallBatch batch, AppConnection app, string path)
{
    /// <summary>Asking for all the children of anything larger, such as a sheet, would make the app build them all.</summary>
    public const int MostChildren = 50_000;

    public const int PopupLayer = 5;

    private Task<AtStates>? states;
    private Task<AtRole>? role;
    private Task<string>? name,
        description;
    private Task<AtInterfaces>? interfaces;
    private Task<int>? childCount;
    private Task<RemoteObject[]>? children;
    private HashSet<RemoteObject>? childSet;

    public AppConnection App => app;

    public CallBatch Batch => batch;

    public ToolkitProfile Toolkit => app.Toolkit;

    public AtSpiKey Key => new(app, path);

    public bool IsRoot => path == AccessibilitySwitch.RootPath;

    /// <summary>Whether it has given an answer of the wrong type.</summary>
    public bool IsGarbled { get; set; }

    /// <summary>Whether a bulk read gave its children, and they are several. A stack of pages is not among those.</summary>
    public bool HasPlainFamily { get; private set; }

    /// <summary>See <see cref="Gtk3Cells"/>.</summary>
    public bool IsKnownInView { get; set; }

    /// <summary>See <see cref="ShownContent"/>.</summary>
    public bool HoldsShown { get; set; }

    /// <summary>Its children in a page that have <c>display: contents</c>; null if the app cannot search.</summary>
    public Task<HashSet<RemoteObject>?> BoxlessChildren => field ??= MatchingAsync(Queries.ChildrenWith("display", "contents"));

    /// <summary>See <see cref="Gtk4Padding"/>.</summary>
    public Task<Point>? Padding { get; set; }

    public bool KnowsStates => states is { IsCompleted: true };

    public Task<AtStates> States => states ??= ReadStatesAsync();

    public Task<AtRole> Role =>
        role ??= CallAsync(Methods.GetRole, static (message, state) => (AtRole)Bus.Number(message, state), AtRole.Invalid);

    public Task<string> Name => name ??= TextAsync(Methods.Accessible, "Name");

    public Task<string> Description => description ??= TextAsync(Methods.Accessible, "Description");

    public Task<AtInterfaces> Interfaces => interfaces ??= CallAsync(Methods.GetInterfaces, Replies.Interfaces, AtInterfaces.None);

    public Task<int> ChildCount => childCount ??= CountAsync(Methods.Accessible, "ChildCount");

    /// <summary>None if there are over <see cref="MostChildren"/>.</summary>
    public Task<RemoteObject[]> Children => children ??= ReadChildrenAsync(countFirst: Toolkit.MayHaveCountlessChildren(null));

    /// <summary>For an object whose children all exist already, where counting them first would only cost a call.</summary>
    public Task<RemoteObject[]> UncountedChildren => children ??= ReadChildrenAsync(countFirst: false);

    public Task<RemoteObject?> Parent => field ??= ReadParentAsync();

    /// <summary>In the toolkit's own coordinates.</summary>
    public Task<Rect?> Extents => field ??= ReadExtentsAsync();

    public Task<int> Layer => field ??= CallAsync(Methods.GetLayer, Bus.Number, 0);

    public Task<List<(AtRelation Kind, ObjectAddress Target)>> Relations =>
        field ??= CallAsync(Methods.GetRelationSet, Replies.Relations, []);

    public Task<Dictionary<string, string>> Attributes => field ??= CallAsync(Methods.GetAttributes, Replies.Attributes, []);

    /// <summary>The number of characters in its text; null if it is gone.</summary>
    public Task<int?> Length => field ??= ReadLengthAsync();

    /// <summary>The names of its actions, by index.</summary>
    public Task<string[]> Actions => field ??= ReadActionsAsync();

    /// <summary>Takes what a bulk read said about it.</summary>
    public void Learn(CacheItem item, RemoteObject[]? knownChildren)
    {
        (states, role, name, description) = (
            Task.FromResult(item.States),
            Task.FromResult(item.Role),
            Task.FromResult(item.Name),
            Task.FromResult(item.Description)
        );
        interfaces = Task.FromResult(item.Interfaces);
        childCount = item.ChildCount < 0 ? null : Task.FromResult(item.ChildCount);
        HasPlainFamily = knownChildren is { Length: > 1 };
        children = knownChildren is null ? null : Task.FromResult(knownChildren);
    }

    /// <summary>Takes what follows from where it was found.</summary>
    /// <param name="has">The interfaces that a read may use, if not all that it has.</param>
    public void Presume(AtInterfaces has, AtRole? knownRole = null, string? knownName = null)
    {
        interfaces ??= Task.FromResult(has);
        role ??= knownRole is { } known ? Task.FromResult(known) : null;
        name ??= knownName is null ? null : Task.FromResult(knownName);
    }

    /// <summary>Asks for its name and its count of children in one call, where its toolkit allows.</summary>
    public void AskTogether()
    {
        async Task<string> NameAsync(Task<(string Name, int Children)> both) => (await both).Name;
        async Task<int> CountAsync(Task<(string Name, int Children)> both) => (await both).Children;

        if (Toolkit.AnswersGetAll && name is null)
        {
            var both = CallAsync(Bus.GetProperties, Replies.NameAndCount, ("", 0), Bus.Strings(Methods.Accessible));
            (name, childCount) = (NameAsync(both), CountAsync(both));
        }
    }

    /// <summary>To be checked first: a call to an interface that it lacks makes GTK log a critical warning.</summary>
    public async ValueTask<bool> HasAsync(AtInterfaces wanted) => (await Interfaces & wanted) != 0;

    public async ValueTask<bool> ListsAsync(RemoteObject child) => (childSet ??= [.. await Children]).Contains(child);

    public Task<T> CallAsync<T>(Method method, MessageValueReader<T> read, T otherwise, Arguments? arguments = null) =>
        batch.CallAsync(app, path, method, read, otherwise, arguments);

    /// <summary>For a call that goes through all its children, which some toolkits take very long over.</summary>
    /// <returns>Null if the app cannot answer.</returns>
    public Task<T?> CallLengthyAsync<T>(Method method, MessageValueReader<T?> read, Arguments? arguments = null)
        where T : class
    {
        var call = CallAsync(method, read, null, arguments);
        return Toolkit.ListsChildrenSlowly ? batch.BearWithAsync(call) : call;
    }

    public async Task<RemoteObject?> AskForAsync(Method method, params int[] arguments) =>
        Find(await CallAsync(method, Replies.Address, null, Bus.Numbers(arguments)));

    /// <summary>It and its ancestors as they last were, if that is known, so that a climb need not wait at each level.</summary>
    public IEnumerable<RemoteObject> LikelyClimb() =>
        app.Trail is [var first, ..] trail && first == path ? trail.Select(step => batch[app, step]) : [];

    /// <summary>Null if the app cannot search.</summary>
    public async Task<HashSet<RemoteObject>?> MatchingAsync(Arguments query) =>
        (await CallLengthyAsync(Methods.GetMatches, Replies.Addresses, query))?.Select(Find).OfType<RemoteObject>().ToHashSet();

    public RemoteObject? Find(ObjectAddress? address) => batch.Find(app, address);

    public async Task<IEnumerable<RemoteObject>> RelatedAsync(AtRelation kind) =>
        (await Relations).Where(relation => relation.Kind == kind).Select(relation => Find(relation.Target)).OfType<RemoteObject>();

    public async Task<string> TextAsync(string @interface, string property) =>
        await PropertyAsync(@interface, property) is { Type: VariantValueType.String } value ? Replies.Bounded(value.GetString()) : "";

    public async Task<int> CountAsync(string @interface, string property) =>
        await PropertyAsync(@interface, property) is { Type: VariantValueType.Int32 } value ? Math.Max(value.GetInt32(), 0) : 0;

    public async Task<double?> NumberAsync(string property) =>
        await PropertyAsync(Methods.Value, property) is { Type: VariantValueType.Double } value && double.IsFinite(value.GetDouble())
            ? value.GetDouble()
            : null;

    private Task<VariantValue> PropertyAsync(string @interface, string property) =>
        CallAsync(Bus.GetProperty, Bus.Variant, default, Bus.Strings(@interface, property));

    private async Task<AtStates> ReadStatesAsync()
    {
        // Its toolkit must be known before its states can be understood.
        await app.Identity;
        return await CallAsync(Methods.GetState, Replies.States, AtStates.Defunct);
    }

    private async Task<int?> ReadLengthAsync() =>
        await PropertyAsync(Methods.Text, "CharacterCount") is { Type: VariantValueType.Int32 } value
            ? Math.Max(value.GetInt32(), 0)
            : null;

    private async Task<RemoteObject?> ReadParentAsync() => Find(Replies.Address(await PropertyAsync(Methods.Accessible, "Parent")));

    private async Task<Rect?> ReadExtentsAsync() =>
        Toolkit.AlwaysHasExtents || await HasAsync(AtInterfaces.Component)
            ? await CallAsync(Methods.GetExtents, Replies.Extents, null, Bus.Numbers(Toolkit.Coordinates))
            : null;

    private async Task<RemoteObject[]> ReadChildrenAsync(bool countFirst)
    {
        int? count = countFirst ? await ChildCount : null;
        return count is 0 or > MostChildren ? [] : await ChildLists.ListAsync(this, count);
    }

    private async Task<string[]> ReadActionsAsync()
    {
        const int MostActions = 64;
        int count = await HasAsync(AtInterfaces.Action) ? Math.Min(await CountAsync(Methods.Action, "NActions"), MostActions) : 0;
        return await Task.WhenAll(
            Enumerable.Range(0, count).Select(index => CallAsync(Methods.GetActionName, Bus.Text, "", Bus.Numbers(index)))
        );
    }
}
