namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// A frame among the studies around it. Objects are followed from frame to frame in each camera by their place in the
/// image alone, never by id or order, and only while the frames are consecutive.
/// </summary>
internal sealed class Neighbours
{
    /// <summary>The frames looked at on either side. The last of them counts a sixth.</summary>
    public const int Reach = 8;

    // A frame counts this much less for each step away.
    private const double Fading = 0.8;

    // In log-odds. Following can jump to another object where two cross, so other frames never say more than this.
    private const double MostSupport = 8;

    // A camera that is paired with a slower one skips numbers.
    private const int LongestStep = 4;

    // In radii: the most that an object moves in a frame, and how many times further any other must be.
    private const double FurthestMove = 0.6;
    private const double Clearance = 2;

    private const int Lost = -1;

    private readonly IReadOnlyList<FrameStudy> studies;
    private readonly int index;

    // For each study, where each of this frame's objects is in it.
    private readonly int[][] lefts;
    private readonly int[][] rights;

    public Neighbours(IReadOnlyList<FrameStudy> studies, int index)
    {
        this.studies = studies;
        this.index = index;
        lefts = Follow(frame => frame.Left);
        rights = Follow(frame => frame.Right);
    }

    /// <summary>
    /// What the same two objects showed in the other frames: Σ w · log ratio / (1 + Σ w). Frames repeat each other's
    /// errors, so all of them together count as less than one more.
    /// </summary>
    public double SupportFor(int left, int right)
    {
        double sum = 0;
        double weights = 1;
        for (int k = 0; k < studies.Count; k++)
        {
            if (k == index || lefts[k][left] == Lost || rights[k][right] == Lost)
                continue;
            if (studies[k].LogRatio(studies[k].Frame.CellOf(lefts[k][left], rights[k][right])) is not { } ratio)
                continue;
            double weight = Math.Pow(Fading, Math.Abs(k - index));
            sum += weight * Math.Clamp(ratio, -MostSupport, MostSupport);
            weights += weight;
        }

        return sum / weights;
    }

    // In radii, with a change of size counted too.
    private static double Move(MappedPoints from, MappedPoints to) =>
        double.Hypot(to.MiddleAlong - from.MiddleAlong, from.OffsetOf(to)) / Math.Max(from.Radius, to.Radius)
        + Math.Abs(Math.Log(to.Radius / from.Radius));

    private static int Nearest(MappedPoints one, MappedPoints[] others)
    {
        int nearest = Lost;
        double least = double.PositiveInfinity;
        double second = double.PositiveInfinity;
        for (int k = 0; k < others.Length; k++)
        {
            double move = Move(one, others[k]);
            second = Math.Min(second, Math.Max(move, least));
            if (!(move < least))
                continue;
            nearest = k;
            least = move;
        }

        return least < FurthestMove && second >= Clearance * least ? nearest : Lost;
    }

    private static int Successor(int was, MappedPoints[] before, MappedPoints[] after)
    {
        int now = was == Lost ? Lost : Nearest(before[was], after);
        return now != Lost && Nearest(after[now], before) == was ? now : Lost;
    }

    private int[][] Follow(Func<MappedFrame, MappedPoints[]> side)
    {
        var places = new int[studies.Count][];
        places[index] = [.. Enumerable.Range(0, side(studies[index].Frame).Length)];
        foreach (int step in (int[])[-1, 1])
        {
            for (int k = index + step; k >= 0 && k < studies.Count; k += step)
            {
                var before = studies[k - step].Frame;
                var after = studies[k].Frame;
                bool isConsecutive = Math.Abs(after.Problem.Frame - before.Problem.Frame) <= LongestStep;
                places[k] = Array.ConvertAll(places[k - step], was =>
                    isConsecutive ? Successor(was, side(before), side(after)) : Lost
                );
            }
        }

        return places;
    }
}
