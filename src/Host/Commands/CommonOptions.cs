using System.CommandLine;

namespace HotPot.Host.Commands;

/// <summary>The options and arguments that several commands have.</summary>
internal static class CommonOptions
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

    public static Argument<string> Run(string name = "RUN") =>
        new(name) { Description = "A run's id or name, or 'last'" };

    public static Option<string> Pair(string description) =>
        new("--pair") { Description = description, HelpName = "LEFT,RIGHT" };

    public static Option<string> Format() =>
        new("--format") { Description = "The exporter, instead of choosing by the file's ending", HelpName = "NAME" };

    public static Option<string[]> Outputs() =>
        new("--out")
        {
            Description = "Also export to this file, in the format of its ending; may be repeated",
            HelpName = "FILE",
        };
}
