namespace HotPot;

/// <summary>
/// Errors in percent. Missed is of the true pairs, false of the reported ones, and the paper's mismatch rate of
/// min(N, M).
/// </summary>
public sealed class Score
{
    private readonly Figures figures;

    internal Score(Figures figures) => this.figures = figures;

    public double PointsMissed => figures[Level.Points.MissedPercent];

    public double PointsFalse => figures[Level.Points.FalsePercent];

    public double PointMismatch => figures[Level.Points.MismatchPercent];

    public double ObjectsMissed => figures[Level.Objects.MissedPercent];

    public double ObjectsFalse => figures[Level.Objects.FalsePercent];

    public double ObjectMismatch => figures[Level.Objects.MismatchPercent];

    public override string ToString() =>
        $"points {PointsMissed:F1} % missed, {PointsFalse:F1} % false; "
        + $"objects {ObjectsMissed:F1} % missed, {ObjectsFalse:F1} % false";
}
