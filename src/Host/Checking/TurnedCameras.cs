using HotPot.Host.Computing;
using MathNet.Numerics.LinearAlgebra;

namespace HotPot.Host.Checking;

/// <summary>
/// The solver forgives a camera that was knocked, so its matches can be right while every position is wrong. This turns
/// both cameras until the pairs of half the frames fit best, and asks how much the other half gains.
/// </summary>
internal sealed class TurnedCameras
{
    public const int MostFrames = 24;

    // Radians: a point is misplaced by this share of its distance. Published calibrations come close to it.
    private const double LeastGap = 0.01;

    // How many times smaller the gap must get.
    private const double LeastGain = 3;

    // In each half: four for each of the five angles that matter.
    private const int FewestPairs = 20;

    private const int Steps = 10;

    // Turning both cameras about the baseline changes nothing, and a narrow scene leaves other turns nearly as free.
    private const double Damping = 1e-5;

    private readonly List<RayPair> fitted;
    private readonly List<RayPair> tested;
    private readonly Lazy<double> gapIfTurned;

    public TurnedCameras(StereoRig rig, IReadOnlyList<FrameResult> matched)
    {
        fitted = PairsIn(rig, matched.Where((_, k) => k % 2 == 0));
        tested = PairsIn(rig, matched.Where((_, k) => k % 2 == 1));
        gapIfTurned = new(GapIfTurned);
        Gap = MedianGap(tested);
    }

    /// <summary>The median angle by which matched rays miss each other, before any turn.</summary>
    public double Gap { get; }

    /// <summary>Null unless turning clearly helps.</summary>
    public string? Doubt =>
        FitClearlyBetterThan(Gap)
            ? $"Matched rays miss each other by {Degrees(Gap)}, "
                + $"but by {Degrees(gapIfTurned.Value)} if the cameras are turned"
            : null;

    public bool FitClearlyBetterThan(double gap) =>
        gap > LeastGap && Math.Min(fitted.Count, tested.Count) >= FewestPairs && gap > LeastGain * gapIfTurned.Value;

    private static string Degrees(double radians) => $"{double.RadiansToDegrees(radians):F2}°";

    private static List<RayPair> PairsIn(StereoRig rig, IEnumerable<FrameResult> frames)
    {
        Vec3 AlongBaseline(Vec3 inLeftFrame) => rig.BaselineFrame * inLeftFrame.Normalized();
        RayPair Rays(FrameResult frame, PointMatch match) =>
            new(
                AlongBaseline(frame.Left.Ray(match.Left)),
                AlongBaseline(rig.InLeftFrame(frame.Right.Ray(match.Right)))
            );
        return [.. frames.SelectMany(frame => frame.Points, Rays).Where(pair => double.IsFinite(pair.Gap))];
    }

    private static double MedianGap(List<RayPair> pairs) => Numbers.Median(pairs.Select(pair => Math.Abs(pair.Gap)));

    // One Gauss–Newton step, with Cauchy's weights against false pairs.
    private static (Mat3 Left, Mat3 Right) BetterTurns(List<RayPair> pairs)
    {
        double scale = 2 * MedianGap(pairs) + double.Epsilon;
        double RootOfWeight(RayPair pair) => 1 / double.Hypot(1, pair.Gap / scale);
        var slopes = Matrix<double>.Build.DenseOfRowVectors(pairs.Select(pair => RootOfWeight(pair) * pair.Slopes));
        var gaps = Vector<double>.Build.DenseOfEnumerable(pairs.Select(pair => RootOfWeight(pair) * pair.Gap));
        var damping = Matrix<double>.Build.DenseDiagonal(slopes.ColumnCount, Damping * pairs.Count);
        var normal = slopes.TransposeThisAndMultiply(slopes) + damping;
        var turns = normal.Solve(-slopes.TransposeThisAndMultiply(gaps));
        Mat3 TurnAt(int k) => Mat3.FromRodrigues(new(turns[k], turns[k + 1], turns[k + 2]));
        return (TurnAt(0), TurnAt(3));
    }

    private double GapIfTurned()
    {
        var left = Mat3.Identity;
        var right = Mat3.Identity;
        RayPair Turned(RayPair pair) => new(left * pair.Left, right * pair.Right);
        for (int step = 0; step < Steps; step++)
        {
            var further = BetterTurns(fitted.ConvertAll(Turned));
            left = further.Left * left;
            right = further.Right * right;
        }

        return MedianGap(tested.ConvertAll(Turned));
    }

    /// <summary>Unit rays l and r, in a frame whose x axis is the baseline b.</summary>
    private readonly record struct RayPair(Vec3 Left, Vec3 Right)
    {
        private static readonly Vec3 Baseline = new(1, 0, 0);

        /// <summary>About the angle between a ray and the other's epipolar plane: ⟨b, l × r⟩ over the reach.</summary>
        public double Gap => Baseline.Dot(Left.Cross(Right)) / Reach;

        /// <summary>Of the gap, by the left camera's rotation vector and then by the right's.</summary>
        public Vector<double> Slopes
        {
            get
            {
                var byLeft = Left.Cross(Right.Cross(Baseline)) / Reach;
                var byRight = Right.Cross(Baseline.Cross(Left)) / Reach;
                return Vector<double>.Build.Dense([byLeft.X, byLeft.Y, byLeft.Z, byRight.X, byRight.Y, byRight.Z]);
            }
        }

        // The mean sine of the rays' angles with the baseline.
        private double Reach => (Baseline.Cross(Left).Length + Baseline.Cross(Right).Length) / 2;
    }
}
