using HotPot.Host.Inputs;
using HotPot.Host.Output;

namespace HotPot.Host.Checking;

/// <summary>What `check` understood and found.</summary>
internal sealed class CheckReport(OpenRecording recording, Diagnosis diagnosis)
{
    private Side[] Sides =>
        [
            new(
                "left",
                recording.Left,
                recording.Geometry.Rig.Left,
                recording.Geometry.LeftMapping,
                [.. diagnosis.Sample.Select(frame => frame.Left)]
            ),
            new(
                "right",
                recording.Right,
                recording.Geometry.Rig.Right,
                recording.Geometry.RightMapping,
                [.. diagnosis.Sample.Select(frame => frame.Right)]
            ),
        ];

    public string ToText()
    {
        var trial = diagnosis.Trial;
        var rig = recording.Geometry.Rig;
        var table = new TextTable("").Add(
            "Calibration",
            $"{recording.Loaders.First().Name}, baseline {Text.Number(rig.Baseline)}"
        );
        foreach (var side in Sides)
        {
            var stamps = side.Source.Stamps;
            var lens = side.Camera.Lens;
            table.Add(
                side.Name == "left" ? "Left" : "Right",
                $"camera {RunText.Describe(side.Camera)}, {(lens.IsFisheye ? "fisheye" : "pinhole")} with {Text.Count(lens.Coefficients.Count, "distortion coefficient")}"
            );
            table.Add(
                "",
                $"format {side.Source.Files.Loader.Name}, {Text.Count(side.Source.Files.Files.Count, "file")}, {Text.Count(stamps.Count, "frame")} "
                    + $"({stamps[0].Number} to {stamps[^1].Number}), in {side.Units}"
            );
            if (side.MostPoints > 0)
                table.Add(
                    "",
                    $"up to {Text.Count(side.MostObjects, "object")} of up to {Text.Count(side.MostPoints, "point")}{(side.Convention is { } known ? $" ({known})" : "")}"
                );
        }

        table.Add(
            "Frames",
            $"{recording.Pairs.Count:N0} paired by {recording.Pairing.Mode}, offset {recording.Offset:0.####}; {diagnosis.Sample.Count} tried"
        );
        table.Add(
            "Matched",
            $"{trial.Tally["object_matches"]:N0} of {trial.Tally["possible_object_matches"]:N0} objects, {trial.Tally["point_matches"]:N0} of {trial.Tally["possible_point_matches"]:N0} points"
        );
        if (trial.Depths.Length > 0)
        {
            table.Add(
                "Depth",
                $"{Text.Number(trial.DepthAt(0.05))} to {Text.Number(trial.DepthAt(0.95))}, median {Text.Number(trial.DepthAt(0.5))}"
            );
            table
                .Add("Ray angle", $"{trial.RayAngle:G3}° (median)")
                .Add("Residual", $"{trial.Residual:G3} px from the epipolar line (median)");
        }

        var verdict = diagnosis.Findings.Select(finding =>
            Text.Plain($"Problem: {finding.Cause}.") + "\n" + Text.Plain($"Remedy:  {finding.Remedy}")
        );
        return $"{table}\n\n{string.Join("\n\n", verdict.DefaultIfEmpty("The set-up is sound."))}";
    }

    public object ToJson() =>
        JsonOutput.Map([
            ("sound", diagnosis.Findings.Count == 0),
            (
                "findings",
                diagnosis.Findings.Select(finding =>
                    JsonOutput.Map(("cause", finding.Cause), ("remedy", finding.Remedy))
                )
            ),
            .. Sides.Select(side =>
                (
                    side.Name,
                    (object?)
                        JsonOutput.Map(
                            ("camera", side.Camera.Name),
                            ("size", side.Camera.Size?.ToString()),
                            ("format", side.Source.Files.Loader.Name),
                            ("files", side.Source.Files.Files.Count),
                            ("frames", side.Source.Stamps.Count),
                            ("units", side.Units),
                            ("objects", side.MostObjects),
                            ("points", side.MostPoints),
                            ("convention", side.Convention)
                        )
                )
            ),
            ("paired_frames", recording.Pairs.Count),
            ("offset", recording.Offset),
            ("baseline", recording.Geometry.Rig.Baseline),
            ("depth_range", new[] { diagnosis.Trial.DepthAt(0.05), diagnosis.Trial.DepthAt(0.95) }),
            ("median_depth", diagnosis.Trial.DepthAt(0.5)),
            ("median_ray_angle_degrees", diagnosis.Trial.RayAngle),
            ("median_epipolar_residual_px", diagnosis.Trial.Residual),
        ]);

    private sealed record Side(
        string Name,
        LandmarkSource Source,
        Camera Camera,
        ImageMapping Mapping,
        SourceFrame[] Frames
    )
    {
        public string Units => Mapping.AreFractions ? "fractions" : "pixels";

        public int MostObjects => Frames.Select(frame => frame.Objects.Count).DefaultIfEmpty().Max();

        public int MostPoints =>
            Frames.SelectMany(frame => frame.Objects).Select(set => set.Points.Length).DefaultIfEmpty().Max();

        /// <summary>The detectors that give this many points.</summary>
        public string? Convention =>
            MostPoints switch
            {
                468 => "MediaPipe face mesh",
                478 => "MediaPipe or T-FAKE dense face",
                70 => "T-FAKE sparse or OpenPose face",
                68 => "iBUG-68 face",
                33 => "MediaPipe pose",
                25 => "OpenPose body",
                21 => "hand",
                5 => "TFW face",
                _ => null,
            };
    }
}
