namespace HotPot.Host.Output;

/// <summary>What `calibrate` prints.</summary>
internal static class CalibrationText
{
    public static string Summary(CalibrationResult found)
    {
        string done = found.WasRefined ? "Refined" : "Found";
        string title =
            $"{done} {found.Rig.Cameras.Count} cameras in {found.FrameCount:N0} frames. "
            + "The errors are medians in frames that were not fitted.";
        var table = found.WasRefined
            ? new Table(title, "Camera", "Matched", "Error", "Uncertainty", "Error before", "Turned by")
            : new Table(title, "Camera", "Matched", "Error", "Uncertainty", "Focal length");
        foreach (var camera in found.Figures)
        {
            string[] further = found.WasRefined
                ? [$"{camera.ErrorBefore:F2} px", $"{camera.Turn:F2}°"]
                : [$"{camera.FocalLength:F0} px"];
            table.Rows.Add([
                camera.Name,
                $"{camera.ShareMatched:P0}",
                $"{camera.Error:F2} px",
                $"{camera.Uncertainty:F2}°",
                .. further,
            ]);
        }

        return string.Join('\n', found.Remarks.Select(remark => $"{Text.Plain(remark)}.").Prepend($"{table}"));
    }

    public static JsonMap ToJson(CalibrationResult found) =>
        new()
        {
            ["refined"] = found.WasRefined,
            ["frames"] = found.FrameCount,
            ["cameras"] = found.Figures.Select(ToJson),
            ["remarks"] = found.Remarks,
        };

    private static JsonMap ToJson(FoundCamera camera) =>
        new()
        {
            ["name"] = camera.Name,
            ["share_matched"] = camera.ShareMatched,
            ["error"] = camera.Error,
            ["error_before"] = camera.ErrorBefore,
            ["uncertainty_degrees"] = camera.Uncertainty,
            ["turn_degrees"] = camera.Turn,
            ["focal_length"] = camera.FocalLength,
        };
}
