using System.Diagnostics;
using System.Text;

namespace DeskCtl.EndToEnd.Harness;

public sealed record Outcome(int Exit, string Out, string Error);

/// <summary>A process that a test started, and ends.</summary>
public sealed class Child : IDisposable
{
    private readonly Process process;
    private readonly StringBuilder printed = new(),
        complained = new();
    private readonly Thread[] pumps;

    public Child(IEnumerable<string> argv, IReadOnlyDictionary<string, string> environment, string folder, byte[]? input = null)
    {
        var start = new ProcessStartInfo(argv.First(), argv.Skip(1))
        {
            WorkingDirectory = folder,
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        start.Environment.Clear();
        environment.ToList().ForEach(start.Environment.Add);
        process = Process.Start(start);
        pumps = [Pump(process.StandardOutput, printed), Pump(process.StandardError, complained)];
        process.StandardInput.BaseStream.Write(input);
        process.StandardInput.Close();
    }

    public int Pid => process.Id;

    public string Printed => Read(printed);

    /// <summary>Waits for the process, and for its output to be closed by all that inherited it.</summary>
    public Outcome Finish(int seconds = 90)
    {
        Assert.True(
            process.WaitForExit(seconds * 1000) && pumps.All(pump => pump.Join(5000)),
            $"{process.StartInfo.FileName} did not finish"
        );
        return new(process.ExitCode, Printed, Read(complained));
    }

    public void Dispose()
    {
        // Asked first, so that an X server takes its socket away.
        if (!process.HasExited)
        {
            using var asking = Process.Start("/bin/bash", ["-c", $"kill -TERM {Pid}; kill -CONT {Pid} 2>/dev/null"]);
            asking.WaitForExit();
            process.WaitForExit(2000);
        }

        process.Kill();
        process.WaitForExit(5000);
    }

    private static string Read(StringBuilder text)
    {
        lock (text)
        {
            return text.ToString();
        }
    }

    private static Thread Pump(StreamReader reader, StringBuilder text)
    {
        var thread = new Thread(() =>
        {
            var decoder = Encoding.UTF8.GetDecoder();
            var (bytes, chars) = (new byte[1 << 14], new char[1 << 15]);
            while (reader.BaseStream.Read(bytes) is > 0 and var count)
            {
                lock (text)
                {
                    text.Append(chars, 0, decoder.GetChars(bytes, 0, count, chars, 0));
                }
            }

            reader.Dispose();
        });
        thread.IsBackground = true;
        thread.Start();
        return thread;
    }
}
