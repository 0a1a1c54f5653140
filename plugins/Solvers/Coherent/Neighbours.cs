namespace HotPot.Solvers.Coherent;

/// <summary>
/// A frame among the studies around it. Objects are followed from frame to frame in each camera by their place in the
/// image alone, never by id or order, and only while the frames are consecutive.
/// </summary>
internal sealed class Neighbours
{
    // A camera that is paired with a slower one skips numbers.
    private const int LongestStep = 4;

    // In radii.
    private const double FurthestMove = 0.6;

    private readonly IReadOnlyList<FrameStudy> studies;
    private readonly int index;

    // For each study, where each of this frame's objects is in it, or −1.
    private readonly int[][] lefts,
        rights;

    public Neighbours(IReadOnlyList<FrameStudy> studies, int index)
    {
        (this.studies, this.index) = (studies, index);
        (lefts, rights) = (Follow(study => study.Left), Follow(study => study.Right));
    }

    /// <summary>The pairs that the frames chose, without those that involve either of these two objects.</summary>
    /// <remarks>
    /// Where neither camera ever sees two objects, the other frames show the same one, and a bad frame is no stranger.
    /// </remarks>
    public List<PairFit> PeersOf(int a, int b) =>
        studies.All(study => study.Left.Length <= 1 && study.Right.Length <= 1)
            ? []
            :
            [
                .. studies.SelectMany(
                    (study, k) =>
                        study
                            .Chosen.Where(pair => pair.Left != lefts[k][a] && pair.Right != rights[k][b])
                            .Select(pair => study.Fits[pair.Left * study.Right.Length + pair.Right]!)
                ),
            ];

    /// <summary>
    /// The fits of the same two objects in the other frames, with their distance in frames; null where the pair was
    /// impossible there.
    /// </summary>
    public IEnumerable<(PairFit? Fit, int Distance)> HistoryOf(int a, int b)
    {
        for (int k = 0; k < studies.Count; k++)
        {
            int cell = lefts[k][a] * studies[k].Right.Length + rights[k][b];
            if (k != index && lefts[k][a] >= 0 && rights[k][b] >= 0 && !studies[k].Unfitted.Contains(cell))
                yield return (studies[k].Fits[cell], Math.Abs(k - index));
        }
    }

    /// <summary>
    /// How far both objects move across the epipolar planes in a frame; null if they cannot be followed.
    /// </summary>
    public double? SpeedOf(int a, int b)
    {
        int[] near =
        [
            .. Enumerable
                .Range(index - 2, 5)
                .Where(k => k >= 0 && k < studies.Count && lefts[k][a] >= 0 && rights[k][b] >= 0),
        ];
        if (near is not [var first, .., var last])
            return null;
        double left = studies[first].Left[lefts[first][a]].OffsetOf(studies[last].Left[lefts[last][a]]);
        double right = studies[first].Right[rights[first][b]].OffsetOf(studies[last].Right[rights[last][b]]);
        return Math.Min(Math.Abs(left), Math.Abs(right)) / (last - first);
    }

    private static double Move(Silhouette from, Silhouette to) =>
        double.Hypot(to.MiddleAlong - from.MiddleAlong, from.OffsetOf(to)) / Math.Max(from.Radius, to.Radius)
        + Math.Abs(Math.Log(to.Radius / from.Radius));

    private static int Nearest(Silhouette one, Silhouette[] others) =>
        others.Length > 0
        && Enumerable.Range(0, others.Length).MinBy(k => Move(one, others[k])) is var nearest
        && Move(one, others[nearest]) < FurthestMove
            ? nearest
            : -1;

    private int[][] Follow(Func<FrameStudy, Silhouette[]> side)
    {
        var places = new int[studies.Count][];
        places[index] = [.. Enumerable.Range(0, side(studies[index]).Length)];
        foreach (int step in (int[])[-1, 1])
        {
            for (int k = index + step; k >= 0 && k < studies.Count; k += step)
            {
                var (before, after) = (side(studies[k - step]), side(studies[k]));
                bool consecutive = Math.Abs(studies[k].Problem.Frame - studies[k - step].Problem.Frame) <= LongestStep;
                places[k] = Array.ConvertAll(places[k - step], was =>
                    consecutive
                    && was >= 0
                    && Nearest(before[was], after) is >= 0 and var now
                    && Nearest(after[now], before) == was
                        ? now
                        : -1
                );
            }
        }

        return places;
    }
}
