namespace DeskCtl.Daemon.Calls;

/// <summary>What two reads of a state, around an action, show. A reply is verified by nothing else.</summary>
internal readonly record struct Evidence
{
    private Evidence(bool before, bool after) => (Verified, Already) = (after, before && after);

    /// <summary>For an action whose result nothing shows.</summary>
    public static Evidence None => default;

    public bool Verified { get; }

    public bool Already { get; }

    /// <param name="before">Whether the state was as asked before the action.</param>
    /// <param name="after">Whether it was in a read that followed.</param>
    public static Evidence Of(bool before, bool after) => new(before, after);

    public T AddTo<T>(T reply)
        where T : ActionReply => (T)((ActionReply)reply with { Verified = Verified, Already = Already ? true : null });
}
