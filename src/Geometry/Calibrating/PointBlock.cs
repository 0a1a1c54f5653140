namespace HotPot.Geometry.Calibrating;

/// <summary>
/// One point's three rows [A | B | g] of the normal equations: by itself, by the other unknowns, and its gradient.
/// </summary>
internal sealed class PointBlock(int unknowns)
{
    private const int Axes = 3;

    private readonly double[][] rows = [.. Enumerable.Range(0, Axes).Select(_ => new double[Axes + unknowns + 1])];

    /// <summary>A residual that depends on the point and on some consecutive unknowns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Vec3 byPoint, int first, ReadOnlySpan<double> byOthers, double residual, double weight)
    {
        ReadOnlySpan<double> own = [byPoint.X, byPoint.Y, byPoint.Z];
        for (int axis = 0; axis < Axes; axis++)
        {
            double weighted = weight * own[axis];
            for (int k = 0; k < Axes; k++)
                rows[axis][k] += weighted * own[k];
            for (int k = 0; k < byOthers.Length; k++)
                rows[axis][Axes + first + k] += weighted * byOthers[k];
            rows[axis][^1] += weighted * residual;
        }
    }

    /// <summary>
    /// Takes Bᵀ A⁻¹ [B | g] off the others' equations by Gaussian elimination, and is then empty again.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Eliminate(NormalEquations equations)
    {
        double least = Tolerances.Singular * (rows[0][0] + rows[1][1] + rows[2][2]);
        for (int axis = 0; axis < Axes; axis++)
        {
            double[] row = rows[axis];
            double pivot = row[axis] + least;
            equations.AddRow(row.AsSpan(Axes, unknowns), row[^1], -1 / pivot);
            foreach (double[] later in rows.AsSpan(axis + 1))
            {
                double factor = later[axis] / pivot;
                for (int k = 0; k < row.Length; k++)
                    later[k] -= factor * row[k];
            }

            Array.Clear(row);
        }
    }
}
