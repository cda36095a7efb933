namespace DeskCtl.Daemon.Calls;

/// <summary>
/// The desktop as one call uses it. Features have no other, so this is where each use is checked against the desktop's
/// capabilities, the policy and the input lock, and where what leaves the daemon is recorded.
/// </summary>
internal sealed class GuardedDesktop(Desktop desktop, Call call, IDesktopPolicy policy, IPrograms programs)
{
    public IDisplay Display => desktop.Display;

    public GuardedWindows Windows => field ??= new(desktop.Windows.Value, call, policy);

    public GuardedScreen Screen => field ??= new(desktop.Screen.Value, call, policy);

    public GuardedKeyboard Keyboard => field ??= new(desktop.Keyboard.Value, desktop.InputMethod, call, policy);

    public GuardedPointer Pointer => field ??= new(desktop.Pointer.Value, call, policy);

    public GuardedClipboard Clipboard => field ??= new(desktop.Clipboard.Value, call);

    public GuardedAccessibility Accessibility => field ??= new(desktop.Accessibility.Value, call, policy);

    public GuardedPanel Panel => field ??= new(desktop.Tray, desktop.Notifications, call, policy);

    /// <summary>Each capability, for <c>doctor</c> and <c>get systeminfo</c>.</summary>
    public async Task<List<Check>> CapabilitiesAsync() =>
        [
            await CheckAsync("all-windows", async () => (await Windows.ListAsync()).IsComplete.Require()),
            await CheckAsync("window-positions", desktop.Windows, windows => windows.KnowsPositions),
            await CheckAsync("workspaces", desktop.Windows, windows => windows.HasWorkspaces),
            await CheckAsync(
                "lock-detection",
                desktop.Windows,
                windows => Display.Address.PrivateId is null ? windows.KnowsLock : Capability.Present
            ),
            await CheckAsync("keyboard", desktop.Keyboard, keyboard => keyboard.CanType),
            await CheckAsync("pointer", desktop.Pointer, pointer => pointer.CanMove),
            await CheckAsync("pointer-position", desktop.Pointer, pointer => pointer.KnowsPosition),
            await CheckAsync("capture", desktop.Screen, screen => screen.CanCapture),
            await CheckAsync("capture-covered", desktop.Screen, screen => screen.CanCapture.And(screen.CanCaptureCovered)),
            await CheckAsync("capture-cursor", desktop.Screen, screen => screen.CanCapture.And(screen.CanDrawPointer)),
            await CheckAsync("clipboard", desktop.Clipboard, _ => Capability.Present),
            await CheckAsync("primary-selection", desktop.Clipboard, clipboard => clipboard.HasPrimary),
            await CheckAsync("elements", () => Accessibility.AppsAsync()),
        ];

    /// <inheritdoc cref="IDesktopPolicy.RequireLaunchable"/>
    public void RequireLaunchable(Func<IEnumerable<string?>> names) => policy.RequireLaunchable(names);

    /// <summary>Without the input lock, since the hung app may be holding up another call's input.</summary>
    public async Task KillAsync(int pid)
    {
        await policy.RequireProcessAsync(pid);
        call.SendWithoutLock($"a kill to process {pid}", () => programs.Kill(pid));
    }

    public async Task<DBusListReply> ListMethodsAsync(int pid, string path)
    {
        await policy.RequireAppAsync(pid);
        return await desktop.AppBus.Value.ListAsync(pid, path, call.Cancellation);
    }

    public async Task<JsonElement> CallMethodAsync(int pid, string path, string method, IReadOnlyList<string> arguments, TimeSpan timeout)
    {
        await policy.RequireProcessAsync(pid);
        var send = await desktop.AppBus.Value.PrepareAsync(pid, path, method, arguments, call.Cancellation);
        JsonElement result = default;
        await call.SendWithoutLockAsync($"the call {Quoting.Word(method)}", async () => result = await send(timeout));
        return result;
    }

    private static Task<Check> CheckAsync<T>(string name, DesktopPart<T> part, Func<T, Capability> capability)
        where T : class =>
        CheckAsync(
            name,
            () =>
            {
                capability(part.Value).Require();
                return Task.CompletedTask;
            }
        );

    private static async Task<Check> CheckAsync(string name, Func<Task> require)
    {
        try
        {
            await require();
            return new(name, Ok: true, Check.Available, Optional: true);
        }
        catch (DeskCtlException e)
        {
            return new(name, Ok: false, e.Message, e.Failure.Hint, Optional: true);
        }
    }
}
