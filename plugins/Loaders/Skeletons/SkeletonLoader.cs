using HotPot.Loaders.Calibrations;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Skeletons;

public sealed class SkeletonLoader : ISkeletonLoader
{
    public string Name => "skeleton";

    public string Description =>
        "Names, one on each line; or JSON, YAML or TOML with landmarks, bones and sides, as COCO and DeepLabCut have";

    public double Recognize(InputFile file) => file.Head == "" ? 0 : 0.5;

    public Skeleton Load(InputFile file, OptionValues options)
    {
        var tree = file.Head.AsSpan().ContainsAny(":=[{") ? Node.List(CalibrationSyntax.Parse(file)) : NamesIn(file);
        return SkeletonNodes.Find(tree, Path.GetFileNameWithoutExtension(file.Path))
            ?? throw new InputException(
                "it lists no landmarks",
                """Write {"landmarks": ["nose", "tail"], "bones": [["nose", "tail"]]}, or one name on each line."""
            );
    }

    private static Node NamesIn(InputFile file)
    {
        if (file.Length > Limits.CalibrationBytes)
            throw new InputException("it is too large for a list of names", "Give the skeleton's file.");
        using var reader = file.OpenText();
        var lines = reader
            .ReadToEnd()
            .Split(['\n', '\r'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries);
        var rows = lines
            .Where(line => line[0] != '#')
            .Select(line =>
                line.Split([',', ';', '\t'], StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            )
            .Where(row => row.Length > 0)
            .ToList();
        if (rows.Count > 1 && rows.Find(row => row.Length > 1) is { } wide)
            throw new InputException(
                $"'{string.Join(',', wide)}' is more than a name",
                "Put one name on each line, in the detector's order."
            );
        return Node.Map(
            ["landmarks"],
            [Node.List([.. rows.SelectMany(row => row, (_, name) => Node.Of(name.Trim('"')))])]
        );
    }
}
