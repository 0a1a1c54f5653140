using System.CommandLine;
using HotPot.Host.Store;

namespace HotPot.Host.Commands;

/// <summary>--name and --note.</summary>
internal sealed class LabelOptions
{
    private readonly Option<string> name = new("--name") { Description = "A name for the run", HelpName = "TEXT" };
    private readonly Option<string> note = new("--note") { Description = "A note on the run", HelpName = "TEXT" };

    public IEnumerable<Option> All => [name, note];

    /// <summary>What is not given stays as it was.</summary>
    public Labels Read(ParseResult parsed, Labels old) =>
        old with
        {
            Name = parsed.GetValue(name) ?? old.Name,
            Note = parsed.GetValue(note) ?? old.Note,
        };
}
