using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;
using HotPot.Solvers.Coherent.Search;

namespace HotPot.Solvers.Coherent;

/// <summary>
/// What one frame shows on its own: the fits of the object pairs that could be one. Tables give theirs at once. A
/// search is costly, so it is made only for a pair that would be chosen if it turned out as well as it can.
/// </summary>
internal sealed class FrameStudy
{
    private readonly TableSet tables;
    private readonly TableLookup reading;
    private readonly Gating gating;
    private readonly PairLimits limits;
    private readonly PointPairs?[] searches;

    // The cells whose search is still to be made, and those for which it would overrule a table.
    private readonly HashSet<int> open;
    private readonly bool[] hasTable;

    public FrameStudy(MappedFrame frame, PairModel model, TableSet tables, PairLimits limits)
    {
        Frame = frame;
        Model = model;
        this.tables = tables;
        this.limits = limits;
        gating = new(frame, model);
        searches = new PointPairs?[frame.CellCount];
        reading = new(tables, frame);
        Fits = [.. frame.Cells.Select(FitByTable)];
        hasTable = [.. frame.Cells.Select(reading.Covers)];
        open = gating.Passing(frame.Cells.Where(MayNeedSearch));
        SearchWhatCouldWin();
    }

    public MappedFrame Frame { get; }

    /// <summary>A frame without a recording to learn from replaces it by what it learns from itself.</summary>
    public PairModel Model { get; set; }

    /// <summary>For each cell; null where the pair was ruled out.</summary>
    public PairFit?[] Fits { get; }

    /// <summary>What this frame says of a pair; null if it was possible, but not searched.</summary>
    public double? LogRatio(int cell)
    {
        if (Fits[cell] is { } fit)
            return Model.LogRatio(fit) + (fit.Source == PairFit.Searched ? SearchPrior(cell) : 0);
        return open.Contains(cell) && !hasTable[cell] ? null : double.NegativeInfinity;
    }

    /// <summary>Searches the likeliest pair that was not needed, to learn what false pairs look like.</summary>
    public void SearchRival()
    {
        if (open.Count > 0)
            Search([open.MaxBy(gating.UpperBound)]);
    }

    public PairFit WholeFit(int cell) => Fits[cell]!.IsRough ? reading.Fit(cell)! : Fits[cell]!;

    private PairFit? FitByTable(int cell)
    {
        if (limits != PairLimits.None)
            return limits.Allowed(Frame, cell, reading.Fit(cell));
        var fit = reading.Fit(cell, Tuning.Common.PointsSampled);
        return fit is { IsRough: true } && Model.ShapeRatio(fit) > 0 ? reading.Fit(cell) : fit;
    }

    private double SearchPrior(int cell) => hasTable[cell] ? tables.LogBreak : 0;

    // A table is doubted only where the points fit it as a false pair's would.
    private bool MayNeedSearch(int cell) =>
        !hasTable[cell] || (double.IsFinite(tables.LogBreak) && Fits[cell] is { } fit && Model.ShapeRatio(fit) < 0);

    private double Known(int cell) => Model.LogPrior + (LogRatio(cell) ?? double.NegativeInfinity);

    private double BoundOf(int cell) =>
        open.Contains(cell) ? gating.UpperBound(cell) + SearchPrior(cell) : double.NegativeInfinity;

    private void SearchWhatCouldWin()
    {
        if (open.Count == 0)
            return;
        double[] bounds = [.. Frame.Cells.Select(BoundOf)];
        int[] wanted = [.. open.Where(cell => !hasTable[cell] && gating.IsCheap(cell))];
        do
        {
            Search(wanted);
            var chosen = Frame.Choose(cell => open.Contains(cell) ? Math.Max(Known(cell), bounds[cell]) : Known(cell));
            wanted = [.. chosen.Select(Frame.CellOf).Where(cell => open.Contains(cell) && bounds[cell] > Known(cell))];
            if (wanted.Length == 0)
                wanted = [.. Frame.Cells.Where(cell => DeservesMoreStarts(cell, chosen))];
        } while (wanted.Length > 0);
    }

    // A wrong pair never convinces, and would use up every start. So a pair gets more than one only while neither
    // object has a convincing choice.
    private bool DeservesMoreStarts(int cell, Pair[] chosen)
    {
        if (searches[cell] is not { IsConvincing: false, IsThorough: false })
            return false;
        var (left, right) = Frame.IndicesOf(cell);
        bool Convinces(Pair pair) => searches[Frame.CellOf(pair)]?.IsConvincing ?? true;
        return !Array.Exists(chosen, pair => (pair.Left == left || pair.Right == right) && Convinces(pair));
    }

    private void Search(int[] cells)
    {
        open.ExceptWith(cells);
        Threads.For(cells.Length, Frame.Problem.Threads, k => Search(cells[k]));
    }

    private void Search(int cell)
    {
        var (left, right) = Frame.ObjectsOf(cell);
        bool thorough = searches[cell] is not null;
        var corrected = right.Shifted(-Model.Offset.Expected(Frame.MiddlesOf(cell)));
        var found = Tiles.AreNeeded(left, right)
            ? Tiles.Match(left, corrected, thorough, Frame.Problem.Threads)
            : PointMatching.Between(left, corrected, thorough);
        searches[cell] = found;
        var fit = limits.Allowed(Frame, cell, FitOf(left, right, found));
        bool overrules =
            Fits[cell] is not { Source: not PairFit.Searched } tabled
            || (fit is not null && Model.ShapeRatio(fit) + tables.LogBreak > Model.ShapeRatio(tabled));
        if (overrules)
            Fits[cell] = fit;
    }

    private static PairFit? FitOf(MappedPoints left, MappedPoints right, PointPairs found)
    {
        if (found.Pairs.Length == 0)
            return null;
        int tried = Math.Min(left.Count, right.Count);
        var features = PairFeatures.Of(left, right, found.Pairs) with
        {
            AlongResidual = -found.Evidence / tried,
            Tried = tried,
        };
        return new(found.Pairs, features, PairFit.Searched);
    }
}
