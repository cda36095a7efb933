namespace DeskCtl.Daemon.Policy;

/// <summary>Asks the policy's program about an action. Anything but a timely exit status of 0 is a no.</summary>
internal sealed class Approver(IPrograms programs, SessionAddress session)
{
    /// <summary>It may be asking a person.</summary>
    private static readonly TimeSpan Timeout = TimeSpan.FromMinutes(2);

    public async Task AskAsync(string[] argv, Call call)
    {
        var question = Wire.Line(writer =>
        {
            writer.WriteString("session", session.Session);
            writer.WriteString("command", call.Command.Method);
            writer.WritePropertyName("args");
            call.Redactor.ArgsToApprove().WriteTo(writer);
        });
        call.Log.Add("waiting for approval");
        var program = Start(argv, question);
        try
        {
            bool ended = await ChangeSignal.WaitAsync(program.Exit, Timeout, call.Time, call.Cancellation);
            if (!ended || await program.Exit != 0)
            {
                throw PolicyRules.Denied($"{call.Command.Name} was not approved{(ended ? "" : " in time")}", "approve", program.Output);
            }
        }
        finally
        {
            program.Kill();
        }
    }

    /// <summary>With the daemon's own environment, since a caller could point its own at another program.</summary>
    private IStartedProgram Start(string[] argv, ReadOnlyMemory<byte> question)
    {
        var environment = Variables.Current();
        try
        {
            string path =
                programs.Find(argv[0], UserFolders.Config, environment)
                ?? throw Errors.Invalid($"There is no program {Quoting.Quote(argv[0])}", "");
            return programs.Start(path, argv, UserFolders.Config, environment, question);
        }
        catch (DeskCtlException e)
        {
            throw PolicyRules.Denied("The program that approves actions cannot be run", "approve", e.Failure.Detail ?? e.Message);
        }
    }
}
