using System.CommandLine;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

/// <summary>An option for every setting of a run, and those for its labels and outputs.</summary>
internal sealed class MatchOptions
{
    private readonly List<(Setting Setting, Option Option)> settings =
    [
        .. KnownSettings.All.Select(setting => (setting, OptionFor(setting))),
    ];
    private readonly LabelOptions labels = new();
    private readonly Option<string[]> outputs = CommonOptions.Outputs();

    public IEnumerable<Option> All => [.. settings.Select(entry => entry.Option), .. OfResult];

    /// <summary>Those that say what becomes of a run, not how it is made.</summary>
    public IEnumerable<Option> OfResult => [.. labels.All, outputs];

    public IEnumerable<Option> OfSettingsBut(Setting[] others) =>
        settings.Where(entry => !others.Contains(entry.Setting)).Select(entry => entry.Option);

    public Labels ReadLabels(ParseResult parsed) => labels.Read(parsed, Labels.None);

    public string[] ReadOutputs(ParseResult parsed) => parsed.GetValue(outputs) ?? [];

    public SettingTexts ReadSettings(ParseResult parsed)
    {
        var given = SettingTexts.None;
        foreach (var (setting, option) in settings)
            given = given.With(setting, TextsOf(option, parsed));
        var values = given.Entries.Select(entry => entry.Value);
        if (values.FirstOrDefault(value => value.StartsWith("--", StringComparison.Ordinal)) is { } stray)
            throw new InputException(
                $"'{stray}' is not an option here, or the one before it lacks its value",
                $"See `hotpot {parsed.CommandResult.Command.Name} --help`."
            );
        return given;
    }

    private static Option OptionFor(Setting setting)
    {
        string name = $"--{setting.Name}";
        Option option = setting switch
        {
            { Placeholder: null } => new Option<bool>(name),
            { Repeats: true } => new Option<string[]>(name) { Arity = ArgumentArity.OneOrMore },
            _ => new Option<string>(name),
        };

        // The shell may already have expanded a glob.
        option.AllowMultipleArgumentsPerToken = setting is { Repeats: true, IsPath: true, IsNamed: false };
        option.Description = setting.Help;
        option.HelpName = setting.Placeholder;
        return option;
    }

    private static string[] TextsOf(Option option, ParseResult parsed)
    {
        if (parsed.GetResult(option) is not { Implicit: false } result)
            return [];
        if (option is Option<bool> flag)
            return parsed.GetValue(flag) ? ["true"] : [];
        return [.. result.Tokens.Select(token => token.Value)];
    }
}
