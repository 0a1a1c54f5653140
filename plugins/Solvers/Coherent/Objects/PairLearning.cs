namespace HotPot.Solvers.Coherent.Objects;

/// <summary>A frame with the fit of each cell; null where the objects cannot be one.</summary>
internal sealed record FittedFrame(MappedFrame Frame, PairFit?[] Fits)
{
    public Pair[] Choose(PairModel model) => Frame.Choose(cell => Fits[cell] is { } fit ? model.LogOdds(fit) : 0);
}

/// <summary>
/// Learns a <see cref="PairModel"/> by turns: choose the pairs by the model, and fit the model to the choice.
/// </summary>
internal static class PairLearning
{
    private const int Rounds = 6;

    // No sample shows that people never come and go, so at least this share of each side's objects may be alone.
    private const double LeastAlone = 0.05;

    // In log-odds: enough to take a pair that the guesses put a hundred times below chance.
    private const double FirstLeniency = 5;

    // A rival matters as far as its offset would let it pass: within a radius, or this many deviations.
    private const double RivalDeviations = 3;

    // Rivals are many, and a few thousand show their distribution.
    private const int MostRivals = 5000;

    /// <summary>The model to start from.</summary>
    public static PairModel First(IReadOnlyList<MappedFrame> frames) =>
        new(LogPrior: 0, ErrorUnit.Radii, FirstOffsets.Of(frames), PlaceModel.None, new Dictionary<int, ShapeModel>());

    public static PairModel Learn(IReadOnlyList<FittedFrame> frames, PairModel start)
    {
        var model = start;
        for (int round = 0; round < Rounds; round++)
        {
            // The first choice takes every pair that it can, since the guesses may be far too narrow.
            var judge =
                round == 0 && frames.Count > 1 ? model with { LogPrior = model.LogPrior + FirstLeniency } : model;
            model = Fit(frames, [.. frames.Select(frame => frame.Choose(judge))], model);
        }

        return model;
    }

    private static PairModel Fit(IReadOnlyList<FittedFrame> frames, Pair[][] chosen, PairModel old)
    {
        List<(PairFit Fit, double Weight)> pairs = [];
        List<PairFit> rivals = [];
        List<Example> strangers = [];
        foreach (var ((frame, fits), choice) in frames.Zip(chosen))
        {
            pairs.AddRange(choice.Select(pair => (fits[frame.CellOf(pair)]!, pair.Confidence)));
            foreach (int cell in frame.Cells.Except(choice.Select(frame.CellOf)))
            {
                strangers.Add(new(fits[cell]?.Measures ?? frame.MiddlesOf(cell), 1));
                if (fits[cell] is { } fit)
                    rivals.Add(fit);
            }
        }

        if (pairs.Count == 0)
            return old;
        var all = pairs.ConvertAll(pair => new Example(pair.Fit.Measures, pair.Weight));
        var unit = ErrorUnit.Learn(all);
        var offset = OffsetModel.Learn(new(all, Thinned(strangers)), unit);

        // weight = 1 / (1 + (offset / reach)⁴), which is nearly a step.
        Example Rival(PairFit fit)
        {
            double reach = double.Hypot(fit.Measures.Radius, RivalDeviations * offset.Deviation(fit.Measures, unit));
            return new(fit.Measures, 1 / (1 + Math.Pow(offset.Residual(fit.Measures) / reach, 4)));
        }

        var shapes = old.Shapes.ToDictionary();
        foreach (var own in pairs.GroupBy(pair => pair.Fit.Source))
        {
            var ownRivals = Thinned([.. rivals.Where(fit => fit.Source == own.Key).Select(Rival)]);
            shapes[own.Key] = ShapeModel.Learn(
                new([.. own.Select(pair => new Example(pair.Fit.Measures, pair.Weight))], ownRivals),
                unit
            );
        }

        var place = PlaceModel.Learn(new(all, Thinned(rivals.ConvertAll(Rival))));
        return new(LogPrior(frames, all.Weight()), unit, offset, place, shapes);
    }

    private static List<Example> Thinned(List<Example> rivals)
    {
        int stride = 1 + rivals.Count / MostRivals;
        return [.. rivals.Where((_, k) => k % stride == 0)];
    }

    // One more lone object on each side is the guess before any data.
    private static double LogPrior(IReadOnlyList<FittedFrame> frames, double pairs)
    {
        double Alone(int objects) => Math.Max(objects - pairs + 1, LeastAlone * objects) / frames.Count;
        double left = Alone(frames.Sum(own => own.Frame.Left.Length));
        double right = Alone(frames.Sum(own => own.Frame.Right.Length));
        return Math.Log(pairs / frames.Count / (left * right));
    }
}
