using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>What is known after a step of learning, with the sample as it then looks.</summary>
internal sealed record SampleState(PairModel Model, TableSet Tables, FrameFits[] Fitted)
{
    public int PairCount => Fitted.Sum(own => own.Choose(Model).Length);
}

/// <summary>
/// Fits the object pairs of two cameras' sample, by searches or by tables, and learns the model of pairs from them.
/// </summary>
internal sealed class SampleFitting(LearningSample sample, PairLimits limits)
{
    // Empty where equal ids make a search needless.
    private FrameFits[] searched = [];

    public MappedFrame[] Frames { get; } = [.. sample.Frames.Select(problem => new MappedFrame(problem))];

    /// <summary>The model to start from.</summary>
    public PairModel First => field ??= PairLearning.First(Frames);

    public SampleState Search()
    {
        var first = First;
        searched = ForEachFrame(k =>
        {
            var study = new FrameStudy(Frames[k], first, TableSet.None, limits);
            study.SearchRival();
            return new(Frames[k], study.Fits);
        });
        return new(PairLearning.Learn(searched, first), TableSet.None, searched);
    }

    /// <summary>With tables that every object follows.</summary>
    public SampleState Read(IReadOnlyList<PointTable> tables, PairModel before) =>
        Read(new TableSet(tables, double.NegativeInfinity), before);

    /// <summary>Objects that no table covers keep what the search made of them.</summary>
    public SampleState Read(TableSet tables, PairModel before)
    {
        var fitted = ForEachFrame(k =>
        {
            var frame = Frames[k];
            var reading = new TableLookup(tables, frame);
            PairFit? FitOf(int cell) =>
                reading.Covers(cell) ? limits.Allowed(frame, cell, reading.Fit(cell)) : SearchOf(k, cell);
            return new(frame, [.. frame.Cells.Select(FitOf)]);
        });
        return new(PairLearning.Learn(fitted, before), tables, fitted);
    }

    /// <summary>All chosen pairs, as objects of these kinds.</summary>
    public List<Observation> Observe(SampleState state, KindPair kinds) => [.. Observe(state, (_, _) => kinds)[kinds]];

    public ILookup<KindPair, Observation> Observe(SampleState state, Func<LandmarkSet, LandmarkSet, KindPair?> kindsOf)
    {
        List<Observation> observations = [];
        foreach (var (k, own) in state.Fitted.Index())
        {
            var (frame, fits) = own;
            foreach (var pair in own.Choose(state.Model))
            {
                int cell = frame.CellOf(pair);
                var left = frame.Problem.Left.Objects[pair.Left];
                var right = frame.Problem.Right.Objects[pair.Right];
                if (kindsOf(left, right) is { } kinds)
                    observations.Add(new(frame, cell, kinds, fits[cell]!, SearchOf(k, cell), state.Model.Unit));
            }
        }

        return observations.ToLookup(seen => seen.Kinds);
    }

    private PairFit? SearchOf(int frame, int cell) => searched.Length == 0 ? null : searched[frame].Fits[cell];

    private FrameFits[] ForEachFrame(Func<int, FrameFits> fit)
    {
        var fitted = new FrameFits[Frames.Length];
        Threads.For(Frames.Length, sample.Threads, k => fitted[k] = fit(k));
        return fitted;
    }
}
