using HotPot.Loaders.Calibrations;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Skeletons;

public sealed class SkeletonLoader : ISkeletonLoader
{
    private const StringSplitOptions Trimmed = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    private static readonly string[] Headings =
    [
        "name",
        "landmark",
        "keypoint",
        "bodypart",
        "node",
        "joint",
        "marker",
        "label",
    ];

    public string Name => "skeleton";

    public string Description =>
        "Names, one on each line; or JSON, YAML or TOML with landmarks, bones and sides, as COCO and DeepLabCut have";

    public double Recognize(InputFile file) => file.Head == "" ? 0 : 0.5;

    public Skeleton Load(InputFile file, OptionValues options)
    {
        if (file.Length > Limits.CalibrationBytes)
            throw new InputException("it is too large for a skeleton", "Give a file with the landmarks' names.");
        using var reader = file.OpenText();
        string[] lines = Array.FindAll(reader.ReadToEnd().Split(['\n', '\r'], Trimmed), line => line[0] != '#');
        bool isTree = Array.Exists(lines, line => line[0] == '-' || line.AsSpan().ContainsAny(":=[{"));
        var documents = isTree ? CalibrationSyntax.Parse(file) : [NamesIn(lines)];

        // A bare list is one of names.
        var trees = documents.Select(root => root.Kind == NodeKind.List ? Node.Map(["landmarks"], [root]) : root);
        return SkeletonNodes.Find(Node.List([.. trees]), Path.GetFileNameWithoutExtension(file.Path))
            ?? throw new InputException(
                "it lists no landmarks",
                """Write {"landmarks": ["nose", "tail"], "bones": [["nose", "tail"]]}, or one name on each line."""
            );
    }

    // One row of names; or a row for each, which may begin with its number.
    private static Node NamesIn(string[] lines)
    {
        List<string[]> rows = [.. lines.Select(line => line.Replace("\"", "").Split([',', ';', '\t'], Trimmed))];
        rows.RemoveAll(row => row.Length == 0);
        if (rows is [var only])
            return Node.List([.. only.Select(name => Node.Of(name))]);
        if (rows.Count > 0 && Headings.Contains(Names.Normalize(rows[0][^1]).TrimEnd('s')))
            rows.RemoveAt(0);

        bool areNumbered = rows.TrueForAll(row => row.Length == 2 && int.TryParse(row[0], out _));
        if (areNumbered)
            rows = [.. rows.OrderBy(row => int.Parse(row[0]))];
        bool IsInTurn(string[] row, int k) =>
            areNumbered ? int.Parse(row[0]) == int.Parse(rows[0][0]) + k : row.Length == 1;
        if (rows.Where((row, k) => !IsInTurn(row, k)).FirstOrDefault() is { } odd)
            throw new InputException(
                $"the row '{string.Join(',', odd)}' is neither a name nor the next number with a name",
                "Put one name on each line, in the detector's order."
            );
        return Node.List([.. rows.Select(row => Node.Of(row[^1]))]);
    }
}
