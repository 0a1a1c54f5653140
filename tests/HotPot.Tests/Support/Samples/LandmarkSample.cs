namespace HotPot.Tests.Support.Samples;

/// <summary>A sample, and what it holds: by default two objects with confidences, in the frames 3 and 4.</summary>
internal sealed record LandmarkSample(Sample Form)
{
    public static readonly int[] Points = [.. Enumerable.Range(0, 10)];

    public static readonly int[] Both = [0, 1];

    /// <summary>The frames' numbers. A format without any counts from 0.</summary>
    public long[] Frames { get; init; } = [3, 4];

    public int Objects { get; init; } = 2;

    public Func<int, double> Confidence { get; init; } = ScoreOf;

    public int PointCount { get; init; } = Points.Length;

    /// <param name="frame">By position, as is the object.</param>
    public static double X(int frame, int of, int point) => 100.5 + 13 * point + frame + 200 * of;

    public static double Y(int frame, int of, int point) => 200.25 + point * point - frame + 50 * of;

    public static double ScoreOf(int point) => (2 + point) / 16.0;

    public IEnumerable<Landmark> Wanted(int frame, int of) =>
        Points[..PointCount].Select(k => new Landmark(k, X(frame, of, k), Y(frame, of, k), Confidence(k)));
}
