using System.CommandLine;
using HotPot.Host.Output;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

/// <summary>One call of a command: its workspace, its Ctrl-C, and its errors as messages and exit codes.</summary>
internal sealed class Invocation(ParseResult arguments, StopSignals signals)
{
    public static readonly Option<string> Database = new("--db")
    {
        Description = "The database [default: HOTPOT_DB, else ./hotpot.db]",
        HelpName = "FILE",
        Recursive = true,
    };
    public static readonly Option<string[]> Plugins = new("--plugins")
    {
        Description = "A plugin's folder, or a folder of them",
        HelpName = "DIR",
        Recursive = true,
    };
    public static readonly Option<bool> Json = new("--json")
    {
        Description = "Print the result as one JSON document",
        Recursive = true,
    };

    public ParseResult Arguments => arguments;

    public StopSignals Signals => signals;

    public CancellationToken Cancel => signals.Token;

    public Workspace Workspace { get; } =
        new(arguments.GetValue(Database), arguments.GetValue(Plugins) ?? [], message =>
            Console.Error.WriteLine($"warning: {Text.Plain(message)}")
        );

    public RunStore Store => Workspace.Store;

    public static Argument<string> RunArgument(string name = "RUN") =>
        new(name) { Description = "A run's id or name, or 'last'" };

    public static Command With(Command command, Func<Invocation, int> action)
    {
        command.SetAction(parsed => Invoke(parsed, action));
        return command;
    }

    /// <summary>Prints the result in the form asked for.</summary>
    public int Print(Func<string> text, Func<object> json)
    {
        if (arguments.GetValue(Json))
            JsonOutput.Print(json());
        else
            Console.WriteLine(text());
        return ExitCode.Done;
    }

    private static int Invoke(ParseResult parsed, Func<Invocation, int> action)
    {
        using var signals = new StopSignals();
        try
        {
            return action(new(parsed, signals));
        }
        catch (Exception error)
        {
            bool interrupted = error is OperationCanceledException;
            Complain(
                interrupted
                    ? "Interrupted."
                    : $"error: {Text.PlainLines(Environment.GetEnvironmentVariable("HOTPOT_DEBUG") is null ? error.Message : $"{error}")}"
            );
            if (error.Data[nameof(Run)] is RunRecord run)
                Complain(
                    $"Run {run.Id} keeps {run.Done:N0} of {run.Total:N0} frames{(error is InputException || run.IsImported ? "" : $"; `hotpot resume {run.Id}` finishes it")}."
                );
            return interrupted ? ExitCode.Interrupted
                : error is InputException ? ExitCode.BadInput
                : ExitCode.Failed;
        }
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
