namespace HotPot.Geometry.Fitting;

/// <summary>Estimates that outliers do not move. All pass over NaN, and are NaN without any values.</summary>
internal static class Robust
{
    /// <summary>A normal variable's standard deviation over its median absolute value.</summary>
    public const double DeviationPerMedian = 1.4826;

    public static double Median(IEnumerable<double> values) => MedianInPlace([.. values]);

    /// <summary>Reorders the values.</summary>
    public static double MedianInPlace(Span<double> values)
    {
        var (lower, upper) = Middles(values);
        return (lower + upper) / 2;
    }

    /// <summary>
    /// The two middle values, which are one where the count is odd. This reorders the values. It runs for every object
    /// of every frame, and so selects without branches, which MathNet's selection does not.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Lower, double Upper) Middles(Span<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            values[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        if (count == 0)
            return (double.NaN, double.NaN);
        double upper = Select(values[..count], count / 2);
        double lower = count % 2 == 1 ? upper : double.NegativeInfinity;
        foreach (double value in values[..(count / 2)])
            lower = double.MaxNative(lower, value);
        return (lower, upper);
    }

    /// <summary>The standard deviation about zero that the median size of the residuals implies.</summary>
    public static double Deviation(IEnumerable<double> residuals) =>
        DeviationPerMedian * Median(residuals.Select(Math.Abs));

    /// <inheritdoc cref="Deviation(IEnumerable{double})"/>
    public static double Deviation(IEnumerable<(double Value, double Weight)> residuals) =>
        DeviationPerMedian * Median(residuals.Select(own => (Math.Abs(own.Value), own.Weight)));

    public static double Median(IEnumerable<(double Value, double Weight)> entries) => Quantile(entries, 0.5);

    /// <summary>The least value at or below which this share of the weight lies.</summary>
    public static double Quantile(IEnumerable<(double Value, double Weight)> entries, double share)
    {
        var sorted = entries.Where(entry => !double.IsNaN(entry.Value)).OrderBy(entry => entry.Value).ToList();
        double remaining = share * sorted.Sum(entry => entry.Weight);
        foreach (var (value, weight) in sorted)
        {
            remaining -= weight;
            if (remaining <= 0)
                return value;
        }

        return sorted.Count > 0 ? sorted[^1].Value : double.NaN;
    }

    /// <summary>The median of each coordinate, and the median distance from that point.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (Vec3 Centre, double Size) CentreAndSize(ReadOnlySpan<Vec3> points)
    {
        int count = points.Length;
        var scratch = new double[3 * count];
        for (int k = 0; k < count; k++)
            (scratch[k], scratch[count + k], scratch[2 * count + k]) = points[k];
        double MedianOf(int axis) => MedianInPlace(scratch.AsSpan(axis * count, count));
        var centre = new Vec3(MedianOf(0), MedianOf(1), MedianOf(2));
        for (int k = 0; k < count; k++)
            scratch[k] = (points[k] - centre).Length;
        return (centre, MedianOf(0));
    }

    /// <summary>A scale, shrunk towards a prior one that counts as one observation. The mean is geometric.</summary>
    public static double Shrink(double estimate, double observations, double prior) =>
        observations > 0 ? Math.Exp((observations * Math.Log(estimate) + Math.Log(prior)) / (observations + 1)) : prior;

    // Quickselect. It leaves no greater value before the rank.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Select(Span<double> values, int rank)
    {
        int low = 0;
        int high = values.Length;
        while (true)
        {
            double pivot = values[(low + high) / 2];
            int below = low + MoveAhead(values[low..high], pivot);
            if (rank < below)
            {
                high = below;
                continue;
            }

            // Past the values that equal the pivot. None moves only if it is infinite.
            low = below + MoveAhead(values[below..high], Math.BitIncrement(pivot));
            if (rank < low || low == below)
                return pivot;
        }
    }

    // Moves the values under the limit to the front, and counts them.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveAhead(Span<double> values, double limit)
    {
        int ahead = 0;
        for (int k = 0; k < values.Length; k++)
        {
            double value = values[k];
            values[k] = values[ahead];
            values[ahead] = value;
            ahead += value < limit ? 1 : 0;
        }

        return ahead;
    }
}
