using HotPot.Host.Matching;
using HotPot.Host.Store;

namespace HotPot.Host.Checking;

/// <summary>Whether a run's figures are those of a sound set-up.</summary>
internal static class Plausibility
{
    // Detectors err in proportion to an object's size in the image, but never much below a pixel.
    private const double ErrorPerRadius = 0.07;
    private const double ErrorPerRadiusIfSure = 0.1;
    private const double HarmlessPixels = 1.5;

    // Shares that a sound set-up stays well clear of.
    private const double MostOutsideLens = 0.2;
    private const double MostBehindCamera = 0.25;
    private const double FewestPointsMatched = 0.2;
    private const double FewestObjectsMatched = 0.3;
    private const double MostPoorDepths = 0.01;

    private const double ClosePerRadius = 0.05;
    private const double Most = 0.5;

    private const int MostFrames = 24;

    /// <summary>Warns of what is implausible in a finished run, and of its failed frames.</summary>
    public static void Warn(StoredRun run, PluginCatalogue plugins, Action<string> warn)
    {
        foreach (string warning in run.Faults.Concat(run.Lesson?.Warnings ?? []))
            warn(warning);
        var symptoms = SymptomsOf(run, plugins).ToList();

        // A faulty set-up would explain it.
        if (symptoms.Count + run.Faults.Count == 0 && PoorDepth(run.Values) is { } poor)
            warn(poor);
        foreach (string symptom in symptoms)
            warn($"{symptom}; `hotpot check` with the same inputs looks for the cause.");
        if (run.FailedFrames().FirstOrDefault() is { } failed)
            warn(
                $"{Text.Count(run.Values[Figure.FailedFrames], "frame")} failed. Frame {failed.Frame}: {failed.Failure}"
            );
    }

    private static string? PoorDepth(Figures figures)
    {
        double share = figures[Figure.PoorDepths] / figures[Figure.Landmarks];
        if (!(share > MostPoorDepths))
            return null;
        return $"Depth is poorly determined for {share:P0} of the positions: "
            + $"their error is over {Tally.PoorDepthShare:P0} of their distance. "
            + "Their rays are nearly parallel, as they are near the line through two cameras. "
            + "See the column 'error', or add a camera off that line.";
    }

    private static IEnumerable<string> SymptomsOf(StoredRun run, PluginCatalogue plugins)
    {
        // Only a third camera can tell which one is at fault.
        if (run.HasOnePair)
            return SymptomOfPair(run, plugins) is { } ofPair ? [ofPair] : [];
        if (CameraFaults.Symptom(run.Cameras, run.Values) is { } symptom)
            return [symptom];
        var faults = CameraFaults.Of(run.Cameras, run.Values, run.Lesson!.CameraNoise).ToList();
        if (faults.Count > 0)
            return faults.Select(fault => fault.Problem);

        var frames = MatchedFrames(run, RigEvidence.MostFrames);
        return RigEvidence.Symptom(run.Cameras, frames, new(plugins)) is { } ofAll ? [ofAll] : [];
    }

    private static string? SymptomOfPair(StoredRun run, PluginCatalogue plugins)
    {
        var frames = new Lazy<IReadOnlyList<FrameResult>>(() => MatchedFrames(run, MostFrames));
        return Symptom(run.Values, frames, () => DecoyTest.Symptom(run.Rig, frames.Value, new(plugins)));
    }

    private static List<FrameResult> MatchedFrames(StoredRun run, int most)
    {
        var matched = run.Summaries().Index().Where(entry => entry.Item.Points > 0).ToList();
        return [.. matched.Spread(most).Select(entry => run.FrameAt(entry.Index))];
    }

    public static bool IsSure(double confidence) => confidence >= Confidence.Sure;

    /// <summary>The largest median reprojection error of two sound cameras, in pixels.</summary>
    public static double MostError(double radius, double confidence) =>
        Math.Max(HarmlessPixels, (IsSure(confidence) ? ErrorPerRadiusIfSure : ErrorPerRadius) * radius);

    /// <summary>What is implausible, or null.</summary>
    /// <param name="frames">A few of those that the figures are of.</param>
    /// <param name="ofChance">Takes time, and so is asked only if the figures leave the matter open.</param>
    public static string? Symptom(Figures figures, Lazy<IReadOnlyList<FrameResult>> frames, Func<string?> ofChance)
    {
        if (figures[Figure.FailedFrames] == figures[Figure.Frames])
            return null;
        double points = figures[Level.Points.Left] + figures[Level.Points.Right];
        if (figures[Figure.PointsOutsideLens] > MostOutsideLens * points)
            return "Many points lie outside the lens model";

        double matched = figures[Level.Points.Matches];
        double possible = figures[Level.Points.PossibleMatches];
        bool hasFewObjects =
            figures[Level.Objects.Matches] < FewestObjectsMatched * figures[Level.Objects.PossibleMatches];
        if (possible == 0)
            return "No frame has landmarks on both sides";
        if (matched < FewestPointsMatched * possible && hasFewObjects)
            return $"Only {matched:N0} of {possible:N0} possible points matched";
        if (figures[Figure.PointsBehindCamera] > MostBehindCamera * matched)
            return $"{figures[Figure.PointsBehindCamera] / matched:P0} of the matches meet behind the camera";

        double error = figures[Figure.MedianReprojectionError];
        double radius = figures[Figure.MeanObjectRadius];
        double confidence = figures[Figure.MedianConfidence];
        bool isFarOff = error > MostError(radius, confidence);
        if (isFarOff && radius > 0)
            return $"The median reprojection error is {error:F1} px, on objects of {radius:F0} px radius";

        // Single points have only their spacing to go by. Chance can come as close as that, and so is always asked.
        if (isFarOff && error > MostError(ObjectScale.Median(frames.Value), confidence))
            return $"The median reprojection error is {error:F1} px, on single points";

        bool isClose = !isFarOff && (IsSure(confidence) || error < ClosePerRadius * radius);
        return isClose && matched > Most * possible ? null : ofChance();
    }
}
