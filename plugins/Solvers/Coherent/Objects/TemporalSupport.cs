namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// A frame among the studies around it. Objects are followed from frame to frame in each camera by their place in the
/// image alone, never by id or order.
/// </summary>
internal sealed class TemporalSupport
{
    private readonly IReadOnlyList<FrameStudy> studies;
    private readonly int index;

    // For each study, where each of this frame's objects is in it.
    private readonly int[][] lefts;
    private readonly int[][] rights;

    public TemporalSupport(IReadOnlyList<FrameStudy> studies, int index)
    {
        this.studies = studies;
        this.index = index;
        lefts = Follow(frame => frame.Left);
        rights = Follow(frame => frame.Right);
    }

    /// <summary>
    /// What the same two objects showed in the other frames: Σ w · log ratio / (1 + Σ w). Frames are correlated, so all
    /// of them together count as less than one more.
    /// </summary>
    public double SupportFor(int left, int right)
    {
        // Following can jump where two objects cross, so no frame says more than a residual at the gate would.
        double most = Tuning.Common.Gate * Tuning.Common.Gate / 2;
        double sum = 0;
        double weights = 1;
        for (int k = 0; k < studies.Count; k++)
        {
            if (k == index || lefts[k][left] == Group.Unseen || rights[k][right] == Group.Unseen)
                continue;
            if (studies[k].LogRatio(studies[k].Frame.CellOf(lefts[k][left], rights[k][right])) is not { } ratio)
                continue;
            double weight = WeightOf(k);
            sum += weight * Math.Clamp(ratio, -most, most);
            weights += weight;
        }

        return sum / weights;
    }

    // In radii, with a change of size counted too; infinite outside the gate.
    private static double Move(MappedPoints from, MappedPoints to)
    {
        double distance = double.Hypot(to.MiddleAlong - from.MiddleAlong, from.OffsetOf(to));
        double move = distance / Math.Max(from.Radius, to.Radius) + Math.Abs(Math.Log(to.Radius / from.Radius));
        return move < Tuning.Objects.FurthestMove ? move : double.PositiveInfinity;
    }

    // It falls evenly with the distance in frame numbers, to 0 beyond the reach.
    private double WeightOf(int study)
    {
        double apart = Math.Abs(studies[study].Frame.Problem.Frame - studies[index].Frame.Problem.Frame);
        return Math.Max(0, 1 - apart / (Tuning.Objects.Reach + 1));
    }

    private int[][] Follow(Func<MappedFrame, MappedPoints[]> side)
    {
        var places = new int[studies.Count][];
        places[index] = [.. Enumerable.Range(0, side(studies[index].Frame).Length)];
        foreach (int step in (int[])[-1, 1])
        {
            for (int k = index + step; k >= 0 && k < studies.Count; k += step)
            {
                var before = side(studies[k - step].Frame);
                var after = side(studies[k].Frame);
                int[] successors = NearestFirst.Match(before.Length, after.Length, (i, j) => Move(before[i], after[j]));
                places[k] = Array.ConvertAll(places[k - step], was => was == Group.Unseen ? was : successors[was]);
            }
        }

        return places;
    }
}
