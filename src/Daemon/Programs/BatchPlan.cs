namespace DeskCtl.Daemon.Programs;

/// <summary>Checks every step of a batch, so that a broken one runs nothing.</summary>
internal static class BatchPlan
{
    private const string Shape = """A batch looks like [{"command":"click","args":{"selector":"@e1"}}].""";

    /// <param name="steps">A list, or the text of one.</param>
    public static List<(Command Command, Request Request)> Of(JsonElement steps)
    {
        if (steps.ValueKind != JsonValueKind.String)
        {
            return Of(steps, _ => "");
        }

        string text = steps.GetString()!;
        string hint = text.AsSpan().ContainsAny('[', '{') ? Shape : Shape + " A file of steps is named with --file.";
        using var json = new WrittenJson(text, (line, whole, cause) => Errors.Invalid($"Line {line}, step {whole + 1}: {cause}", hint));
        return Of(json.Root, step => $"line {json.LineOf(step)}, ");
    }

    private static List<(Command, Request)> Of(JsonElement steps, Func<JsonElement, string> placeOf)
    {
        if (steps.ValueKind != JsonValueKind.Array || steps.GetArrayLength() > Limits.BatchSteps)
        {
            throw steps.ValueKind != JsonValueKind.Array
                ? Errors.Invalid("The batch is not a list of steps", Shape)
                : Errors.TooLarge($"The batch has over {Limits.BatchSteps} steps", "Send it in parts.");
        }

        return
        [
            .. steps
                .EnumerateArray()
                .Select(
                    (step, index) =>
                    {
                        try
                        {
                            return Bind(step);
                        }
                        catch (DeskCtlException e)
                        {
                            string place = $"{placeOf(step)}step {index + 1}";
                            throw new DeskCtlException(
                                $"{char.ToUpperInvariant(place[0])}{place[1..]}: {e.Message}",
                                e.Failure with
                                {
                                    Position = index + 1,
                                }
                            );
                        }
                    }
                ),
        ];
    }

    private static (Command, Request) Bind(JsonElement step)
    {
        if (
            step.ValueKind != JsonValueKind.Object
            || !step.TryGetProperty("command", out var name)
            || name.ValueKind != JsonValueKind.String
        )
        {
            throw Errors.Invalid("It names no command", Shape);
        }

        HashSet<string> left = ["command", "args", "note"];
        if (step.EnumerateObject().Select(member => member.Name).FirstOrDefault(key => !left.Remove(key)) is { } stray)
        {
            throw Errors.Invalid($"{Quoting.Quote(Quoting.Cut(stray, 100))} is out of place", Shape);
        }

        var command = Requests.Find(Quoting.Cut(name.GetString()!, 100).Replace(' ', '-').Replace('_', '-'));
        return command.RunsSteps ? throw Errors.TooLarge($"A batch cannot hold {command.Name}", "List the steps themselves.")
            : command.Streams ? throw Errors.Invalid("A batch has no place for events", "Use one of the waits.")
            : (command, Requests.Bind(command, step.TryGetProperty("args", out var args) ? args : default));
    }
}
