using System.Runtime.Intrinsics;

namespace HotPot.Host.Transfer;

/// <summary>Which landmarks of a surface a camera cannot see, because they face away or lie behind a nose.</summary>
internal static class SelfOcclusion
{
    // In radii: the cells of the depth buffer, which reaches to four radii on either side.
    private const double Cell = 0.15;
    private const int Cells = 54;
    private const int Reach = 2;

    // A landmark is hidden if another is nearer by a cell's width and by this many times their distance in the image.
    // That is a surface seen at under 11°.
    private const double Steepness = 5;

    /// <param name="places">In radii from the object's middle: x and y in the image, and z the depth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool[] Hidden(Vec3[] places)
    {
        var hidden = new bool[places.Length];
        if (places.Length < SurfaceTuning.Default.LeastDense)
            return hidden;
        // The nearest landmark of each cell. The padding lets a vector be read from any cell.
        Span<float> xs = stackalloc float[Cells * Cells + Vector256<float>.Count];
        Span<float> ys = stackalloc float[xs.Length];
        Span<float> zs = stackalloc float[xs.Length];
        zs.Fill(float.PositiveInfinity);
        foreach (var place in places)
        {
            int cell = CellOf(place.Y) * Cells + CellOf(place.X);
            if (!(place.Z < zs[cell]))
                continue;
            xs[cell] = (float)place.X;
            ys[cell] = (float)place.Y;
            zs[cell] = (float)place.Z;
        }

        for (int k = 0; k < places.Length; k++)
            hidden[k] = IsBehindAnother(places[k], xs, ys, zs);
        return hidden;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBehindAnother(
        Vec3 own,
        ReadOnlySpan<float> xs,
        ReadOnlySpan<float> ys,
        ReadOnlySpan<float> zs
    )
    {
        int corner = (CellOf(own.Y) - Reach) * Cells + CellOf(own.X) - Reach;
        var isBehind = Vector256<float>.Zero;
        for (int cell = corner; cell <= corner + 2 * Reach * Cells; cell += Cells)
        {
            var x = Vector256.Create(xs[cell..]) - Vector256.Create((float)own.X);
            var y = Vector256.Create(ys[cell..]) - Vector256.Create((float)own.Y);
            var ahead =
                (Vector256.Create((float)(own.Z - Cell)) - Vector256.Create(zs[cell..])) * (float)(1 / Steepness);
            isBehind |= Vector256.GreaterThan(ahead * Vector256.Abs(ahead), x * x + y * y);
        }

        // Only the first lanes are within reach.
        return uint.TrailingZeroCount(isBehind.ExtractMostSignificantBits()) <= 2 * Reach;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int CellOf(double place) =>
        (int)Math.Clamp(double.IsNaN(place) ? 0 : place / Cell + Cells / 2, Reach, Cells - Reach - 1);
}
