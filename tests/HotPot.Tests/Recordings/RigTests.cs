using HotPot.Host.Checking;

namespace HotPot.Tests.Recordings;

/// <summary>Real rigs, two cameras at a time and all at once. Skipped where those files are absent.</summary>
public class RigTests : Scratch
{
    [Theory]
    [InlineData("campus-renumbered", 0.1, 0.1)]
    [InlineData("muct-renumbered", 0.1, 0.1)]
    [InlineData("face-renumbered", 2.7, 2.2)]
    [InlineData("fly-renumbered", 0.1, 0.1)]
    [InlineData("mvor-renumbered", 1, 0.6)]
    [InlineData("shelf-renumbered", 0.2, 0.1)]
    [InlineData("mvor", 0.9, 0.5, "same-landmarks")]
    [InlineData("wildtrack", 0.3, 1.3, "same-landmarks")]
    [InlineData("wildtrack", 0.3, 1.3)]
    public void The_default_meets_its_targets(string name, double mostMissed, double mostFalse, params string[] options)
    {
        var rig = new RigCase(name);
        string[] cameras = rig.Cameras;
        (string, string)[] pairs = [(cameras[0], cameras[1]), (cameras[0], cameras[2]), (cameras[^2], cameras[^1])];
        List<(bool IsTrue, double Confidence)> found = [];
        int truths = 0;
        foreach (var (left, right) in pairs)
        {
            var truth = rig.PairsBetween(left, right);
            truths += truth.Count;
            (bool, double) Judged(FrameResult frame, PointMatch match) =>
                (truth.Contains((frame.Frame, frame.IdsOf(match))), match.Confidence);
            var run = Match(rig.Settings(left, right).Changed(options));
            found.AddRange(run.Frames().SelectMany(frame => frame.Points, Judged));
        }

        double correct = found.Count(match => match.IsTrue);
        Assert.InRange(100 * (1 - correct / truths), 0, mostMissed);
        Assert.InRange(100 * (1 - correct / found.Count), 0, mostFalse);
        Assert.InRange(found.Where(match => match.Confidence >= 0.9).Average(match => match.IsTrue ? 1.0 : 0), 0.9, 1);
    }

    [Theory]
    [InlineData("campus", 0, 0, "same-landmarks")]
    [InlineData("muct", 0, 0, "same-landmarks")]
    [InlineData("shelf", 0.2, 0.2, "same-landmarks")]
    [InlineData("wildtrack", 0.5, 0.2)]
    [InlineData("h36m", 0.3, 0)]
    [InlineData("fly-renumbered", 0.1, 0.1)]
    [InlineData("mvor-renumbered", 0.4, 0.5)]
    [InlineData("face-renumbered", 2.2, 2)]
    public void All_cameras_meet_their_targets(
        string name,
        double mostMissed,
        double mostFalse,
        params string[] options
    )
    {
        var run = Match(AllCamerasOf(name).Changed(options));
        string level = name.EndsWith("renumbered", StringComparison.Ordinal) ? "points" : "objects";
        Assert.InRange(run.Figures[level + "_missed_percent"], 0, mostMissed);
        Assert.InRange(run.Figures[level + "_false_percent"], 0, mostFalse);
        Plausibility.Warn(run, Plugins, Assert.Fail);
    }

    [Theory]
    [InlineData("cavity-sparse", 5, 4)]
    [InlineData("cmc2", 13, 26)]
    public void Dense_or_noisy_points_keep_every_camera(string name, double mostMissed, double mostFalse)
    {
        var run = Match(AllCamerasOf(name));

        Assert.InRange(run.Figures["points_missed_percent"], 0, mostMissed);
        Assert.InRange(run.Figures["points_false_percent"], 0, mostFalse);
    }

    [Theory]
    [InlineData("bats", 8)]
    [InlineData("zebrafish", 5)]
    public void Each_animal_has_one_track(string name, int animals)
    {
        var run = Match(AllCamerasOf(name));
        string[][] rows =
        [
            .. File.ReadLines(Places.Shared("rigs/" + name) + "/truth.csv").Skip(1).Select(line => line.Split(',')),
        ];
        var truth = rows.Where(row => row[1] == run.Cameras.Cameras[0].Name)
            .ToDictionary(row => (long.Parse(row[0]), Id.Parse(row[2])), row => row[4]);
        List<(int Track, string? Animal)> seen = [];
        foreach (var frame in run.Frames())
        {
            foreach (var group in frame.Groups.Where(group => group.Objects[0] != Group.Unseen))
                seen.Add(
                    (group.Track, truth.GetValueOrDefault((frame.Frame, frame.Views[0].Objects[group.Objects[0]].Id)))
                );
        }

        var commonest = seen.CountBy(own => own).OrderByDescending(own => own.Value).Take(animals).ToList();
        Assert.Distinct(commonest.Select(own => own.Key.Animal));
        Assert.Distinct(commonest.Select(own => own.Key.Track));
        Assert.InRange(commonest.Sum(own => own.Value), 0.98 * seen.Count, seen.Count);
    }

    private static SettingTexts AllCamerasOf(string name)
    {
        string folder = Places.Shared("rigs/" + name);
        return Given(
            $"calibration={folder}/calibration.toml",
            $"view={folder}/{{camera}}.csv",
            $"truth={folder}/truth.csv"
        );
    }
}
