using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>What was learned, for people and for other plugins.</summary>
internal static class LessonText
{
    public static List<LandmarkTable> Tables(TableSet set) =>
        [.. set.Tables.Select((table, k) => table.ToPublic($"{k + 1}"))];

    public static List<string> Remarks(
        LearnedModel learned,
        IReadOnlyList<FrameFits> frames,
        bool learnsTables,
        bool isGiven
    )
    {
        var (model, set) = learned;
        List<string> remarks = [];
        if (!set.IsIdentity)
            remarks.AddRange(set.Tables.Select(table => Describe(table, isGiven)));
        if (!set.IsIdentity && set.Tables.Count == 0 && learnsTables)
            remarks.Add("point ids do not last, so each frame's points are matched afresh");
        var fits = frames.SelectMany(own => own.Choose(model), (own, pair) => own.Fits[own.Frame.CellOf(pair)]!);
        var chosen = fits.Select(fit => fit.Features).ToList();
        remarks.Add(
            chosen.Count == 0 ? $"no objects fit together in {frames.Count} frames" : Noise(chosen, model, frames.Count)
        );
        return remarks;
    }

    private static string Describe(PointTable table, bool isGiven)
    {
        string pairs =
            $"{table.Entries.Length} of {table.Left.Count} left and {table.Right.Count} right landmarks are pairs";
        return $"{(isGiven ? "as given" : "point ids last")}: {pairs}, {table.SureEntries} of them sure";
    }

    // In pixels of each camera, as medians over the pairs.
    private static string Noise(List<PairFeatures> pairs, PairModel model, int frames)
    {
        double offset = Robust.Deviation(pairs.Select(pair => model.Offset.Residual(pair) / pair.PixelSize));
        double error = Robust.Median(pairs.Select(pair => Math.Abs(model.Offset.Expected(pair)) / pair.PixelSize));
        var scatters = pairs.Where(pair => pair.Count > 1).Select(pair => pair.Scatter / pair.PixelSize).ToList();
        string points = scatters.Count == 0 ? "" : $"points {Robust.Median(scatters):0.0#} px, ";
        string calibration = model.Offset.Correction.Length == 0 ? "" : $", calibration {error:0.0#} px";
        return $"noise in {frames} frames: {points}objects {offset:0.0#} px{calibration}";
    }
}
