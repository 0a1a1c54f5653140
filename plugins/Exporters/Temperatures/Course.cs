using OxyPlot;

namespace HotPot.Exporters.Temperatures;

/// <summary>
/// One region of one track over time. A long recording is averaged in stretches, so memory stays bounded.
/// </summary>
/// <param name="readingsEach">In one stretch.</param>
internal sealed class Course(int readingsEach)
{
    private readonly List<DataPoint> points = [];
    private DataPoint sum;
    private int readings;
    private int read;

    /// <summary>An undefined point is a gap.</summary>
    public IReadOnlyList<DataPoint> Points => points;

    public void Add(double time, double celsius)
    {
        if (readings == 0)
            points.Add(DataPoint.Undefined);
        readings++;
        if (!double.IsNaN(celsius))
        {
            sum = new(sum.X + time, sum.Y + celsius);
            read++;
            points[^1] = new(sum.X / read, sum.Y / read);
        }

        if (readings < readingsEach)
            return;
        sum = default;
        readings = 0;
        read = 0;
    }
}
