namespace HotPot.Solvers.Coherent.Objects;

/// <summary>The few numbers by which two objects are judged to be one. Angles are in Mercator coordinates.</summary>
internal sealed record PairFeatures
{
    // (E √|z|)² of a standard normal z.
    private const double RootMeanOfNormal = 0.676;

    // Among fewer points, most can agree by chance.
    private const int FewestForCore = 8;

    /// <summary>The number of point pairs.</summary>
    public int Count { get; init; }

    /// <summary>How far the right object lies off the left one's epipolar planes.</summary>
    public double Offset { get; init; }

    /// <summary>The typical distance of a point from its partner's plane, once the offset is taken off.</summary>
    public double Scatter { get; init; }

    /// <summary>
    /// The same from the narrowest range that holds most of the residuals, for an object with a wrong part. NaN where
    /// that is not looked for.
    /// </summary>
    public double CoreScatter { get; init; } = double.NaN;

    /// <summary>
    /// How badly the points fit along the planes. After a search, it is minus the evidence for each point; with a
    /// table, the logarithm of the disparities' scatter over what an object as deep as wide would have.
    /// </summary>
    public double AlongResidual { get; init; }

    /// <summary>
    /// The points that <see cref="AlongResidual"/> rests on: after a search, also those that it left unmatched.
    /// </summary>
    public int Tried { get; init; }

    public double Radius { get; init; }

    /// <summary>What a pixel of noise in each image comes to.</summary>
    public double PixelSize { get; init; }

    public double LeftAlong { get; init; }

    public double RightAlong { get; init; }

    public double Across { get; init; }

    /// <summary>From the objects' middles alone, as if each were one point.</summary>
    public static PairFeatures OfMiddles(MappedPoints left, MappedPoints right) =>
        new()
        {
            Count = 1,
            Offset = left.OffsetOf(right),
            Radius = (left.Radius + right.Radius) / 2,
            PixelSize = double.Hypot(left.PixelSize, right.PixelSize),
            LeftAlong = left.MiddleAlong,
            RightAlong = right.MiddleAlong,
            Across = left.MiddleAcross + left.OffsetOf(right) / 2,
        };

    /// <param name="errors">
    /// For each pair: its usual residual in radii, its noise relative to the others', and its weight.
    /// </param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PairFeatures Of(MappedPoints left, MappedPoints right, Pair[] pairs, LandmarkError[]? errors = null)
    {
        var middles = OfMiddles(left, right);
        var across = new double[pairs.Length];
        var along = new double[pairs.Length];
        double leftAlong = 0;
        for (int k = 0; k < pairs.Length; k++)
        {
            var (i, j, _, _) = pairs[k];
            across[k] = right.Across[j] - left.Across[i] - (errors?[k].Bias ?? 0) * middles.Radius;
            along[k] = right.Along[j] - left.Along[i];
            leftAlong += left.Along[i] / pairs.Length;
        }

        var (offset, scatter) = CentreAndScatter(across, errors);
        var (shift, relief) = CentreAndScatter(along, errors: null);
        double least = Tolerances.Exact * middles.Radius;
        return middles with
        {
            Count = pairs.Length,
            Tried = pairs.Length,
            Offset = middles.Offset + offset,
            Scatter = scatter + least,
            CoreScatter = errors is null ? double.NaN : CoreScatterOf(across) + least,
            AlongResidual = Math.Log((relief + least) / (left.ParallaxWith(right) * middles.Radius + least)),
            LeftAlong = left.MiddleAlong + leftAlong,
            RightAlong = right.MiddleAlong + leftAlong + shift,
        };
    }

    // The median, and (mean √|r|)² as a standard deviation: one outlier moves it little, and half of them a lot.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Centre, double Scatter) CentreAndScatter(double[] values, LandmarkError[]? errors)
    {
        double centre = Robust.MedianInPlace([.. values]);
        double sum = 0;
        double weights = 0;
        for (int k = 0; k < values.Length; k++)
        {
            var (_, noise, weight) = errors?[k] ?? LandmarkError.Usual;
            sum += weight * Math.Sqrt(Math.Abs(values[k] - centre) / noise);
            weights += weight;
        }

        // The centre takes one degree of freedom.
        double root = sum / weights * values.Length / Math.Max(1, values.Length - 1);
        return (centre, root * root / RootMeanOfNormal);
    }

    // Half of a normal distribution lies within ± the median absolute value. This sorts the values.
    private static double CoreScatterOf(double[] values)
    {
        if (values.Length < FewestForCore || values.Length > Tuning.Common.PointsSampled)
            return double.NaN;
        Array.Sort(values);
        int most = values.Length / 2 + 1;
        double narrowest = double.PositiveInfinity;
        for (int k = most; k <= values.Length; k++)
            narrowest = double.MinNative(narrowest, values[k - 1] - values[k - most]);
        return Robust.DeviationPerMedian * narrowest / 2;
    }
}

/// <summary>How one pair of landmarks behaves across the planes.</summary>
/// <param name="Bias">Its usual residual, in radii.</param>
/// <param name="Noise">Relative to the other landmarks'.</param>
/// <param name="Weight">The product of the detectors' confidences.</param>
internal readonly record struct LandmarkError(double Bias, double Noise, double Weight)
{
    public static LandmarkError Usual => new(0, 1, 1);
}
