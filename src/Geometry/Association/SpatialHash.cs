namespace HotPot.Geometry.Association;

/// <summary>Many points in cubes that hold about one each, so that those round a place are found at once.</summary>
internal sealed class SpatialHash
{
    private readonly ILookup<(int X, int Y, int Z), int> cubes;
    private readonly double side;

    public SpatialHash(Vec3[] points)
    {
        // Half of the points lie in a ball of the median distance from their centre.
        side = 2 * Robust.CentreAndSize(points).Size / Math.Cbrt(points.Length) + Tolerances.Tiny;
        cubes = Enumerable.Range(0, points.Length).ToLookup(k => CubeOf(points[k]));
    }

    /// <summary>The indices of the points in the 27 cubes round a place.</summary>
    public List<int> Around(Vec3 place)
    {
        var (x, y, z) = CubeOf(place);
        List<int> found = [];
        for (int i = x - 1; i <= x + 1; i++)
        {
            for (int j = y - 1; j <= y + 1; j++)
            {
                for (int k = z - 1; k <= z + 1; k++)
                    found.AddRange(cubes[(i, j, k)]);
            }
        }

        return found;
    }

    // The bound keeps a cube's neighbours from overflowing.
    private (int, int, int) CubeOf(Vec3 point)
    {
        int Cell(double value) =>
            (int)
                Math.Clamp(
                    Math.Floor(value / side),
                    short.MinValue * (double)short.MaxValue,
                    short.MaxValue * (double)short.MaxValue
                );
        return (Cell(point.X), Cell(point.Y), Cell(point.Z));
    }
}
