namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>
/// How to read and operate one toolkit. This base assumes only what AT-SPI promises; a toolkit's own profile says where it differs.
/// <see cref="ToolkitProfiles"/> chooses one for each app.
/// </summary>
/// <param name="Name">As <c>list-apps</c> reports it.</param>
internal record ToolkitProfile(string Name)
{
    /// <summary>The toolkit or its version is untested, so no shortcut is taken, and real input comes before its actions.</summary>
    public bool IsCautious { get; private init; }

    /// <summary>It offers a socket of its own beside the bus.</summary>
    public bool HasDirectSocket { get; init; }

    /// <summary>It shows web pages, works out names from labels itself, and keeps numbers in single precision.</summary>
    public bool IsBrowser { get; init; }

    /// <summary>Its text offsets count UTF-16 units, not code points.</summary>
    public bool CountsUtf16 { get; init; }

    /// <summary>It knows only coordinates within the window, and complains when asked for the screen's.</summary>
    public bool HasWindowCoordinates { get; init; }

    /// <summary>The finest step by which it scales a window.</summary>
    public double ScaleStep { get; init; } = 0.05;

    /// <summary>Any object can be asked for its extents without first being asked for its interfaces.</summary>
    public bool AlwaysHasExtents { get; init; }

    /// <summary><c>Properties.GetAll</c> is safe, and cheaper than two calls.</summary>
    public bool AnswersGetAll { get; init; }

    /// <summary>The time that it takes to go through an object's children grows as the square of their number.</summary>
    public bool ListsChildrenSlowly { get; init; }

    /// <summary><c>Collection.GetTree</c> gives all the names in a window or page.</summary>
    public bool ListsAllNames { get; init; }

    /// <summary>Each run of plain text in a document is an object of its own.</summary>
    public bool HasTextObjects { get; init; }

    /// <summary>An element's text has the words of its plain children, and a special character only for links and controls.</summary>
    public bool InlinesChildText { get; init; }

    /// <summary>An open list is both in its combo box and in a later window of its own.</summary>
    public bool ListsPopupsTwice { get; init; }

    /// <summary>Its hit test goes to the deepest object at once but is a guess, and the true answer is ready this much later.</summary>
    public TimeSpan? HitTestDelay { get; init; }

    /// <summary>It gives wrong offsets for a selection in text that has emoji.</summary>
    public bool MiscountsSelections { get; init; }

    /// <summary>The step that it gives for a slider is not that of an arrow key.</summary>
    public bool MisreportsSteps { get; init; }

    /// <summary>A widget that is put away keeps its old extents, so those cannot show that it is in view.</summary>
    public bool KeepsHiddenInPlace { get; init; }

    /// <summary>Its context menus are nobody's children.</summary>
    public bool HidesPopups { get; init; }

    /// <summary>Its dialogs do not say whether they are modal.</summary>
    public bool HidesModality { get; init; }

    /// <summary>It drops real input at times: see <see cref="InputDelayAsync"/>.</summary>
    public bool DropsEarlyInput { get; init; }

    /// <summary>The coordinate type to ask in.</summary>
    public int Coordinates => HasWindowCoordinates ? 1 : 0;

    public ToolkitProfile Cautious() => this with { IsCautious = true, AnswersGetAll = false };

    // Finding objects.

    /// <summary>Whether one <c>Cache.GetItems</c> pays for this read.</summary>
    public virtual bool ReadsInBulk(ReadOptions reading) => false;

    /// <summary>Whether <c>GetChildren</c> would give this entry of the bulk answer too.</summary>
    public virtual bool IsListed(CacheItem item) => true;

    /// <summary>Whether it is a list whose rows the bulk answer lacks, and each row gives all its names in one call.</summary>
    public virtual bool HasSearchableRows(TreePosition place) => false;

    /// <summary>Whether it is safe and cheap to have the app search this object's children for those that show.</summary>
    public virtual bool SearchesChildren(TreePosition place) => false;

    /// <summary>Whether the object may claim more children than the app could build, so that they must be counted first.</summary>
    public virtual bool MayHaveCountlessChildren(TreePosition? place) => true;

    /// <summary>The app's top-level objects.</summary>
    public virtual Task<RemoteObject[]> WindowsAsync(RemoteObject root) => root.Children;

    /// <summary>The children to visit; null to list them in the usual way.</summary>
    public virtual ValueTask<ChildList?> ChildrenAsync(TreePosition place, ReadOptions reading) => default;

    /// <inheritdoc cref="Node.UnlistedRows"/>
    public virtual ValueTask<int> UnlistedRowsAsync(TreePosition list) => default;

    /// <summary>Whether the children do not come in the order in which a person reads them.</summary>
    public virtual bool NeedsSorting(TreePosition place, int children) => false;

    /// <summary>The objects of open windows that a whole read of the app does not come to.</summary>
    public virtual Task<RemoteObject[]> UnlistedWindowsAsync(RemoteObject root, ReadSoFar read) => Task.FromResult<RemoteObject[]>([]);

    /// <summary>An object has sent an event.</summary>
    public virtual void NoteEvent(AppConnection app, string path) { }

    public virtual Task<RemoteObject?> ParentAsync(RemoteObject remote) => remote.Parent;

    // Understanding them.

