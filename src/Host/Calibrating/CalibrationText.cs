namespace HotPot.Host.Calibrating;

/// <summary>What `calibrate` prints.</summary>
internal static class CalibrationText
{
    public static string Summary(FoundCameras found)
    {
        string done = found.WereRefined ? "Refined" : "Found";
        string title =
            $"{done} {found.Cameras.Count} cameras in {found.FrameCount:N0} frames. "
            + "The errors are medians in frames that were not fitted.";
        var table = found.WereRefined
            ? new Table(title, "Camera", "Matched", "Error", "Uncertainty", "Error before", "Turned by")
            : new Table(title, "Camera", "Matched", "Error", "Uncertainty", "Focal length");
        foreach (var camera in found.Cameras)
        {
            string[] further = found.WereRefined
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

        return table.ToString();
    }

    public static JsonMap ToJson(FoundCameras found) =>
        new()
        {
            ["refined"] = found.WereRefined,
            ["frames"] = found.FrameCount,
            ["cameras"] = found.Cameras.Select(ToJson),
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
