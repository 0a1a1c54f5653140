namespace HotPot.Geometry.Fitting;

/// <summary>
/// Whittaker's smoother in 3D. It minimises Σ (x − p)ᵀ W (x − p) + Σ stiffness · |change of velocity|², which has no
/// lag.
/// </summary>
internal static class SmoothPath
{
    /// <param name="times">Rising.</param>
    /// <param name="weights">Inverse covariances; zero for a point that is missing. Two or more must not be.</param>
    /// <param name="stiffness">At each point, one over the variance that the velocity gains in a unit of time.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vec3[] Through(
        ReadOnlySpan<double> times,
        ReadOnlySpan<Vec3> points,
        ReadOnlySpan<Mat3> weights,
        ReadOnlySpan<double> stiffness
    )
    {
        // The normal equations have five bands of 3 × 3 blocks, and are solved as L D Lᵀ.
        var bands = Bands(times, stiffness);
        var factors = new (Mat3 InverseDiagonal, Mat3 First, Mat3 Second)[points.Length];
        var path = new Vec3[points.Length];
        for (int k = 0; k < path.Length; k++)
        {
            var diagonal = weights[k].Plus(bands[k].X, Mat3.Identity);
            path[k] = weights[k].Trace > 0 ? weights[k] * points[k] : default;
            if (k >= 2)
            {
                factors[k].Second = factors[k - 2].InverseDiagonal.Times(bands[k].Z);
                diagonal = diagonal.Plus(-bands[k].Z, factors[k].Second);
                path[k] -= factors[k].Second * path[k - 2];
            }

            if (k >= 1)
            {
                var coupling = Mat3.Identity.Times(bands[k].Y).Plus(-bands[k].Z, factors[k - 1].First.Transposed());
                factors[k].First = coupling * factors[k - 1].InverseDiagonal;
                diagonal = diagonal.Plus(-1, factors[k].First * coupling.Transposed());
                path[k] -= factors[k].First * path[k - 1];
            }

            // Rounding leaves a part that is not symmetric, which would grow from row to row.
            factors[k].InverseDiagonal = diagonal.Plus(0.5, diagonal.Transposed().Plus(-1, diagonal)).Inverse();
        }

        for (int k = path.Length - 1; k >= 0; k--)
        {
            path[k] = factors[k].InverseDiagonal * path[k];
            if (k + 1 < path.Length)
                path[k] -= factors[k + 1].First.Transposed() * path[k + 1];
            if (k + 2 < path.Length)
                path[k] -= factors[k + 2].Second.Transposed() * path[k + 2];
        }

        return path;
    }

    /// <summary>
    /// With unit weights and even steps, the gain is 1 / (1 + stiffness · (2 − 2 cos ω)²). This makes it 1 / √2.
    /// </summary>
    public static double StiffnessFor(double cyclesPerStep) =>
        (Math.Sqrt(2) - 1) / Math.Pow(2 - 2 * Math.Cos(Math.Tau * cyclesPerStep), 2);

    // For each row of the penalty's matrix: its diagonal, and the two entries to the left of it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Vec3[] Bands(ReadOnlySpan<double> times, ReadOnlySpan<double> stiffness)
    {
        var bands = new Vec3[times.Length];
        for (int k = 1; k + 1 < times.Length; k++)
        {
            double before = 1 / (times[k] - times[k - 1]);
            double after = 1 / (times[k + 1] - times[k]);
            double middle = -(before + after);
            double weight = 2 * stiffness[k] / (times[k + 1] - times[k - 1]);
            bands[k - 1] += weight * before * new Vec3(before, 0, 0);
            bands[k] += weight * middle * new Vec3(middle, before, 0);
            bands[k + 1] += weight * after * new Vec3(after, middle, before);
        }

        return bands;
    }
}
