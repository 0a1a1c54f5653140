namespace HotPot.Solvers.Coherent.Objects;

/// <summary>A frame with the fit of each cell; null where the objects cannot be one.</summary>
internal sealed record FrameFits(MappedFrame Frame, PairFit?[] Fits)
{
    public Pair[] Choose(PairModel model) => Frame.Choose(cell => Fits[cell] is { } fit ? model.LogOdds(fit) : 0);
}

/// <summary>
/// Learns a <see cref="PairModel"/> by alternation: choose the pairs by the model, and fit the model to the choice.
/// </summary>
internal static class PairLearning
{
    /// <summary>The model to start from.</summary>
    public static PairModel First(IReadOnlyList<MappedFrame> frames) =>
        new(LogPrior: 0, ErrorUnit.Radii, FirstOffsets.Of(frames), PlaceModel.None, new Dictionary<int, ShapeModel>());

    public static PairModel Learn(IReadOnlyList<FrameFits> frames, PairModel start)
    {
        // A strict choice would confirm itself, since the pairs that it rejects are taken as the false ones. So the
        // first choice is lenient, and judges the shapes by their priors.
        var lenient = start with
        {
            LogPrior = start.LogPrior + Tuning.Objects.FirstLeniency,
            Shapes = new Dictionary<int, ShapeModel>(),
        };
        var model = start;
        for (int round = 0; round < Tuning.Common.Rounds; round++)
        {
            var judge = round == 0 && frames.Count > 1 ? lenient : model;
            model = Fit(frames, [.. frames.Select(frame => frame.Choose(judge))], model);
        }

        return model;
    }

    private static PairModel Fit(IReadOnlyList<FrameFits> frames, Pair[][] chosen, PairModel old)
    {
        List<(PairFit Fit, double Weight)> pairs = [];
        List<PairFit> rivals = [];
        List<Example> falsePairs = [];
        foreach (var ((frame, fits), choice) in frames.Zip(chosen))
        {
            pairs.AddRange(choice.Select(pair => (fits[frame.CellOf(pair)]!, pair.Confidence)));
            foreach (int cell in frame.Cells.Except(choice.Select(frame.CellOf)))
            {
                falsePairs.Add(new(fits[cell]?.Features ?? frame.MiddlesOf(cell), 1));
                if (fits[cell] is { } fit)
                    rivals.Add(fit);
            }
        }

        if (pairs.Count == 0)
            return old;
        var all = pairs.ConvertAll(pair => new Example(pair.Fit.Features, pair.Weight));
        var unit = ErrorUnit.Learn(all);
        var offset = OffsetModel.Learn(new(all, Thinned(falsePairs)), unit);

        // A false pair matters as far as its offset would let it pass: weight = 1 / (1 + (offset / reach)⁴), which is
        // nearly a step.
        Example Rival(PairFit fit)
        {
            double reach = double.Hypot(fit.Features.Radius, Tuning.Common.Gate * offset.Deviation(fit.Features, unit));
            return new(fit.Features, 1 / (1 + Math.Pow(offset.Residual(fit.Features) / reach, 4)));
        }

        var shapes = old.Shapes.ToDictionary();
        foreach (var own in pairs.GroupBy(pair => pair.Fit.Source))
        {
            var ownRivals = Thinned([.. rivals.Where(fit => fit.Source == own.Key).Select(Rival)]);
            shapes[own.Key] = ShapeModel.Learn(
                new([.. own.Select(pair => new Example(pair.Fit.Features, pair.Weight))], ownRivals),
                unit
            );
        }

        var place = PlaceModel.Learn(new(all, Thinned(rivals.ConvertAll(Rival))));
        return new(LogPrior(frames, all.Weight()), unit, offset, place, shapes);
    }

    private static List<Example> Thinned(List<Example> rivals) => [.. rivals.Spread(Tuning.Objects.PairsSampled)];

    // One more lone object on each side is the prior. No sample shows that people never come and go, so some may always
    // be alone.
    private static double LogPrior(IReadOnlyList<FrameFits> frames, double pairs)
    {
        double Alone(int objects) => Math.Max(objects - pairs + 1, Tuning.Common.OutlierShare * objects) / frames.Count;
        double left = Alone(frames.Sum(own => own.Frame.Left.Length));
        double right = Alone(frames.Sum(own => own.Frame.Right.Length));
        return Math.Log(pairs / frames.Count / (left * right));
    }
}
