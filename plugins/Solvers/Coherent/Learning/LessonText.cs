using HotPot.Solvers.Coherent.Landmarks;
using HotPot.Solvers.Coherent.Objects;

namespace HotPot.Solvers.Coherent.Learning;

/// <summary>What was learned, for people and for other plugins.</summary>
internal static class LessonText
{
    public const string EqualIds = "equal ids are the same landmark";

    private const int MostListed = 8;

    public static List<LandmarkTable> Tables(TableSet set) =>
        [.. set.Tables.Select((table, k) => table.ToPublic($"{k + 1}"))];

    public static string Listed(IReadOnlyList<string> items) =>
        string.Join(", ", items.Take(MostListed))
        + (items.Count > MostListed ? $" and {items.Count - MostListed} more" : "");

    /// <summary>
    /// Where two cameras have the same ids, and either those are names or most are one landmark: the pairs of other
    /// ids.
    /// </summary>
    public static IEnumerable<string> Warnings(TableSet set, StereoRig rig)
    {
        foreach (var table in set.Tables)
        {
            var pairs = table.Pairs().ToList();
            var others = pairs.FindAll(pair =>
                pair.Left != pair.Right && table.Right.IndexOf(pair.Left) != Group.Unseen
            );
            bool areNames = others.TrueForAll(pair => pair.Left.Name is not null);
            if (others.Count > 0 && (areNames || 2 * pairs.Count(pair => pair.Left == pair.Right) > pairs.Count))
                yield return $"The cameras name {others.Count} landmarks differently, and the results follow '{rig.Left.Name}': "
                    + Listed([.. others.Select(pair => $"its {pair.Left} is {pair.Right} in '{rig.Right.Name}'")])
                    + ".";
        }
    }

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
        return $"{(isGiven ? "with --conventions" : "point ids last")}: {pairs}, {table.SureEntries} of them sure";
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
