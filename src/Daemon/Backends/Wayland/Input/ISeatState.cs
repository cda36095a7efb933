namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>What a compositor tells of where input would go.</summary>
internal interface ISeatState
{
    /// <summary>Missing while input would go to a screen lock.</summary>
    Capability IsUnlocked { get; }

    /// <summary>Whether a menu or the compositor's own interface takes all input, as far as it tells.</summary>
    bool IsGrabbed { get; }

    /// <summary>Whether a modifier is down on any keyboard, as far as it tells.</summary>
    bool IsModified { get; }

    /// <summary>Null if it does not tell.</summary>
    Point? PointerPosition { get; }

    /// <summary>Which of the keymap's layouts is in use; null if it does not tell.</summary>
    int? Layout { get; }

    /// <summary>Gives apps the time to read their events, or to take on a new device, whose events they miss until they have.</summary>
    void AwaitApps();
}
