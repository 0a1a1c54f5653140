using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Landmarks;

/// <summary>Confidences that stand beside their points, nested like them.</summary>
/// <param name="AreVariances">As T-FAKE's "confidences" are: lower is better, and they may be negative.</param>
internal sealed record PointScores(Node Values, bool AreVariances)
{
    // COCO's flags reach 2, and AlphaPose's scores about 3.
    private const double MostConfidence = 10;

    /// <summary>The key of a map's confidences, or null. Those of its boxes would be fewer.</summary>
    public static string? KeyIn(Node map)
    {
        static int Count(Node values) => values.Items is [var first, ..] ? values.Items.Count * Count(first) : 1;

        var entries = map.Keys.Select(Names.Normalize).Zip(map.Items);
        var lists = entries.Where(entry => entry.Second.Kind == NodeKind.List && Names.IsConfidence(entry.First));
        return lists.OrderByDescending(entry => Count(entry.Second)).FirstOrDefault().First;
    }

    /// <summary>Null if the map has none.</summary>
    public static PointScores? In(Node map, InputFile file, OptionValues options) =>
        KeyIn(map) is { } key ? Of(key, map.Find(key.Equals), file, options) : null;

    /// <summary>A flat list does not say how many numbers a point has, but confidences are small.</summary>
    public static void VerifyTriples(string key, IReadOnlyList<Node> numbers, InputFile file)
    {
        for (int k = 2; k < numbers.Count; k += 3)
        {
            if (Math.Abs(numbers[k].Unquoted().Number) > MostConfidence)
            {
                file.Warn(
                    $"'{key}' is read as x, y and a confidence for each point, but has large numbers for confidences. "
                        + "If it is anything else, give each point a list of its own."
                );
                return;
            }
        }
    }

    /// <summary>Null unless the value is a list.</summary>
    public static PointScores? Of(string key, Node? values, InputFile file, OptionValues options)
    {
        if (values is not { Kind: NodeKind.List })
            return null;
        bool areVariances = key == "confidences" && options.Get(LoaderOptions.Confidences) == "variances";
        if (areVariances)
            file.NoteOnConfidence(
                "'confidences' are read as T-FAKE's variances, of which lower is better. If higher is, "
                    + "add --set confidences=scores"
            );
        return new(values, areVariances);
    }

    /// <summary>Whether a value has one number for each point of another.</summary>
    public static bool Fit(Node points, Node scores)
    {
        if (points.Items.Count != scores.Items.Count || points.Items is not [var point, ..])
            return false;

        var score = scores.Items[0];
        return score.IsNumber ? scores.Items.Count > 4 && PointNodes.Levels(point) == 0 : Fit(point, score);
    }

    public PointScores? At(int index) => index < Values.Items.Count ? this with { Values = Values.Items[index] } : null;

    public double ConfidenceOf(int point)
    {
        var own = Values.Items[point];
        double value = own.Items.Count > 0 ? own.Items.Average(item => item.Unquoted().Number) : own.Unquoted().Number;
        return AreVariances ? 1 / (1 + Math.Max(value, 0)) : value;
    }
}
