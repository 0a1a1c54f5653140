using System.Runtime.CompilerServices;

namespace HotPot.Lifting;

/// <summary>Which landmarks of a surface a camera cannot see, because they face away or lie behind a nose.</summary>
internal static class Exposure
{
    /// <summary>Fewer points are joints rather than a surface.</summary>
    public const int LeastPoints = 50;

    // In radii: the cells of the depth buffer, which reaches to four radii on either side.
    private const double Cell = 0.15;
    private const int Cells = 54;
    private const int Reach = 2;

    // A landmark is hidden if another is nearer by the margin and by this many times their distance in the image. That
    // is a surface seen at under 11°.
    private const double Margin = 0.15;
    private const double Steepness = 5;

    /// <param name="places">In radii from the object's middle: x and y in the image, and z the depth.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool[] Hidden(Vec3[] places)
    {
        var hidden = new bool[places.Length];
        if (places.Length < LeastPoints)
            return hidden;
        Span<int> nearest = stackalloc int[Cells * Cells];
        nearest.Fill(-1);
        for (int k = 0; k < places.Length; k++)
        {
            ref int front = ref nearest[CellOf(places[k].Y) * Cells + CellOf(places[k].X)];
            if (front < 0 || places[k].Z < places[front].Z)
                front = k;
        }

        for (int k = 0; k < places.Length; k++)
            hidden[k] = IsBehindAnother(places[k], places, nearest);
        return hidden;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static bool IsBehindAnother(Vec3 own, Vec3[] places, Span<int> nearest)
    {
        int row = CellOf(own.Y);
        int column = CellOf(own.X);
        for (int y = row - Reach; y <= row + Reach; y++)
        {
            foreach (int front in nearest.Slice(y * Cells + column - Reach, 2 * Reach + 1))
            {
                var apart = front < 0 ? default : own - places[front];
                double ahead = (apart.Z - Margin) / Steepness;
                if (ahead > 0 && ahead * ahead > apart.X * apart.X + apart.Y * apart.Y)
                    return true;
            }
        }

        return false;
    }

    private static int CellOf(double place) =>
        (int)Math.Clamp(double.IsNaN(place) ? 0 : place / Cell + Cells / 2, Reach, Cells - Reach - 1);
}
