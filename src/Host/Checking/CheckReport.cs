using HotPot.Host.Display;
using HotPot.Host.Inputs;
using HotPot.Host.Records;
using HotPot.Host.Settings;

namespace HotPot.Host.Checking;

/// <summary>`check` for two cameras.</summary>
internal sealed class CheckReport(OpenRecording recording, Diagnosis diagnosis, Lesson? lesson) : ICheckReport
{
    // The shares of the points that bound the depths shown.
    private const double Near = 0.05;
    private const double Far = 0.95;

    private readonly Trial trial = diagnosis.Trial.AfterLearning;

    public IReadOnlyList<Finding> Findings => diagnosis.Findings;

    private IEnumerable<ViewReport> Views =>
        Enumerable.Range(0, recording.Views.Count).Select(view => new ViewReport(recording, view, diagnosis.Sample));

    public string ToText()
    {
        var table = new Table("");
        table.Add(
            "Calibration",
            $"{recording.Loaders.First().Plugin.Name}, baseline {Text.Number(recording.Geometry.Rig.Baseline)}"
        );
        table.AddLines("", recording.CalibrationFacts);
        foreach (var view in Views)
            view.AddTo(table);
        string mode = $"{recording.Pairing.Mode}".ToLowerInvariant();
        table.Add(
            "Frames",
            $"{recording.Moments.Count:N0} paired by {mode}, offset {recording.Offset:0.####}; "
                + $"{diagnosis.Sample.Count} tried"
        );
        table.AddLines("Learned", lesson?.Remarks ?? []);
        table.Add("Matched", $"{Matched(Level.Objects)}, {Matched(Level.Points)}");
        if (trial.HasDepths)
        {
            table.Add("Depth", $"{Depth(Near)} to {Depth(Far)}, median {Depth(0.5)}");
            table.Add("Ray angle", $"{trial.RayAngle:G3}° (median)");
            table.Add("Residual", $"{trial.Residual:G3} px from the epipolar line (median)");
        }

        return $"{table}\n\n{Finding.Verdict(Findings)}";
    }

    public JsonMap ToJson()
    {
        var json = new JsonMap
        {
            ["sound"] = diagnosis.Findings.Count == 0,
            ["findings"] = Findings.Select(finding => finding.ToJson()),
        };
        foreach (var (side, view) in ViewSettings.Sides.Zip(Views))
            json[side] = view.ToJson();
        json["paired_frames"] = recording.Moments.Count;
        json["learned"] = lesson?.Remarks ?? [];
        json["offset"] = recording.Offset;
        json["baseline"] = recording.Geometry.Rig.Baseline;
        json["depth_range"] = new[] { trial.DepthAt(Near), trial.DepthAt(Far) };
        json["median_depth"] = trial.DepthAt(0.5);
        json["median_ray_angle_degrees"] = trial.RayAngle;
        json["median_epipolar_residual_px"] = trial.Residual;
        return json;
    }

    private string Matched(Level level) =>
        $"{trial.Counts[level.Matches]:N0} of {trial.Counts[level.PossibleMatches]:N0} {level.Noun}s";

    private string Depth(double share) => Text.Number(trial.DepthAt(share));
}
