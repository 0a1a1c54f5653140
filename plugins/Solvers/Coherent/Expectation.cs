namespace HotPot.Solvers.Coherent;

/// <summary>Two log-odds of a pair of objects being one.</summary>
/// <param name="Accept">
/// Against both being alone. One face fits any other quite well, so the fit of their shapes counts only up to a point.
/// </param>
/// <param name="Rank">Against rival pairs, where a better fit always counts.</param>
internal readonly record struct PairOdds(double Accept, double Rank);

/// <summary>
/// How true pairs of this recording look, learned from the other pairs nearby: their offset, scatter and quality of
/// fit.
/// </summary>
/// <param name="speed">How far the pair in question moves across in a frame, if known.</param>
internal sealed class Expectation(IReadOnlyList<PairFit> peers, double? speed)
{
    // In radii: a true pair's offset where there are no peers, with and without its motion, and the range in which a
    // stranger's falls.
    private const double UsualOffset = 0.08,
        StillOffset = 0.03,
        StrangerRange = 8;

    // Radians. However small the objects, strangers are spread over this much of the image.
    private const double LeastRange = 0.2;

    // The log-odds that the best fit of shapes can give, and the evidence that gives half of it.
    private const double MostShapeOdds = 4,
        HalfwayEvidence = 8;

    public static Expectation None { get; } = new([], null);

    public PairOdds Odds(PairFit fit)
    {
        double shape =
            fit.Evidence < 0 ? fit.Evidence : MostShapeOdds * fit.Evidence / (fit.Evidence + HalfwayEvidence);
        double accept = shape + OffsetOdds(fit) + LikenessOdds(fit);
        return new(accept, accept + MostShapeOdds * Math.Asinh(Math.Max(0, fit.Evidence) / HalfwayEvidence));
    }

    private static double StandardError(PairFit fit) =>
        double.Hypot(1.3 * fit.Scatter / Math.Sqrt(Math.Max(1, fit.Points.Length)), 1e-3 * fit.Radius);

    // An object that moves between the two exposures is far off where still ones are not. If its speed is unknown,
    // heavy tails allow for that.
    private double OffsetOdds(PairFit fit)
    {
        double scale = (speed is null ? UsualOffset : StillOffset) * fit.Radius;
        scale = double.Hypot(scale, StandardError(fit));
        if (peers.Count > 0)
            scale = Math.Max(
                StandardError(fit),
                1.5 * Robust.Quantile([.. peers.Select(peer => Math.Abs(peer.Offset))], 0.4)
            );
        double likelihood = speed is { } known
            ? Robust.LogStudent(fit.Offset, double.Hypot(0.8 * scale, known))
            : Robust.LogCauchy(fit.Offset, scale);
        return likelihood
            + Math.Log(Math.Max(StrangerRange * fit.Radius, LeastRange))
            - Math.Pow(fit.Offset / fit.Radius, 2);
    }

    // A stranger has another size and pose, which shows as scatter and as a poorer fit. A moving object may scatter
    // too, but still fits well.
    private double LikenessOdds(PairFit fit)
    {
        var alike = peers
            .Where(peer => peer.Capacity >= 5 && 2 * peer.Capacity >= fit.Capacity && peer.Capacity <= 2 * fit.Capacity)
            .ToList();
        if (alike.Count == 0)
            return 0;

        // Some detectors err in pixels and some in proportion, so the kinder reading counts.
        static double Level(PairFit fit) => Math.Log(fit.Scatter + 2e-3 * fit.Radius);
        double scatter = Excess(
            Level(fit),
            [.. alike.Select(peer => Level(peer) + Math.Max(0, Math.Log(fit.Radius / peer.Radius)))],
            double.Hypot(1.2 / Math.Sqrt(fit.Capacity), 0.2)
        );
        double misfit = Excess(
            -fit.Evidence / fit.Capacity,
            [
                .. alike.Select(peer =>
                    -peer.Evidence / peer.Capacity + 2 * Math.Max(0, Math.Log(peer.Radius / fit.Radius))
                ),
            ],
            double.Hypot(13.0 / fit.Capacity, 0.2)
        );

        // A true pair can be far worse than its peers too, when one camera sees the person badly. The fewer its points,
        // the more often.
        return -Math.Min(
            4 * Math.Log(1 + (Math.Min(scatter, 2 + misfit) * scatter + misfit * misfit) / 7),
            Math.Min(8, 2.5 + fit.Capacity / 14.0)
        );
    }

    // By how many standard deviations a value is above the usual. Up to half of the peers may be strangers themselves,
    // so only the better half is looked at.
    private static double Excess(double value, double[] others, double chance)
    {
        double usual = Robust.Quantile(others, 0.4),
            spread = double.Hypot(usual - Robust.Quantile(others, 0.1), chance);
        return Math.Max(0, value - usual) / double.Hypot(spread, 0.3 / Math.Sqrt(others.Length));
    }
}
