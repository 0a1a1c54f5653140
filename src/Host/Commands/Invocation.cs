using System.CommandLine;
using HotPot.Host.Running;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

/// <summary>One call of a command: its workspace, its Ctrl-C, and its errors as messages and exit codes.</summary>
internal sealed class Invocation(ParseResult arguments, StopSignals signals)
{
    public ParseResult Arguments => arguments;

    public StopSignals Signals => signals;

    public CancellationToken Cancel => signals.Token;

    public bool WantsJson => arguments.GetValue(CommonOptions.Json);

    public Workspace Workspace { get; } =
        new(arguments.GetValue(CommonOptions.Database), arguments.GetValue(CommonOptions.Plugins) ?? [], Warn);

    /// <summary>A command whose action is called with an invocation, and returns the exit code.</summary>
    public static Command Define(
        string name,
        string description,
        IEnumerable<Symbol> inputs,
        Func<Invocation, int> action
    )
    {
        var command = new Command(name, description);
        foreach (var argument in inputs.OfType<Argument>())
            command.Add(argument);
        foreach (var option in inputs.OfType<Option>())
            command.Add(option);
        command.SetAction(parsed => Invoke(parsed, action));
        return command;
    }

    public StoredRun FindRun(Argument<string> reference) => Workspace.Runs.Find(arguments.GetRequiredValue(reference));

    public void WarnIfUnfinished(StoredRun run)
    {
        if (run.Status != Status.Finished)
            Workspace.Warn(
                $"Run {run.Id} is {run.Status}: it has {run.FrameCount:N0} of {run.Record.Total:N0} frames."
            );
    }

    /// <summary>Prints the result in the form asked for, and gives the exit code of success.</summary>
    public int Print(Func<string> text, Func<object> json)
    {
        if (WantsJson)
            Json.Print(json());
        else
            Console.WriteLine(text());
        return ExitCode.Done;
    }

    private static void Warn(string message) => Console.Error.WriteLine($"warning: {Text.Plain(message)}");

    private static int Invoke(ParseResult parsed, Func<Invocation, int> action)
    {
        using var signals = new StopSignals();
        try
        {
            return action(new(parsed, signals));
        }
        catch (Exception error)
        {
            Complain(Describe(error));
            if (RunRecorder.RunStoppedBy(error) is { } run)
                Complain(WhatIsLeft(run, canBeResumed: error is not InputException && !run.IsImported));
            return ExitCode.Of(error);
        }
    }

    private static string Describe(Exception error)
    {
        if (error is OperationCanceledException)
            return "Interrupted.";
        bool wantsTrace = Environment.GetEnvironmentVariable("HOTPOT_DEBUG") is not null;
        return $"error: {Text.PlainLines(wantsTrace ? error.ToString() : error.Message)}";
    }

    private static string WhatIsLeft(RunRecord run, bool canBeResumed)
    {
        string hint = canBeResumed ? $"; `hotpot resume {run.Id}` finishes it" : "";
        return $"Run {run.Id} keeps {run.Done:N0} of {run.Total:N0} frames{hint}.";
    }

    // The terminal may be gone, or the log on the disk that is full. The exit code then speaks alone.
    private static void Complain(string message)
    {
        try
        {
            Console.Error.WriteLine(message);
        }
        catch (Exception error) when (error is IOException or ArgumentOutOfRangeException) { }
    }
}
