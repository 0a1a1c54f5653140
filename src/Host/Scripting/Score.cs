namespace HotPot;

/// <summary>
/// Errors in percent. Missed is of the true pairs, false of the reported ones, and the paper's mismatch rate of min(N,
/// M).
/// </summary>
public sealed class Score
{
    private readonly IReadOnlyDictionary<string, double> figures;

    internal Score(IReadOnlyDictionary<string, double> figures) => this.figures = figures;

    public double PointsMissed => figures["points_missed_percent"];

    public double PointsFalse => figures["points_false_percent"];

    public double PointMismatch => figures["point_mismatch_percent"];

    public double ObjectsMissed => figures["objects_missed_percent"];

    public double ObjectsFalse => figures["objects_false_percent"];

    public double ObjectMismatch => figures["object_mismatch_percent"];

    public override string ToString() =>
        $"points {PointsMissed:F1} % missed, {PointsFalse:F1} % false; objects {ObjectsMissed:F1} % missed, {ObjectsFalse:F1} % false";
}
