using System.Numerics;

namespace HotPot.Host.Transfer;

/// <summary>
/// A Gaussian process over an object's image, known with noise at some places. Its correlation at r radii is
/// (1 + 3r) / (1 + r)³: Matérn's 3/2, mixed over lengths of about a radius.
/// </summary>
internal sealed class ReliefField
{
    private readonly double variance;

    // For each known place, padded to whole vectors: x, y, its weight, and the share of the variance that it explains
    // there.
    private readonly double[] xs;
    private readonly double[] ys;
    private readonly double[] weights;
    private readonly double[] shares;

    /// <param name="known">Places in radii, with their values and the variance of those.</param>
    /// <param name="variance">Of the field, where nothing is known.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReliefField((Vec3 Place, double Value, double Noise)[] known, double variance)
    {
        this.variance = variance;
        int count = known.Length;
        xs = new double[(count / Vector<double>.Count + 1) * Vector<double>.Count];
        ys = new double[xs.Length];
        weights = new double[xs.Length];
        shares = new double[xs.Length];
        for (int k = 0; k < count; k++)
        {
            xs[k] = known[k].Place.X;
            ys[k] = known[k].Place.Y;
            shares[k] = variance / (variance + known[k].Noise);
        }

        var covariance = new Cholesky(count);
        var row = new double[Math.Max(xs.Length, covariance.Stride)];
        for (int k = 0; k < count; k++)
        {
            for (int j = 0; j < xs.Length; j += Vector<double>.Count)
                (variance * Correlations(known[k].Place, j)).CopyTo(row, j);
            row[k] += known[k].Noise;
            covariance.SetRow(k, row);
        }

        double[] values = Array.ConvertAll(known, entry => variance * entry.Value);
        covariance.Solve(values);
        values.CopyTo(weights, 0);
    }

    /// <summary>The variance is what the most telling known place leaves.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public (double Value, double Variance) At(Vec3 place)
    {
        var sum = Vector<double>.Zero;
        var explained = Vector<double>.Zero;
        for (int j = 0; j < xs.Length; j += Vector<double>.Count)
        {
            var correlations = Correlations(place, j);
            sum += correlations * new Vector<double>(weights, j);
            explained = Vector.MaxNative(explained, correlations * correlations * new Vector<double>(shares, j));
        }

        double most = 0;
        for (int lane = 0; lane < Vector<double>.Count; lane++)
            most = double.MaxNative(most, explained[lane]);
        return (Vector.Sum(sum), variance * (1 - most));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Vector<double> Correlations(Vec3 place, int first)
    {
        var x = new Vector<double>(xs, first) - new Vector<double>(place.X);
        var y = new Vector<double>(ys, first) - new Vector<double>(place.Y);
        var r = Vector.SquareRoot(x * x + y * y);
        var further = Vector<double>.One + r;
        return (further + 2 * r) / (further * further * further);
    }
}
