namespace DeskCtl.Daemon.Backends.AtSpi;

/// <summary>Chromium and Electron.</summary>
internal sealed record ChromiumProfile : BrowserProfile
{
    public ChromiumProfile()
        : base("chromium")
    {
        AlwaysHasExtents = true;
        ListsChildrenSlowly = true;
        ListsAllNames = true;
        HasTextObjects = true;
        HitTestDelay = TimeSpan.FromMilliseconds(15);
        MiscountsSelections = true;
    }

    /// <summary>A search by name gets the names for less: see <see cref="NameSearch"/>.</summary>
    public override bool ReadsInBulk(ReadOptions reading) => reading.Anchor is null;

    public override bool IsLeaf(TreePosition place) => place.Role == Role.StaticText;

    public override async ValueTask<TreePosition> EnterAsync(TreePosition place) =>
        place is { AtRole: AtRole.DocumentWeb, Parent.InDocument: false, Frame: { } frame }
            ? place with
            {
                Frame = await FrameOfPageAsync(place.Remote, frame),
            }
            : await base.EnterAsync(place);

    /// <summary>On a scaled screen, it measures its own controls in logical pixels and may measure a page in real ones.</summary>
    public override async ValueTask<WindowFrame> FrameOfPageAsync(RemoteObject page, WindowFrame frame)
    {
        const int Near = 4;
        if (
            frame is { Projection.Scale: 1, IsWayland: false }
            || await page.Extents is not { IsEmpty: false } own
            || await page.Parent is not { } holder
            || frame.Projection.Apply(await holder.Extents) is not { } area
        )
        {
            return frame;
        }

        // On Wayland the screen's pixels are the logical ones.
        if (frame.IsWayland)
        {
            double scale = (double)area.Width / own.Width;
            bool isScaled = Math.Abs(area.Width - own.Width) > Near && Math.Abs(area.Height - (own.Height * scale)) <= Near;
            return isScaled ? frame with { Projection = new(own.Origin, area.Origin, scale) } : frame;
        }

        return Math.Abs(area.Width - own.Width) <= Near
            ? frame with
            {
                Projection = new(frame.Window?.Client.Origin ?? default, default, 1),
            }
            : frame;
    }

    public override Traits TraitsOf(TreePosition place, Traits usual)
    {
        bool inOwnDialog = place is { Role: Role.Button, InDocument: false } && place.Ancestors().Any(above => above.Role == Role.Dialog);
        if (place.AtRole == AtRole.DocumentWeb)
        {
            usual |= Traits.ReportsLate;
        }

        return base.TraitsOf(place, inOwnDialog ? usual | Traits.IgnoresEarlyPress : usual);
    }
}
