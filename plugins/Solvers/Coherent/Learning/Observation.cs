using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>
/// Two objects that are taken to be one, with their points under the numbers of their kinds' landmarks.
/// </summary>
internal sealed class Observation
{
    /// <param name="fit">The fit that chose them, whose offset is taken off.</param>
    /// <param name="search">What a search made of them, if one was made.</param>
    public Observation(MappedFrame frame, int cell, KindPair kinds, PairFit fit, PairFit? search, ErrorUnit unit)
    {
        Problem = frame.Problem;
        Objects = frame.IndicesOf(cell);
        Kinds = kinds;
        Search = search;
        (Left, Right) = frame.ObjectsOf(cell);

        LeftPoints = kinds.Left.TrustedPointsIn(frame.Problem.Left, Objects.Left);
        RightPoints = kinds.Right.TrustedPointsIn(frame.Problem.Right, Objects.Right);
        Unit = unit.Of(fit.Features);
        Radius = fit.Features.Radius;
        double shift = Left.OffsetOf(Right) - fit.Features.Offset;
        LeftAcross = Array.ConvertAll(LeftPoints, point =>
            point == Group.Unseen ? double.NaN : Left.Across[point] / Unit
        );
        RightAcross = Array.ConvertAll(RightPoints, point =>
            point == Group.Unseen ? double.NaN : (Right.Across[point] + shift) / Unit
        );
    }

    public MatchProblem Problem { get; }

    /// <summary>By index in their views.</summary>
    public (int Left, int Right) Objects { get; }

    public long Frame => Problem.Frame;

    public KindPair Kinds { get; }

    public MappedPoints Left { get; }

    public MappedPoints Right { get; }

    public PairFit? Search { get; }

    /// <summary>For each landmark, its point in the object.</summary>
    public int[] LeftPoints { get; }

    public int[] RightPoints { get; }

    /// <summary>The unit of errors for this pair.</summary>
    public double Unit { get; }

    public double Radius { get; }

    /// <summary>For each landmark, in <see cref="Unit"/>s; NaN where it is missed.</summary>
    public double[] LeftAcross { get; }

    public double[] RightAcross { get; }

    /// <summary>NaN unless both landmarks are seen.</summary>
    public double Residual(int left, int right) => RightAcross[right] - LeftAcross[left];

    /// <summary>
    /// In <see cref="Unit"/>s, less that of the objects' middles; NaN unless both landmarks are seen.
    /// </summary>
    public double Disparity(int left, int right) =>
        double.IsNaN(Residual(left, right))
            ? double.NaN
            : (Left.Along[LeftPoints[left]] - Right.Along[RightPoints[right]]) / Unit;

    /// <summary>Where two landmarks' rays meet, in the left camera's frame; NaN unless both are seen.</summary>
    public Vec3 PlaceOf(int left, int right)
    {
        if (double.IsNaN(Residual(left, right)))
            return Vec3.Nowhere;
        var leftRay = Problem.Left.Ray(Problem.Left.PointsOf(Objects.Left).Start + LeftPoints[left]);
        var rightRay = Problem.Right.Ray(Problem.Right.PointsOf(Objects.Right).Start + RightPoints[right]);
        return Problem.Rig.Triangulate(leftRay, rightRay);
    }

    /// <summary>The point pairs that a table gives.</summary>
    public Pair[] PairsBy(IEnumerable<TableEntry> entries)
    {
        var seen = entries.Where(entry => !double.IsNaN(Residual(entry.Left, entry.Right)));
        return
        [
            .. seen.Select(entry => new Pair(LeftPoints[entry.Left], RightPoints[entry.Right], 0, entry.Probability)),
        ];
    }

    /// <summary>The search's pairs as landmarks, with its confidence in each.</summary>
    public IEnumerable<Pair> Votes()
    {
        int[] leftLandmarks = Inverse(LeftPoints, Left.Count);
        int[] rightLandmarks = Inverse(RightPoints, Right.Count);
        var votes = (Search?.Points ?? []).Select(pair =>
            pair with
            {
                Left = leftLandmarks[pair.Left],
                Right = rightLandmarks[pair.Right],
            }
        );
        return votes.Where(vote => vote.Left != Group.Unseen && vote.Right != Group.Unseen);
    }

    private static int[] Inverse(int[] points, int count)
    {
        var landmarks = new int[count];
        landmarks.AsSpan().Fill(Group.Unseen);
        for (int landmark = 0; landmark < points.Length; landmark++)
        {
            if (points[landmark] != Group.Unseen)
                landmarks[points[landmark]] = landmark;
        }

        return landmarks;
    }
}
