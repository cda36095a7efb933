namespace DeskCtl.Daemon.Calls;

/// <summary>Failures that several features raise.</summary>
internal static class Errors
{
    public const string InputReason = "needs_input";

    public static DeskCtlException Invalid(string message, string hint) => new(ErrorKind.InvalidArgument, message, hint);

    /// <summary>The parameters do not make a call, which the CLI reports as bad usage.</summary>
    public static DeskCtlException Usage(string message, string hint) =>
        new(ErrorKind.InvalidArgument, message, hint) { Code = RpcCodes.InvalidParams };

    public static DeskCtlException InvalidTarget(string text, string mode, string message, int position, string? hint = null) =>
        new(
            $"{message}, in {Quoting.Quote(Quoting.Cut(text, 200))}",
            new Failure(ErrorKind.SelectorInvalid, hint ?? "`deskctl --help` lists the forms of a target.")
            {
                Selector = text,
                Mode = mode,
                Message = message,
                Position = position,
            }
        );

    public static DeskCtlException NotFound(string message, string hint) => new(ErrorKind.NotFound, message, hint);

    public static DeskCtlException Unsupported(string message, string hint) => new(ErrorKind.Unsupported, message, hint);

    public static DeskCtlException Stale(string message, string hint) => new(ErrorKind.StaleRef, message, hint);

    public static DeskCtlException TooLarge(string message, string hint) => new(ErrorKind.LimitExceeded, message, hint);

    public static DeskCtlException NoMatch(
        string selector,
        string mode,
        string message,
        string hint,
        IReadOnlyList<Candidate>? near = null
    ) =>
        new(
            message,
            new Failure(ErrorKind.SelectorNotFound, hint)
            {
                Selector = selector,
                Mode = mode,
                Candidates = near,
            }
        );

    public static DeskCtlException Ambiguous(
        string selector,
        string mode,
        string message,
        string hint,
        IReadOnlyList<Candidate>? all = null
    ) =>
        new(
            message,
            new Failure(ErrorKind.SelectorAmbiguous, hint)
            {
                Selector = selector,
                Mode = mode,
                Candidates = all,
            }
        );

    public static DeskCtlException NotActionable(string message, string reason, string hint) =>
        new(message, new Failure(ErrorKind.NotActionable, hint) { Reason = reason });

    public static DeskCtlException NoEffect(string message, string? expected, string? actual, string hint) =>
        new(message, new Failure(ErrorKind.NoEffect, hint) { Expected = expected, Actual = actual });

    public static DeskCtlException ModifierHeld() =>
        NotActionable(
            "Shift, Control or another modifier is held down on the keyboard, and would change what this does",
            "key_held",
            "Let go of it, and try again. If no one is holding it, `key-up shift` or the like releases it."
        );

    /// <summary>The call allows only accessibility.</summary>
    public static DeskCtlException NeedsInput(string message) =>
        new(
            message,
            new Failure(ErrorKind.Unsupported, "Leave out --via accessibility to allow real clicks and keys.") { Reason = InputReason }
        );

    public static DeskCtlException Gone(NativeWindow window) =>
        new(ErrorKind.StaleRef, $"The window {Quoting.Quote(window.Title)} is gone", "List the windows again.");

    public static DeskCtlException Unresponsive(string app, int? pid) =>
        new(
            $"{Quoting.Quote(app)} does not answer",
            new Failure(ErrorKind.AppUnresponsive, "It is busy or stopped; try again, or end it with `quit --force`.") { Pid = pid }
        );

    /// <summary>The default value in place of an <c>accessibility_unavailable</c> failure.</summary>
    public static async Task<T?> IfAccessibleAsync<T>(Func<Task<T>> read)
    {
        try
        {
            return await read();
        }
        catch (DeskCtlException e) when (e.Failure.Kind == ErrorKind.AccessibilityUnavailable)
        {
            return default;
        }
    }

    /// <summary>How a log names a failure. Its message may quote what was typed.</summary>
    public static string OutcomeOf(Exception e) =>
        e is OperationCanceledException ? "cancelled" : Names.Of((e as DeskCtlException)?.Failure.Kind ?? ErrorKind.Internal);

    /// <summary>Runs file operations, and turns their failures into ours.</summary>
    public static T OnFile<T>(string verb, string path, Func<T> operation)
    {
        T result = default!;
        OnFile(verb, path, void () => result = operation());
        return result;
    }

    public static void OnFile(string verb, string path, Action operation)
    {
        try
        {
            operation();
        }
        // The runtime reports a limit on a file's size as an argument out of range.
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentOutOfRangeException)
        {
            bool missing = verb == "read" && e is FileNotFoundException or DirectoryNotFoundException;
            throw new DeskCtlException(
                missing ? ErrorKind.NotFound : ErrorKind.IoError,
                $"Cannot {verb} {Quoting.Path(path)}",
                "Check the path and its permissions.",
                e.Message
            );
        }
    }
}
