namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// Some of one camera's points in a grid of about one to a cell, so that the nearest to any place is found at once.
/// Places are the x and y of rays (x, y, 1).
/// </summary>
internal sealed class PointGrid
{
    // An even spread is √12 deviations wide.
    private const double SquaredWidth = 12;

    private readonly double[] allX;
    private readonly double[] allY;
    private readonly Pixel low;
    private readonly Pixel high;

    // The points that it holds, cell by cell.
    private double[] xs = [];
    private double[] ys = [];
    private int[] points = [];
    private int[] starts = [];
    private int side;
    private Pixel cellsEachUnit;

    public PointGrid(CameraView view)
    {
        allX = view.X.ToArray();
        allY = view.Y.ToArray();
        low = new(allX.Min(), allY.Min());
        high = new(allX.Max() + Tolerances.Tiny, allY.Max() + Tolerances.Tiny);
        Density = DensityOf(view);
    }

    /// <summary>Points for each square radian, of all of the view's.</summary>
    public double Density { get; }

    /// <summary>From now on it holds only these.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Hold(int[] wanted)
    {
        side = 1 + (int)Math.Sqrt(wanted.Length);
        cellsEachUnit = new(side / (high.X - low.X), side / (high.Y - low.Y));
        points = [.. wanted];
        int[] cells = Array.ConvertAll(points, point => RowOf(allY[point]) * side + ColumnOf(allX[point]));
        Array.Sort(cells, points);
        xs = Array.ConvertAll(points, point => allX[point]);
        ys = Array.ConvertAll(points, point => allY[point]);
        starts = new int[side * side + 1];
        foreach (int cell in cells)
            starts[cell + 1]++;
        for (int cell = 1; cell < starts.Length; cell++)
            starts[cell] += starts[cell - 1];
    }

    /// <summary>That of an even spread with the same variances.</summary>
    public static double DensityOf(CameraView view)
    {
        static double VarianceOf(ReadOnlySpan<double> values) =>
            MathNet.Numerics.Statistics.ArrayStatistics.PopulationVariance(values.ToArray());
        double least = Tuning.Common.LeastRadius * Tuning.Common.LeastRadius;
        return view.Count / (SquaredWidth * Math.Sqrt((VarianceOf(view.X) + least) * (VarianceOf(view.Y) + least)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool IsInField(double x, double y) => x >= low.X && x <= high.X && y >= low.Y && y <= high.Y;

    /// <summary><see cref="Group.Unseen"/> if none is within reach.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Nearest(double x, double y, double reach)
    {
        int nearest = Group.Unseen;
        double least = reach * reach;
        int firstColumn = ColumnOf(x - reach);
        int lastColumn = ColumnOf(x + reach);
        int lastRow = RowOf(y + reach);
        for (int row = RowOf(y - reach); row <= lastRow; row++)
        {
            for (int k = starts[row * side + firstColumn]; k < starts[row * side + lastColumn + 1]; k++)
            {
                double squared = (xs[k] - x) * (xs[k] - x) + (ys[k] - y) * (ys[k] - y);
                nearest = squared < least ? points[k] : nearest;
                least = double.MinNative(least, squared);
            }
        }

        return nearest;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int ColumnOf(double x) => CellAt((x - low.X) * cellsEachUnit.X);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int RowOf(double y) => CellAt((y - low.Y) * cellsEachUnit.Y);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int CellAt(double place) => Math.Clamp((int)place, 0, side - 1);
}
