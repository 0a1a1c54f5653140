using System.CommandLine;
using HotPot.Host.Output;

namespace HotPot.Host.Commands;

internal static class CommandLine
{
    public static int Run(string[] args)
    {
        var root = new RootCommand("Match and triangulate the bare 2D landmarks of two calibrated cameras.")
        {
            Invocation.Database,
            Invocation.Plugins,
            Invocation.Json,
            MatchCommand.Create(),
            CheckCommand.Create(),
            ScriptCommand.Create(),
            RunsCommand.Create(),
            ResumeCommand.Create(),
            ExportCommand.Create(),
            BrowseCommand.Create(),
            PluginsCommand.Create(),
            InitCommand.Create(),
        };

        // A value that begins with @ is a value, not a file of arguments.
        var parsed = root.Parse(
            args.Length == 0 ? ["--help"] : args,
            new ParserConfiguration { ResponseFileTokenReplacer = null }
        );
        if (parsed.Action is not System.CommandLine.Invocation.ParseErrorAction)
            return parsed.Invoke(
                new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
            );
        foreach (string message in parsed.Errors.Select(error => error.Message).Distinct())
            Console.Error.WriteLine($"error: {Text.Plain(message)}");
        var command = parsed.CommandResult.Command;
        string[] names =
        [
            .. command
                .Parents.Where(parent => parent != root)
                .Append(command)
                .Where(part => part != root)
                .Select(part => part.Name),
        ];
        Console.Error.WriteLine($"See `{string.Join(' ', ["hotpot", .. names, "--help"])}`.");
        return ExitCode.BadInput;
    }
}

internal static class ExitCode
{
    public const int Done = 0;
    public const int Failed = 1;
    public const int BadInput = 2;
    public const int FramesFailed = 3;
    public const int Interrupted = 130;
}
