using HotPot.Host.Output;

namespace HotPot.Host.Checking;

/// <summary>Whether a run's figures are those of a sound set-up.</summary>
internal static class Plausibility
{
    // Detectors err in proportion to an object's size in the image, but never much below a pixel.
    private const double ErrorPerRadius = 0.07;
    private const double HarmlessPixels = 1.5;

    /// <summary>Warns of what is implausible in a finished run, and of its failed frames. True if it has any.</summary>
    public static bool Warn(Run run, Action<string> warn)
    {
        if (Doubt(run.Figures) is { } doubt)
            warn($"{doubt}; `hotpot check` with the same inputs looks for the cause.");
        var failed = RunText.Failures(run).FirstOrDefault();
        if (failed is not null)
            warn($"{Text.Count(run.Figures["failed_frames"], "frame")} failed. Frame {failed.Frame}: {failed.Failure}");
        return failed is not null;
    }

    /// <summary>What is implausible, or null.</summary>
    public static string? Doubt(IReadOnlyDictionary<string, double> figures)
    {
        double Figure(string name) => figures.GetValueOrDefault(name);
        double matched = Figure("point_matches");
        double possible = Figure("possible_point_matches");
        double error = Figure("median_reprojection_error_px");
        if (Figure("failed_frames") == Figure("frames"))
            return null;
        if (Figure("points_outside_lens") > 0.2 * (Figure("left_points") + Figure("right_points")))
            return "Many points lie outside the lens model";
        if (possible == 0)
            return "No frame has landmarks on both sides";
        if (matched < 0.2 * possible && Figure("object_matches") < 0.3 * Figure("possible_object_matches"))
            return $"Only {matched:N0} of {possible:N0} possible points matched";
        if (Figure("points_behind_camera") > 0.25 * matched)
            return $"{Figure("points_behind_camera") / matched:P0} of the matches meet behind the camera";
        return error > Math.Max(HarmlessPixels, ErrorPerRadius * Figure("mean_object_radius_px"))
            ? $"The median reprojection error is {error:F1} px, on objects of {Figure("mean_object_radius_px"):F0} px radius"
            : null;
    }
}
