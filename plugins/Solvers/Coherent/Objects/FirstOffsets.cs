namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// The offsets to start from, by the objects' middles alone. In a crowd, a poor calibration brings false pairs nearer
/// than true ones. But true pairs share their offset, so the offset that most pairs agree on is tried too.
/// </summary>
internal static class FirstOffsets
{
    /// <summary>As wide as the middles need when each takes its best partner.</summary>
    public static OffsetModel Of(IReadOnlyList<MappedFrame> frames)
    {
        double[] correction = Correction(frames);
        var nearest = Nearest(frames, new(correction, 0, 0));
        var usual = OffsetModel.Usual with { Correction = correction };
        double seen = nearest.Count == 0 ? 0 : nearest.Deviation(pair => usual.Residual(pair) / pair.Radius);

        // One pair cannot vouch for itself.
        return usual with
        {
            Scale = Robust.Shrink(Math.Max(seen, usual.Scale), nearest.Count - 1, usual.Scale),
        };
    }

    private static double[] Correction(IReadOnlyList<MappedFrame> frames)
    {
        int stride = 1 + (int)(frames.Sum(frame => (long)frame.CellCount) / Tuning.Objects.PairsSampled);
        var some = frames.Where((frame, k) => k % stride == 0 && frame.CellCount > 1).ToList();
        int mostPairs = some.Sum(frame => Math.Min(frame.Left.Length, frame.Right.Length));
        if (mostPairs < Tuning.Common.LeastExamples || frames.Count < 2)
            return [];
        // A correction is believed if it brings the pairs twice as near as a smaller one does.
        double clearGain = Math.Log(2);
        var plain = Refine(some, shift: 0, Tuning.Common.Rounds);
        var shifted = Refine(some, Peak(some), Tuning.Common.Rounds);
        if (shifted.Nearness > plain.Nearness + clearGain)
            return shifted.Correction;
        return plain.Nearness > Refine(some, shift: 0, rounds: 0).Nearness + clearGain ? plain.Correction : [];
    }

    // The offset whose bin stands highest above those around it, among those that a poor calibration can cause.
    private static double Peak(List<MappedFrame> frames)
    {
        double width = Tuning.Common.LeastRadius;
        int usualBins = (int)(RigTuning.Default.UsualRotationError / width);
        int middle = (int)((Tuning.Common.Gate + 1) * usualBins);
        var counts = new int[2 * middle + 1];
        foreach (var pair in frames.SelectMany(frame => frame.Cells.Select(frame.MiddlesOf)).Where(IsInFront))
        {
            int bin = middle + (int)Math.Round(pair.Offset / width);
            if (bin >= 0 && bin < counts.Length)
                counts[bin]++;
        }

        double Around(int bin, int reach) =>
            counts[Math.Max(0, bin - reach)..Math.Min(counts.Length, bin + reach + 1)].Average();
        double Prominence(int bin) => Around(bin, 1) - Around(bin, usualBins);
        return (Enumerable.Range(0, counts.Length).MaxBy(Prominence) - middle) * width;
    }

    // Iterated closest points. The nearness is the median pair's.
    private static (double[] Correction, double Nearness) Refine(List<MappedFrame> frames, double shift, int rounds)
    {
        var model = OffsetModel.Shifted(shift);
        var pairs = Nearest(frames, model);
        for (int round = 0; round < rounds && pairs.Count > 0; round++)
        {
            model = model.Refitted(pairs, ErrorUnit.Radii);
            pairs = Nearest(frames, model);
        }

        return (model.Correction, pairs.Count == 0 ? 0 : pairs.Median(pair => Nearness(pair, model)));
    }

    private static bool IsInFront(PairFeatures pair) => pair.LeftAlong > pair.RightAlong;

    // log(1 + π / |residual|): how much nearer than chance.
    private static double Nearness(PairFeatures pair, OffsetModel model) =>
        IsInFront(pair) ? Math.Log(1 + Math.PI / (Math.Abs(model.Residual(pair)) + Tolerances.Exact * pair.Radius)) : 0;

    private static List<Example> Nearest(IEnumerable<MappedFrame> frames, OffsetModel model)
    {
        List<Example> nearest = [];
        foreach (var frame in frames)
        {
            var chosen = frame.Choose(cell => Nearness(frame.MiddlesOf(cell), model));
            nearest.AddRange(chosen.Select(pair => new Example(frame.MiddlesOf(frame.CellOf(pair)), 1)));
        }

        return nearest;
    }
}
