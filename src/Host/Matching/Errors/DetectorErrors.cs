namespace HotPot.Host.Matching.Errors;

/// <summary>How one camera's points err, as step functions of the detector's confidence.</summary>
/// <param name="Noise">Of a typical point, in pixels on each axis.</param>
/// <param name="Edges">The ascending confidences at which one bin ends and the next begins.</param>
/// <param name="Factors">For each bin, on the noise.</param>
/// <param name="OutlierRates">For each bin, the probability that a point is not on its landmark at all.</param>
internal sealed record DetectorErrors(double Noise, double[] Edges, double[] Factors, double[] OutlierRates)
{
    private const int Divisions = 10;

    /// <summary>That of a typical point; 0 if it is not known.</summary>
    public double UsualDistance { get; init; }

    /// <summary>Under this confidence, a point is likelier to be wrong than right, while the surest are not.</summary>
    public double DoubtedBelow
    {
        get
        {
            int firstTrusted = Array.FindIndex(OutlierRates, rate => rate < 0.5);
            return firstTrusted > 0 ? Edges[firstTrusted - 1] : double.NegativeInfinity;
        }
    }

    /// <summary>
    /// log(the usual distance / this one), but not beyond ±2, since a poor pair of rays may meet anywhere.
    /// </summary>
    public double LogNearnessAt(double distance) =>
        distance > 0 && UsualDistance > 0 ? Math.Clamp(Math.Log(UsualDistance / distance), -2, 2) : 0;

    public static DetectorErrors Usual(double noise) => new(noise, [], [1], [ErrorTuning.UsualOutlierRate]);

    /// <summary>
    /// Bins of equal counts are cut again at equal widths, so that a few points far below the rest have their own. So
    /// has a value that many share, as hidden points do.
    /// </summary>
    public static DetectorErrors Binned(double noise, IEnumerable<double> confidences)
    {
        double[] sorted = [.. confidences.Where(double.IsFinite).Order()];
        if (sorted.Length == 0)
            return Usual(noise);
        double[] values = [.. sorted.Distinct()];
        int FirstFrom(double cut) => Array.BinarySearch(values, cut) is var at && at >= 0 ? at : ~at;

        // The indices of the values with which a bin begins.
        SortedSet<int> firsts = [];
        for (int step = 1; step < Divisions; step++)
        {
            firsts.Add(FirstFrom(sorted[sorted.Length * step / Divisions]));
            firsts.Add(FirstFrom(double.Lerp(sorted[0], sorted[^1], (double)step / Divisions)));
        }

        foreach (
            var (value, _) in sorted.CountBy(value => value).Where(own => 2 * Divisions * own.Value > sorted.Length)
        )
            firsts.UnionWith([FirstFrom(value), FirstFrom(value) + 1]);
        firsts.ExceptWith([0, values.Length]);
        double[] edges = [.. firsts.Select(first => (values[first - 1] + values[first]) / 2)];
        double[] Filled(double value) => [.. Enumerable.Repeat(value, edges.Length + 1)];
        return new(noise, edges, Filled(1), Filled(ErrorTuning.UsualOutlierRate));
    }

    public bool DoubtsAnyOf(LandmarkSet set)
    {
        double least = DoubtedBelow;
        foreach (ref readonly var point in double.IsFinite(least) ? set.Points.Span : [])
        {
            if (point.Confidence < least)
                return true;
        }

        return false;
    }

    /// <summary>A point without a confidence counts as one of the surest.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int BinOf(double confidence)
    {
        int bin = Edges.Length;
        while (bin > 0 && confidence < Edges[bin - 1])
            bin--;
        return bin;
    }
}
