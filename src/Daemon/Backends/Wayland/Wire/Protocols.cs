namespace DeskCtl.Daemon.Backends.Wayland;

/// <summary>The interfaces that we use, up to the versions that we bind. Requests after the last one that we send are left out.</summary>
internal static class Protocols
{
    public static readonly WaylandInterface Display = new("wl_display", 1, "sync n, get_registry n");
    public static readonly WaylandInterface Callback = new("wl_callback", 1, "", "done u");
    public static readonly WaylandInterface Registry = new("wl_registry", 1, "bind usun", "global usu, global_remove u");
    public static readonly WaylandInterface Seat = new("wl_seat", 1, "", "capabilities u");

    public static readonly WaylandInterface Output = new("wl_output", 1, "", "geometry iiiiissi, mode uiii");
    public static readonly WaylandInterface OutputManager = new("zxdg_output_manager_v1", 2, "destroy, get_xdg_output no");
    public static readonly WaylandInterface LogicalOutput = new(
        "zxdg_output_v1",
        2,
        "destroy",
        "logical_position ii, logical_size ii, done, name s, description s"
    );

    public static readonly WaylandInterface SharedMemory = new("wl_shm", 1, "create_pool nhi", "format u");
    public static readonly WaylandInterface Pool = new("wl_shm_pool", 1, "create_buffer niiiiu, destroy");
    public static readonly WaylandInterface Buffer = new("wl_buffer", 1, "destroy", "release");
    public static readonly WaylandInterface Screencopy = new(
        "zwlr_screencopy_manager_v1",
        1,
        "capture_output nio, capture_output_region nioiiii"
    );
    public static readonly WaylandInterface ScreencopyFrame = new(
        "zwlr_screencopy_frame_v1",
        1,
        "copy o, destroy",
        "buffer uuuu, flags u, ready uuu, failed"
    );

    public static readonly WaylandInterface OutputSources = new("ext_output_image_capture_source_manager_v1", 1, "create_source no");
    public static readonly WaylandInterface CaptureSource = new("ext_image_capture_source_v1", 1, "destroy");
    public static readonly WaylandInterface CaptureManager = new("ext_image_copy_capture_manager_v1", 1, "create_session nou");
    public static readonly WaylandInterface CaptureSession = new(
        "ext_image_copy_capture_session_v1",
        1,
        "create_frame n, destroy",
        "buffer_size uu, shm_format u, dmabuf_device a, dmabuf_format ua, done, stopped"
    );
    public static readonly WaylandInterface CaptureFrame = new(
        "ext_image_copy_capture_frame_v1",
        1,
        "destroy, attach_buffer o, damage_buffer iiii, capture",
        "transform u, damage iiii, presentation_time uuu, ready, failed u"
    );

    public static readonly WaylandInterface KeyboardManager = new("zwp_virtual_keyboard_manager_v1", 1, "create_virtual_keyboard on");
    public static readonly WaylandInterface Keyboard = new("zwp_virtual_keyboard_v1", 1, "keymap uhu, key uuu, modifiers uuuu, destroy");
    public static readonly WaylandInterface PointerManager = new("zwlr_virtual_pointer_manager_v1", 1, "create_virtual_pointer ?on");
    public static readonly WaylandInterface Pointer = new(
        "zwlr_virtual_pointer_v1",
        1,
        "motion uff, motion_absolute uuuuu, button uuu, axis uuf, frame, axis_source u, axis_stop uu, axis_discrete uufi, destroy"
    );

    public static readonly WaylandInterface Toplevel = new(
        "zwlr_foreign_toplevel_handle_v1",
        1,
        "set_maximized, unset_maximized, set_minimized, unset_minimized, activate o, close, set_rectangle oiiii, destroy",
        "title s, app_id s, output_enter o, output_leave o, state a, done, closed"
    );
    public static readonly WaylandInterface ToplevelManager = new(
        "zwlr_foreign_toplevel_manager_v1",
        1,
        "",
        "toplevel n, finished",
        Toplevel
    );

    public static readonly WaylandInterface ListedToplevel = new(
        "ext_foreign_toplevel_handle_v1",
        1,
        "destroy",
        "closed, done, title s, app_id s, identifier s"
    );
    public static readonly WaylandInterface ToplevelList = new(
        "ext_foreign_toplevel_list_v1",
        1,
        "",
        "toplevel n, finished",
        ListedToplevel
    );

    public static readonly WaylandInterface LockNotifier = new("hyprland_lock_notifier_v1", 1, "destroy, get_lock_notification n");
    public static readonly WaylandInterface LockNotification = new("hyprland_lock_notification_v1", 1, "destroy", "locked, unlocked");

    public static readonly WaylandInterface KeyState = new("org_kde_kwin_keystate", 5, "fetchStates, destroy", "stateChanged uu");

    /// <summary>The standard protocol, then the older one that it was copied from.</summary>
    public static readonly DataControlProtocol[] DataControl = [new("ext", 1), new("zwlr", 2)];
}

internal sealed class DataControlProtocol(string prefix, int version)
{
    public WaylandInterface Manager { get; } =
        new($"{prefix}_data_control_manager_v1", version, "create_data_source n, get_data_device no");

    public WaylandInterface Source { get; } = new($"{prefix}_data_control_source_v1", version, "offer s, destroy", "send sh, cancelled");

    public WaylandInterface Device { get; } =
        new(
            $"{prefix}_data_control_device_v1",
            version,
            "set_selection ?o, destroy, set_primary_selection ?o",
            "data_offer n, selection ?o, finished, primary_selection ?o",
            new($"{prefix}_data_control_offer_v1", version, "receive sh, destroy", "offer s")
        );
}
