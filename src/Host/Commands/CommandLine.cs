using System.CommandLine;
using System.CommandLine.Invocation;

namespace HotPot.Host.Commands;

internal static class CommandLine
{
    public static int Run(string[] args)
    {
        var root = new RootCommand("Match and triangulate the bare 2D landmarks of calibrated cameras.")
        {
            CommonOptions.Database,
            CommonOptions.Plugins,
            CommonOptions.Json,
            MatchCommand.Create(),
            CheckCommand.Create(),
            CalibrateCommand.Create(),
            ScriptCommand.Create(),
            RunsCommand.Create(),
            TracksCommand.Create(),
            ResumeCommand.Create(),
            ExportCommand.Create(),
            MeasureCommand.Create(),
            BrowseCommand.Create(),
            PluginsCommand.Create(),
            InitCommand.Create(),
        };

        // A value that begins with @ is a value, not a file of arguments.
        var parsed = root.Parse(args.Length == 0 ? ["--help"] : args, new() { ResponseFileTokenReplacer = null });
        if (parsed.Action is ParseErrorAction)
            return Refuse(parsed);
        return parsed.Invoke(new() { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null });
    }

    private static int Refuse(ParseResult parsed)
    {
        foreach (string message in parsed.Errors.Select(error => error.Message).Distinct())
            Console.Error.WriteLine($"error: {Text.Plain(message)}");
        var command = parsed.CommandResult.Command;
        var names = command.Parents.Append(command).Where(part => part is not RootCommand).Select(part => part.Name);
        Console.Error.WriteLine($"See `{string.Join(' ', ["hotpot", .. names, "--help"])}`.");
        return ExitCode.BadInput;
    }
}
