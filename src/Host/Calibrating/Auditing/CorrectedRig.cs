namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// All views under the corrections that an audit has found so far, and the pairs of them that it compares.
/// </summary>
internal sealed class CorrectedRig
{
    // Each camera is compared with so many of the nearest.
    private const int Neighbours = 3;

    private readonly Dictionary<CameraPair, List<MotionCosts>> motions;

    public CorrectedRig(SampledRig sampled, IEnumerable<CorrectedView> views)
    {
        Sampled = sampled;
        Views = [.. views];
        sampled.Load(Views);
        Pairs = [.. new ViewPairs(sampled.Cameras, Neighbours).All.Select(pair => PairOf(pair.Left, pair.Right))];
        motions = [];
    }

    private CorrectedRig(CorrectedRig old, CorrectedView changed)
    {
        Sampled = old.Sampled;
        Views = [.. old.Views];
        Views[changed.Index] = changed;
        Sampled.Load([changed]);
        Pairs =
        [
            .. old.Pairs.Select(pair =>
                pair.Has(changed.Index) ? PairOf(pair.Own.View.Index, pair.Other.View.Index) : pair
            ),
        ];
        motions = old.motions;
    }

    public SampledRig Sampled { get; }

    public CorrectedView[] Views { get; }

    public CameraPair[] Pairs { get; }

    /// <summary>The views that can be told to be at fault. Of two, the second stands for both.</summary>
    public IReadOnlyList<int> Suspects => Views.Length == 2 ? [1] : Sampled.Cameras.InNameOrder;

    public CorrectedRig With(CorrectedView changed) => new(this, changed);

    public CameraPair[] PairsOf(int view) => Array.FindAll(Pairs, pair => pair.Has(view));

    public List<MotionCosts> MotionCostsOf(CameraPair pair)
    {
        if (!motions.ContainsKey(pair))
            motions[pair] = pair.ShowsMotion ? MotionCosts.Of(pair, Sampled.Frame) : [];
        return motions[pair];
    }

    /// <summary>
    /// The median angle by which a view's rays miss the others' in some of its frames; NaN where it has no links.
    /// </summary>
    public double GapOf(int view, Predicate<long> isAmong)
    {
        var moments = PairsOf(view)
            .SelectMany(pair => pair.Moments.Where(moment => isAmong(pair.FrameOf(view, moment))));
        return Robust.Median(moments.SelectMany(moment => moment.Links, (_, link) => link.Gap));
    }

    public double MeanLogGapOf(int view)
    {
        var links = PairsOf(view).SelectMany(pair => pair.Moments).SelectMany(moment => moment.Links);
        return links.Select(link => Math.Log(link.Gap + Tolerances.Tiny)).DefaultIfEmpty(double.NaN).Average();
    }

    private CameraPair PairOf(int first, int second) => new(Sampled.Cameras, Views[first], Views[second]);
}
