using System.Net;
using System.Text.RegularExpressions;
using DeskCtl.Daemon.Policy;

namespace DeskCtl.Daemon.Traces;

/// <summary>The two forms in which a trace is saved.</summary>
internal static partial class TraceFiles
{
    private const string Omission = "Text that may be a password is left out.";

    public static readonly FileKind PageFile = new("a trace's page", start => start.IndexOf("<title>deskctl trace</title>"u8) >= 0);

    public static readonly FileKind BatchFile = new("a saved trace", start => BatchStart().IsMatch(Encoding.UTF8.GetString(start)));

    /// <summary>One step a line, for editing.</summary>
    public static byte[] Batch(List<TraceStep> steps) =>
        Encoding.UTF8.GetBytes(
            "[\n"
                + string.Join(
                    ",\n",
                    steps.Select(step =>
                    {
                        var written = step.Replay is null
                            ? new JsonObject { ["command"] = Catalog.Ping.Method }
                            : new() { ["command"] = step.Command.Method, ["args"] = step.Replay.DeepClone() };
                        if (step.Withheld)
                        {
                            written.TryAdd("note", Omission);
                        }

                        if (step.Replay?.Any(arg => arg.Value?.ToString() == ReplayRewriter.NoTarget) == true)
                        {
                            written.TryAdd("note", $"No selector describes the target. Put one in place of {ReplayRewriter.NoTarget}.");
                        }

                        return "  " + Wire.Text(written);
                    })
                )
                + "\n]\n"
        );

    /// <summary>It has no script and may load nothing, whatever an app's text says.</summary>
    public static void WritePage(Stream file, string session, List<TraceStep> steps, int missed)
    {
        using var page = new StreamWriter(file, bufferSize: 1 << 16, leaveOpen: true);
        page.Write(
            $$"""
            <!doctype html>
            <html lang="en">
            <meta charset="utf-8">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <meta name="viewport" content="width=device-width">
            <title>deskctl trace</title>
            <style>
            :root { color-scheme: light dark; font: 15px system-ui, sans-serif }
            body { max-width: 80rem; margin: 1rem auto; padding: 0 1rem }
            section { border-left: 4px solid #2a8a4a; margin: 1.5rem 0; padding-left: 1rem }
            section.failed { border-color: #d33 }
            h2 { font-size: 1.1rem; margin: 0 }
            small, figcaption { color: #888; font-weight: normal }
            pre { white-space: pre-wrap; overflow-wrap: anywhere; max-height: 20rem; overflow: auto; margin: .4rem 0 }
            figure { display: inline-block; width: 49%; margin: 0 .5% 0 0 }
            figure:focus { width: 100% }
            img { width: 100%; outline: 1px solid #8888; cursor: zoom-in }
            </style>
            <h1>Session {{Html(session)}}</h1>
            <p>{{steps.Count}} steps, {{steps.Count(step => !step.Success)}} failed.{{(
                missed > 0 ? $" {missed} later steps were not kept." : ""
            )}}</p>

            """
        );
        foreach (var (index, step) in steps.Index())
        {
            page.Write(
                $"""
                <section{(step.Success ? "" : " class=\"failed\"")}>
                <h2>{index + 1}. {step.Command.Name}{(
                    step.Success ? "" : " failed"
                )} <small>at {step.Start.TotalSeconds:0.0} s, took {step.Elapsed.TotalMilliseconds:0} ms</small></h2>
                <pre>{Html(Quoting.Cut(Wire.Text(step.Args), 2000))}{(step.Withheld ? "\n" + Omission : "")}</pre>
                <pre>{Html(step.Result)}</pre>
                {Figure("before", step.Before)}{Figure("after", step.After)}
                </section>

                """
            );
        }
    }

    [GeneratedRegex("""^\[\s*(\]|\{"command":"[a-z-]+"(\}|,"args":\{|,"note":))""")]
    private static partial Regex BatchStart();

    private static string Html(string text) => WebUtility.HtmlEncode(text);

    private static string Figure(string when, ReadOnlyMemory<byte> png) =>
        png.IsEmpty
            ? ""
            : $"""<figure tabindex="0"><img alt="The screen {when}" loading="lazy" src="data:image/png;base64,{Convert.ToBase64String(png.Span)}"><figcaption>{when}</figcaption></figure>""";
}
