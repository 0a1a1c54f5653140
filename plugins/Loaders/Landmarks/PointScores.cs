using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Landmarks;

/// <summary>Confidences that stand beside their points, nested like them.</summary>
/// <param name="AreVariances">As T-FAKE's "confidences" are: lower is better, and they may be negative.</param>
internal sealed record PointScores(Node Values, bool AreVariances)
{
    public static bool IsKey(string key) =>
        key
            is "confidences"
                or "keypointscores"
                or "scores"
                or "confidence"
                or "visibility"
                or "visible"
                or "likelihood"
                or "conf";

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
    public static bool Fit(Node points, Node scores) =>
        points.Items.Count == scores.Items.Count
        && (points.Items, scores.Items) is ([var point, ..], [var score, ..])
        && (
            score.Kind == NodeKind.Number ? scores.Items.Count > 4 && PointNodes.Levels(point) == 0 : Fit(point, score)
        );

    public PointScores? At(int index) => index < Values.Items.Count ? this with { Values = Values.Items[index] } : null;

    public double ConfidenceOf(int point)
    {
        var own = Values.Items[point];
        double value = own.Items.Count > 0 ? own.Items.Average(item => item.Number) : own.Number;
        return AreVariances ? 1 / (1 + Math.Max(value, 0)) : value;
    }
}
