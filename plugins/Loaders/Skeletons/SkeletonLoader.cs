using HotPot.Loaders.Calibrations;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Skeletons;

public sealed class SkeletonLoader : ISkeletonLoader
{
    private const StringSplitOptions Trimmed = StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries;

    public string Name => "skeleton";

    public string Description =>
        "Names, one on each line; or JSON, YAML or TOML with landmarks, bones and sides, as COCO and DeepLabCut have";

    public double Recognize(InputFile file) => file.Head == "" ? 0 : 0.5;

    public Skeleton Load(InputFile file, OptionValues options)
    {
        if (file.Length > Limits.CalibrationBytes)
            throw new InputException("it is too large for a skeleton", "Give a file with the landmarks' names.");
        using var reader = file.OpenText();
        static bool IsContent(string line) => line is not (['#', ..] or ['s', 'e', 'p', '=', ..]);
        string[] lines = Array.FindAll(reader.ReadToEnd().Split(['\n', '\r'], Trimmed), IsContent);
        bool isTree = Array.Exists(lines, line => line[0] == '-' || line.AsSpan().ContainsAny(":=[{"));
        var documents = isTree
            ? CalibrationSyntax.Parse(file)
            : [Node.List([.. NameTable.Read(lines).Select(name => Node.Of(name))])];

        // A bare list is one of names.
        var trees = documents.Select(root => root.Kind == NodeKind.List ? Node.Map(["landmarks"], [root]) : root);
        return SkeletonNodes.Find(Node.List([.. trees]), Path.GetFileNameWithoutExtension(file.Path))
            ?? throw new InputException(
                "it lists no landmarks",
                """Write {"landmarks": ["nose", "tail"], "bones": [["nose", "tail"]]}, or one name on each line."""
            );
    }
}