    public virtual bool IsWindowShown(AtStates states) => states.Any(AtStates.Showing);

    /// <summary>Whether a person can see an object whose parent is not hidden.</summary>
    public virtual ValueTask<ReadExtent> ReachAsync(RemoteObject remote, AtStates states, TreePosition parent) =>
        new(Visibility.ByStates(states, parent));

    /// <summary>Whether an element of a page may say that it does not show only because it has no box of its own.</summary>
    public virtual ValueTask<bool> MayBeBoxlessAsync(RemoteObject remote, TreePosition parent) => default;

    /// <param name="usual">The role that AT-SPI's own would give.</param>
    public virtual ValueTask<Role> RoleAsync(RemoteObject remote, Role usual, TreePosition parent) => new(usual);

    /// <summary>Corrects what an object passes on to its children.</summary>
    public virtual ValueTask<TreePosition> EnterAsync(TreePosition place) => new(place);

    /// <summary>What is inside it is only its own works.</summary>
    public virtual bool IsLeaf(TreePosition place) => false;

    /// <summary>Whether a field's context menu may be open, and among its children.</summary>
    public virtual bool MayHoldMenu(TreePosition field) => false;

    /// <summary>Whether it may show rows that have no objects, so that they must be read from the pixels.</summary>
    public virtual bool MayLackRows(TreePosition place) => false;

    /// <summary>Whether an object that is no control may be an area that the app draws itself.</summary>
    public virtual bool MayBeCanvas(TreePosition place) =>
        place is { InDocument: false, AtRole: AtRole.Panel or AtRole.Filler or AtRole.Unknown or AtRole.Canvas or AtRole.DrawingArea }
        && place.AtStates.Any(AtStates.Focusable);

    /// <summary>Whether a control that has a name may still need the words inside it.</summary>
    public virtual bool IsNamedByContent(TreePosition place) => false;

    public virtual ValueTask<string> NameAsync(TreePosition place, string given) => new(given);

    public virtual async Task<IEnumerable<RemoteObject>> LabelsAsync(TreePosition place, bool nameless) =>
        await place.Remote.RelatedAsync(AtRelation.LabelledBy);

    /// <summary>The words of one of those labels.</summary>
    public virtual async Task<string> LabelTextAsync(RemoteObject label) =>
        await label.Role is AtRole.Label or AtRole.Static ? await label.Name : "";

    public virtual string CleanText(string text) => text;

    /// <summary>In the toolkit's coordinates.</summary>
    public virtual Task<Rect?> ExtentsAsync(TreePosition place) => place.Remote.Extents;

    public virtual Task<Rect?> WindowExtentsAsync(RemoteObject top) => top.Extents;

    /// <summary>Where a window's extents begin in its Wayland surface, which is larger by this much; null if that is not known.</summary>
    public virtual Point? CornerInSurface(Point spare) => spare == default ? spare : null;

    /// <summary>On Wayland, the popup that begins at this element, if the toolkit may be wrong about its place.</summary>
    public virtual ValueTask<PopupBox?> MisplacedPopupAsync(TreePosition place) => default;

    /// <summary>How a web page's coordinates lie in its window.</summary>
    public virtual ValueTask<WindowFrame> FrameOfPageAsync(RemoteObject page, WindowFrame frame) => new(frame);

    public virtual States StatesOf(TreePosition place, States usual) => usual;

    public virtual Traits TraitsOf(TreePosition place, Traits usual) => usual;

    public virtual Task<RemoteObject?> ColumnHeaderAsync(RemoteObject table, int column) =>
        table.AskForAsync(Methods.GetColumnHeader, column);

    /// <summary>What a combo box shows.</summary>
    public virtual Task<string?> ChoiceAsync(RemoteObject combo, int length) => Values.ChoiceAsync(combo, length);

    // Operating them.

    /// <summary>The call that does what a person's action would; null if there is none, so that real input is needed.</summary>
    public virtual Task<PlannedCall?> PlanAsync(RemoteObject remote, Operation operation) => Operations.PlanAsync(remote, operation);

    /// <summary>How much longer the app may drop real input.</summary>
    public virtual Task<TimeSpan> InputDelayAsync(RemoteObject root) => Task.FromResult(TimeSpan.Zero);

    /// <summary>Whether a click on this button opens a menu, and does nothing else.</summary>
    public virtual async Task<bool> OpensMenuAsync(RemoteObject button) =>
        await button.Role == AtRole.PushButtonMenu || (await button.States).Any(AtStates.HasPopup | AtStates.Expandable);

    /// <summary>For the toolkits whose controls do not know their label, while it knows them.</summary>
    protected static async Task<IEnumerable<RemoteObject>> LabelsAmongSiblingsAsync(TreePosition place, bool nameless)
    {
        List<RemoteObject> labels = [.. await place.Remote.RelatedAsync(AtRelation.LabelledBy)];
        if (labels.Count > 0 || place.Parent is null || !nameless)
        {
            return labels;
        }

        foreach (var sibling in await place.Parent.Remote.Children)
        {
            if (await sibling.Role == AtRole.Label && (await sibling.RelatedAsync(AtRelation.LabelFor)).Contains(place.Remote))
            {
                labels.Add(sibling);
            }
        }

        return labels;
    }
}
