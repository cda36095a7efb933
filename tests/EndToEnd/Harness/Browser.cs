using System.Net;
using System.Net.Sockets;
using System.Text;
using System.Text.RegularExpressions;
using Xunit.Sdk;

namespace DeskCtl.EndToEnd.Harness;

/// <summary>A browser on pages from <c>tests/apps</c>, served on loopback. Each page asks the server which to load next.</summary>
public sealed class Browser : IDisposable
{
    private readonly TcpListener listener = new(IPAddress.Loopback, 0);
    private readonly Desktop desktop;
    private readonly string[] command;
    private volatile string record,
        next;
    private RecordingApp? app;

    public Browser(Desktop desktop, string toolkit, params string[] options)
    {
        this.desktop = desktop;
        command = Command(desktop, toolkit, options);
        listener.Start();
        new Thread(Accept) { IsBackground = true }.Start();
    }

    /// <summary>Starts it with a new profile and without its own use of the network.</summary>
    public static string[] Command(Desktop desktop, string toolkit, params string[] options)
    {
        string profile = Directory.CreateDirectory(desktop.File(Path.GetRandomFileName())).FullName;
        File.Copy(Session.App("firefox.js"), Path.Join(profile, "user.js"));
        if (toolkit.StartsWith("webkit", StringComparison.Ordinal))
        {
            return [Session.Python, Session.App("webview.py"), toolkit == "webkit" ? "3" : "4"];
        }

        return toolkit == "firefox"
            ? ["firefox-esr", "--no-remote", "--profile", profile, .. options]
            :
            [
                "chromium",
                .. File.ReadAllLines(Session.App("chromium.flags")),
                "--user-data-dir=" + profile,
                desktop is Compositor ? "--ozone-platform=wayland" : "--ozone-platform=x11",
                .. options,
                .. Environment.IsPrivilegedProcess ? ["--no-sandbox"] : Array.Empty<string>(),
            ];
    }

    public RecordingApp Open(string page)
    {
        string name = Path.GetRandomFileName();
        (record, next) = (desktop.File(name), $"/{page}{(page.Contains('?') ? '&' : '?')}run={name}");
        app ??= desktop.Launch([.. command, $"http://{listener.LocalEndpoint}{next}"]);
        var opened = new RecordingApp(desktop, record, app.Window) { IsShared = true };
        try
        {
            opened.Saw("loaded", "");
        }
        catch (XunitException e)
        {
            // This test fails, and the next gets a new browser.
            var shown = desktop.Run([desktop.Cli, "snapshot", "--app", $"pid={app.Pid}"]);
            app.Dispose();
            app = null;
            throw new XunitException($"The browser did not load {page}, and showed: {shown}", e);
        }

        desktop.Ok("wait", "text", $"Run {name}", "--app", $"pid={app.Pid}", "--timeout", "30");
        return opened;
    }

    public void Dispose()
    {
        listener.Dispose();
        app?.Dispose();
    }

    private void Accept()
    {
        try
        {
            while (listener.AcceptTcpClient() is var client)
            {
                new Thread(() => Answer(client)) { IsBackground = true }.Start();
            }
        }
        catch (Exception e) when (e is SocketException or InvalidOperationException) { }
    }

    private void Answer(TcpClient client)
    {
        try
        {
            using var reader = new StreamReader(client.GetStream(), Encoding.Latin1);
            string[] target = Regex.Split((reader.ReadLine() ?? "GET /").Split(' ')[1], @"\?.*?run=");
            char[] body = [];
            while (reader.ReadLine()?.Split(": ") is [var header, var value])
            {
                body = header.Equals("Content-Length", StringComparison.OrdinalIgnoreCase) ? new char[int.Parse(value, null)] : body;
            }

            if (body.Length > 0 && reader.ReadBlock(body) == body.Length)
            {
                File.AppendAllBytes(desktop.File(target[1]), Encoding.Latin1.GetBytes(body));
            }

            while (target is ["/next", var run] && next.EndsWith(run, StringComparison.Ordinal))
            {
                Thread.Sleep(10);
            }

            string name = Path.GetFileName(target[0]);
            string file = name.Contains(".bundle.") ? Path.Join(Session.Root, "artifacts/pages", name) : Session.App(name);
            byte[] content = File.Exists(file) ? File.ReadAllBytes(file) : Encoding.UTF8.GetBytes(next);
            string type = Path.GetExtension(name) switch
            {
                ".js" => "javascript",
                ".css" => "css",
                _ => "html",
            };
            string head = $"HTTP/1.1 200 OK\r\nConnection: close\r\nContent-Type: text/{type}\r\nContent-Length: {content.Length}\r\n\r\n";
            reader.BaseStream.Write([.. Encoding.ASCII.GetBytes(head), .. content]);
        }
        catch (IOException) { }
    }
}
