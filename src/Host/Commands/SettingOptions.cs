using System.CommandLine;
using HotPot.Host.Pipeline;

namespace HotPot.Host.Commands;

/// <summary>An option for every setting of a run.</summary>
internal sealed class SettingOptions
{
    private readonly List<(string Name, Option Option)> options = [];

    public SettingOptions(Command command)
    {
        foreach (var setting in Setting.All)
        {
            string name = "--" + setting.Name;

            // The shell may already have expanded a glob.
            Option option =
                setting.Placeholder is null ? new Option<bool>(name)
                : setting.Repeats
                    ? new Option<string[]>(name)
                    {
                        AllowMultipleArgumentsPerToken = setting.IsPath,
                        Arity = ArgumentArity.OneOrMore,
                    }
                : new Option<string>(name);
            option.Description = setting.Help;
            option.HelpName = setting.Placeholder;
            command.Options.Add(option);
            options.Add((setting.Name, option));
        }
    }

    public Settings Read(ParseResult parsed)
    {
        List<(string Name, string Value)> values = [];
        foreach (var (name, option) in options)
        {
            if (parsed.GetResult(option) is not { Implicit: false } result)
                continue;
            if (option is not Option<bool> flag)
                values.AddRange(result.Tokens.Select(token => (name, token.Value)));
            else if (parsed.GetValue(flag))
                values.Add((name, "true"));
        }

        return values.Find(entry => entry.Value.StartsWith("--", StringComparison.Ordinal)).Value is { } stray
            ? throw new InputException(
                $"'{stray}' is not an option here, or the one before it lacks its value",
                $"See `hotpot {parsed.CommandResult.Command.Name} --help`."
            )
            : new(values);
    }
}
