using HotPot.Host.Checking;

namespace HotPot.Tests.Recordings;

/// <summary>Small inputs after the reports of detectors' users. Skipped where those files are absent.</summary>
public class FaultyDetectorTests : Scratch
{
    [Theory]
    [InlineData("dlc-low-likelihood", 0, 4)]
    [InlineData("wrong-point-confident", 0, 4)]
    [InlineData("legs-swapped-some-frames", 0.5, 0.04)]
    [InlineData("animals-mixed-halves", 0, 4)]
    [InlineData("sides-named-by-minority", 0, 0.02)]
    public void Every_sure_landmark_is_at_its_true_place(string report, double mostWrong, double furthest)
    {
        string folder = Places.Shared("reports/" + report);
        var truth = ReadTable($"{folder}/truth3d.csv")
            .ToLookup(
                row => (long.Parse(row["frame"]), Id.Parse(row["landmark"])),
                row => new Vec3(double.Parse(row["x"]), double.Parse(row["y"]), double.Parse(row["z"]))
            );

        var run = Match(
            Given(
                $"calibration={folder}/calibration.toml",
                $"view={folder}/{{camera}}.csv",
                $"truth={folder}/truth.csv"
            )
        );
        Plausibility.Warn(run, Plugins, Warnings.Add);

        var sure = run.Frames()
            .SelectMany(
                frame => frame.Groups.SelectMany(group => group.Landmarks),
                (frame, landmark) => (frame.Frame, Landmark: landmark)
            )
            .Where(own => own.Landmark.Confidence > 0.9);
        Assert.InRange(
            sure.Max(own => truth[(own.Frame, own.Landmark.Id)].Min(place => (place - own.Landmark.Position).Length)),
            0,
            furthest
        );
        Assert.InRange(run.Figures["points_missed_percent"], 0, mostWrong);
        Assert.InRange(run.Figures["points_false_percent"], 0, mostWrong);
        Assert.Equal(report == "sides-named-by-minority" ? 1 : 0, Warnings.Count);
    }
}
