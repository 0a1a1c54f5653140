namespace HotPot.Solvers.Coherent.Objects;

/// <summary>What a search among the points of two objects could give at best, from their outlines alone.</summary>
internal sealed class Gating(MappedFrame frame, PairModel model)
{
    /// <summary>The rays meet in front, give or take the difference between two sets of landmarks.</summary>
    public static bool MeetInFront(MappedPoints left, MappedPoints right) =>
        left.MiddleAlong - right.MiddleAlong > -Math.Max(left.Radius, right.Radius) / 2;

    /// <summary>Such a pair is searched whether or not it looks promising.</summary>
    public bool IsCheap(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        return (long)left.Count * right.Count <= Tuning.Search.FewPoints * Tuning.Search.FewPoints;
    }

    /// <summary>The cells that pass the gate. In a crowd, each object keeps only its likeliest partners.</summary>
    public HashSet<int> Passing(IEnumerable<int> cells)
    {
        var possible = cells.Where(CanBeOne).ToList();
        if (Math.Min(frame.Left.Length, frame.Right.Length) <= Tuning.Objects.Partners)
            return [.. possible];
        var ranked = possible.OrderByDescending(UpperBound).ToList();
        var ofLefts = ranked.GroupBy(cell => frame.IndicesOf(cell).Left);
        var ofRights = ranked.GroupBy(cell => frame.IndicesOf(cell).Right);
        bool IsAmongFirst(int cell, int rank) =>
            rank < (IsCheap(cell) ? Tuning.Objects.PartnersOfFewPoints : Tuning.Objects.Partners);
        return [.. ofLefts.Concat(ofRights).SelectMany(partners => partners.Where(IsAmongFirst))];
    }

    /// <summary>Log-odds that a search will hardly exceed.</summary>
    public double UpperBound(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        var middles = PairFeatures.OfMiddles(left, right);
        double expected = model.Offset.Expected(middles);
        double apart = Math.Abs(middles.Offset - expected) + Math.Abs(left.SpreadAcross - right.SpreadAcross);

        // The middles of unlike sets of landmarks differ by chance, so only what exceeds twice that is held against a
        // pair.
        double chance = middles.Radius * Math.Sqrt(Math.Abs(1.0 / left.Count - 1.0 / right.Count));
        var atBest = middles with { Offset = expected + Math.Max(0, apart - 2 * chance) };
        double best =
            model.Offset.LogRatio(atBest, model.Unit)
            + model.Place.LogRatio(atBest)
            + model.ShapeOf(PairFit.Searched).Best;
        // The last term gets close competitors searched too.
        return Math.Max(model.LogPrior + best, 0) + 1 / (1 + apart / middles.Radius);
    }

    // They share epipolar planes, give or take a radius and the offsets of true pairs.
    private bool CanBeOne(int cell)
    {
        var (left, right) = frame.ObjectsOf(cell);
        if (!MeetInFront(left, right))
            return false;
        var middles = PairFeatures.OfMiddles(left, right);
        double larger = Math.Max(left.Radius, right.Radius);
        double slack = larger + Tuning.Objects.Gate * model.Offset.Deviation(middles, model.Unit);
        double offset = model.Offset.Residual(middles);
        return right.Lowest + offset < left.Highest + slack && left.Lowest < right.Highest + offset + slack;
    }
}
