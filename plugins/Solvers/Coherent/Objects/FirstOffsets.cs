namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// The offsets to start from, by the objects' middles alone. In a crowd, a poor calibration brings strangers nearer
/// than partners. But partners share their offset, so the corrections that many pairs agree on are tried too.
/// </summary>
internal static class FirstOffsets
{
    // In radii. Middles that are nearer than this are so by luck.
    private const double LeastOffset = 0.01;

    // Radians: calibrations are off by up to five degrees, and a peak of offsets is about a quarter of a degree wide.
    private const double MostTurn = 0.09;
    private const double PeakWidth = 0.004;
    private const int PeaksTried = 4;

    // Frames are thinned to about this many cells for the trials, each of which pairs and fits so many times.
    private const int MostCells = 8000;
    private const int Rounds = 5;

    // A correction is believed if it brings the pairs about twice as near as a smaller one does.
    private const double ClearGain = 0.6;

    /// <summary>As wide as the middles need when each takes its best partner.</summary>
    public static OffsetModel Of(IReadOnlyList<MappedFrame> frames)
    {
        double[] correction = Correction(frames);
        var nearest = Nearest(frames, new(correction, 0, 0));
        var usual = OffsetModel.Usual(nearest.Count == 0 ? 0 : nearest.Median(pair => pair.Radius)) with
        {
            Correction = correction,
        };
        double seen = nearest.Count == 0 ? 0 : nearest.Deviation(pair => usual.Residual(pair) / pair.Radius);

        // One pair cannot vouch for itself.
        return usual with
        {
            Scale = Robust.Blend(Math.Max(seen, usual.Scale), nearest.Count - 1, usual.Scale),
        };
    }

    private static double[] Correction(IReadOnlyList<MappedFrame> frames)
    {
        int stride = 1 + (int)(frames.Sum(frame => (long)frame.CellCount) / MostCells);
        var some = frames.Where((frame, k) => k % stride == 0 && frame.CellCount > 1).ToList();
        int mostPairs = some.Sum(frame => Math.Min(frame.Left.Length, frame.Right.Length));
        if (mostPairs < OffsetModel.PairsForCorrection || frames.Count < 2)
            return [];
        var plain = Trial(some, shift: 0);
        var best = Peaks(some).Select(shift => Trial(some, shift)).MaxBy(trial => trial.Nearness);
        if (best.Nearness > plain.Nearness + ClearGain)
            return best.Correction;
        return plain.Nearness > Trial(some, shift: 0, rounds: 0).Nearness + ClearGain ? plain.Correction : [];
    }

    // The bins of the offsets that stand highest above their neighbours.
    private static IEnumerable<double> Peaks(List<MappedFrame> frames)
    {
        int middle = (int)(MostTurn / PeakWidth);
        var counts = new int[2 * middle + 1];
        foreach (var pair in frames.SelectMany(frame => frame.Cells.Select(frame.MiddlesOf)).Where(IsInFront))
        {
            int bin = middle + (int)Math.Round(pair.Offset / PeakWidth);
            if (bin >= 0 && bin < counts.Length)
                counts[bin]++;
        }

        double Around(int bin, int reach) =>
            counts[Math.Max(0, bin - reach)..Math.Min(counts.Length, bin + reach + 1)].Average();
        double Prominence(int bin) => Around(bin, 1) - Around(bin, middle / 4);
        var ranked = Enumerable.Range(0, counts.Length).OrderByDescending(Prominence);
        return ranked.Take(PeaksTried).Select(bin => (bin - middle) * PeakWidth);
    }

    // Iterated closest points. The nearness is the median pair's.
    private static (double[] Correction, double Nearness) Trial(
        List<MappedFrame> frames,
        double shift,
        int rounds = Rounds
    )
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

    private static bool IsInFront(PairMeasures pair) => pair.LeftAlong > pair.RightAlong;

    // log(1 + π / |residual|): how much nearer than chance.
    private static double Nearness(PairMeasures pair, OffsetModel model) =>
        IsInFront(pair) ? Math.Log(1 + Math.PI / (Math.Abs(model.Residual(pair)) + LeastOffset * pair.Radius)) : 0;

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
