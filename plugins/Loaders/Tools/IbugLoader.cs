using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Tools;

/// <summary>"version: 1", "n_points: N", and N rows of x and y in braces.</summary>
public sealed class IbugLoader : ILandmarkLoader
{
    private static readonly PluginOption<int> Origin = PluginOption.Whole(
        "origin",
        "The first pixel's number; 1 for 300-W",
        0,
        0,
        1
    );

    public string Name => "pts";

    public string Description => "iBUG's .pts, a file a face";

    public IReadOnlyList<PluginOption> Options => [Origin];

    public double Recognize(InputFile file) =>
        file.Head[..Math.Min(file.Head.Length, 200)].Contains("n_points:", StringComparison.OrdinalIgnoreCase)
            ? 0.85
            : 0;

    public IEnumerable<LandmarkFrame> Load(InputFile file, OptionValues options)
    {
        int origin = options.Get(Origin);
        using var text = file.OpenText();
        List<Landmark> points = [];
        int stated = -1;
        int number = 0;
        for (string? line = text.ReadLine(); line is not null; line = text.ReadLine())
        {
            number++;
            string[] words = line.ToLowerInvariant()
                .Split([' ', '\t', ':', '\u00A0', '\u001a'], StringSplitOptions.RemoveEmptyEntries);
            if (words is ["n_points", var count] && int.TryParse(count, out stated))
                continue;
            if (words is [] or ["{" or "}"] or ["version", _] or [['#', ..], ..])
                continue;
            if (
                Array.ConvertAll(words, word => Node.Scalar(word))
                is not [{ Kind: NodeKind.Number } x, { Kind: NodeKind.Number } y]
            )
                throw new InputException(
                    "this is not a point's x and y",
                    "Give two numbers, with a space between.",
                    $"line {number}"
                );
            points.Add(new(points.Count, x.Number - origin, y.Number - origin));
            Limits.CheckFrame(1, points.Count, $"line {number}");
        }

        if (points.Count != stated)
            throw new InputException(
                $"it has {points.Count} points, but n_points is {stated}",
                "If it is cut off, copy or write it again.",
                $"line {number}"
            );
        yield return new(null, [new(0, points.ToArray())]);
    }
}
