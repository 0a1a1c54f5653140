namespace HotPot.Solvers.Coherent.Objects;

/// <summary>What a search among the points of two objects could give at best, from their outlines alone.</summary>
internal sealed class Prospects(MappedFrame frame, PairModel model)
{
    // Pairs with at most this many point combinations are cheap enough to search whether or not they look promising.
    private const int CheapPair = 1600;

    // An object is tried with only this many partners, the most hopeful, so that a crowd costs in proportion to its
    // size.
    private const int CheapPartners = 40;
    private const int CostlyPartners = 8;

    // Offsets beyond this many deviations are under one in a hundred for a true pair.
    private const double Deviations = 6;

    // One object seen twice has one size in this map, unless most of it is hidden. A few points have no size to speak
    // of.
    private const double MostSizeRatio = 5;
    private const int PointsForSize = 5;

    // In log-odds. Added to every hope, and more for nearer outlines, so that close rivals do get searched.
    private const double Optimism = 4;

    /// <summary>The rays meet in front, give or take the difference between two sets of landmarks.</summary>
    public static bool MeetInFront(MappedPoints left, MappedPoints right) =>
        left.MiddleAlong - right.MiddleAlong > -Math.Max(left.Radius, right.Radius) / 2;

    public bool IsCheap(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        return (long)left.Count * right.Count <= CheapPair;
    }

    /// <summary>Those of the cells that are worth keeping in mind.</summary>
    public HashSet<int> Shortlist(IEnumerable<int> cells)
    {
        var possible = cells.Where(CanBeOne).ToList();
        if (Math.Min(frame.Left.Length, frame.Right.Length) <= CostlyPartners)
            return [.. possible];
        var ranked = possible.OrderByDescending(Hope).ToList();
        var ofLefts = ranked.GroupBy(cell => frame.IndicesOf(cell).Left);
        var ofRights = ranked.GroupBy(cell => frame.IndicesOf(cell).Right);
        bool IsAmongFirst(int cell, int rank) => rank < (IsCheap(cell) ? CheapPartners : CostlyPartners);
        return [.. ofLefts.Concat(ofRights).SelectMany(partners => partners.Where(IsAmongFirst))];
    }

    /// <summary>Log-odds that a search will hardly exceed.</summary>
    public double Hope(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        var middles = PairMeasures.OfMiddles(left, right);
        double expected = model.Offset.Expected(middles);
        double apart = Math.Abs(middles.Offset - expected) + Math.Abs(left.SpreadAcross - right.SpreadAcross);

        // The middles of unlike sets of landmarks differ by chance, so only what exceeds twice that is held against a
        // pair.
        double chance = middles.Radius * Math.Sqrt(Math.Abs(1.0 / left.Count - 1.0 / right.Count));
        var hoped = middles with { Offset = expected + Math.Max(0, apart - 2 * chance) };
        double best =
            model.Offset.LogRatio(hoped, model.Unit)
            + model.Place.LogRatio(hoped)
            + model.ShapeOf(PairFit.Searched).Best;
        return Math.Max(model.LogPrior + best, 0) + Optimism / (1 + apart / middles.Radius);
    }

    // They share epipolar planes, give or take a radius and the offsets of true pairs, and neither is a speck beside
    // the other.
    private bool CanBeOne(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        if (!MeetInFront(left, right))
            return false;
        var middles = PairMeasures.OfMiddles(left, right);
        double larger = Math.Max(left.Radius, right.Radius);
        double slack = larger + Deviations * model.Offset.Deviation(middles, model.Unit);
        double offset = model.Offset.Residual(middles);
        bool overlap = right.Lowest + offset < left.Highest + slack && left.Lowest < right.Highest + offset + slack;
        bool areAlike = larger < MostSizeRatio * Math.Min(left.Radius, right.Radius);
        return overlap && (areAlike || Math.Min(left.Count, right.Count) < PointsForSize);
    }
}
