using HotPot.Host.Checking;
using HotPot.Host.Measuring;

namespace HotPot.Tests.Host.Running;

public class ManyViewTests : Scratch
{
    private static readonly SimulatedRig Scene = new();

    // Every camera has a numbering of its own.
    private static readonly SimulatedRig Renumbered = Scene with { IdOf = (view, point, _) => (3 * point + view) % 8 };

    [Fact]
    public void The_sample_is_matched_and_exported_by_the_command()
    {
        string folder = Places.InRepository("samples/four-cameras");
        string[] inputs = ["--calibration", $"{folder}/calibration.toml", "--view", $"{folder}/{{camera}}.csv"];
        string[] names =
        [
            "r.views.csv",
            "r.landmarks.csv",
            "r.landmarks.npz",
            "r.trc",
            "r.trajectories.csv",
            "r.png",
            "r.html",
            "r.json",
            "r.ply",
            "r.csv",
        ];
        var outcome = HotPot([
            "match",
            .. inputs,
            "--truth",
            $"{folder}/truth.csv",
            "--json",
            .. names.SelectMany(name => (string[])["--out", name]),
        ]);
        var figures = outcome.Exited(0, "r.csv has only 'cam1' and 'cam2'").Json.GetProperty("figures");
        Assert.Equal(0, figures.GetProperty("points_missed_percent").GetDouble());
        Assert.Equal(0, figures.GetProperty("points_false_percent").GetDouble());
        Assert.Equal(3, figures.GetProperty("tracks").GetDouble());

        var landmarks = ReadTable(At("r.landmarks.csv"));
        Assert.Equal((40 * 3 * 17, 7480), (landmarks.Count, ReadTable(At("r.views.csv")).Count));
        Assert.All(landmarks.Where(row => row["landmark"] == "nose"), row =>
            Assert.InRange(double.Parse(row["z"]), 1.4, 1.8)
        );
        string[][] trc = [.. File.ReadLines(At("r_track2.trc")).Select(line => line.Split('\t'))];
        Assert.Equal(["20", "20", "40", "17", "m"], trc[2][..5]);
        Assert.Equal(("left_ankle", 46, 53), (trc[3][2], trc.Length, trc[^1].Length));
        Assert.Equal(double.Parse(ReadTable(At("r.trajectories.csv"))[^17]["y"]), double.Parse(trc[^1][3]), 1e-6);
        Assert.Contains("element vertex 2040", File.ReadLines(At("r.ply")));

        HotPot("export", "last", "--pair", "cam4,cam1", "--out", "pair.csv").Succeeded();
        Assert.Equal(
            100 * 17,
            ReadTable(At("pair.csv")).Count(row => row["right_point"].Length > 2 && row["left_point"].Length <= 2)
        );
        var again = Match(
            Given(
                $"calibration={folder}/calibration.toml",
                $"view={folder}/{{camera}}.csv",
                $"truth={At("r.views.csv")}",
                "solver=hot"
            )
        );
        Assert.Equal(
            (figures.GetProperty("true_points").GetDouble(), 0),
            (again.Figures["true_points"], again.Figures["failed_frames"])
        );
    }

    [Theory]
    [InlineData("coherent")]
    [InlineData("hot")]
    public void The_order_of_the_views_and_the_unit_change_nothing(string solver)
    {
        var scene = Renumbered with { Noise = 4, IsSeen = (view, owner, frame) => (view + owner + frame) % 4 > 0 };
        var first = Match(scene.WriteTo(Folder, 10).Changed([$"solver={solver}"]));
        var settings = (scene with { Unit = 1000 }).WriteTo(At("mm"), 10).Changed([$"solver={solver}"]);
        var second = Match(
            settings.With(KnownSettings.View, [.. "2031".Select(view => $"c{view}={At("mm")}/c{view}.csv")])
        );
        Assert.Empty(first.Disagreements(second));
        Assert.Equal(
            first.FrameAt(9).Groups.Select(group => group.Track),
            second.FrameAt(9).Groups.Select(group => group.Track)
        );
        Assert.Equal(
            1000 * first.FrameAt(9).Groups[0].Position.X,
            second.FrameAt(9).Groups[0].Position.X,
            precision: 3
        );
    }

    [Fact]
    public void Two_views_give_the_matches_of_left_and_right_in_the_world()
    {
        var settings = Renumbered.WriteTo(Folder, 6);
        var named = Match(settings.With(KnownSettings.View, $"c2={At("c2.csv")}", $"c1={At("c1.csv")}"));
        string[] asSides = ["cameras=c2,c1", $"left={At("c2.csv")}", $"right={At("c1.csv")}"];
        var sides = Match(settings.Without(KnownSettings.View).Changed(asSides));
        // The two runs triangulate in different worlds, which shows in the rounding.
        static bool AreEqual(PointMatch a, PointMatch b) =>
            (a.Left, a.Right, a.Cost, a.Confidence) == (b.Left, b.Right, b.Cost, b.Confidence)
            && (a.Position - b.Position).Length < 1e-12
            && Math.Abs(a.ReprojectionError - b.ReprojectionError) < 1e-10;
        Assert.Equal(
            sides.Frames().SelectMany(frame => frame.Points),
            named.Frames().SelectMany(frame => frame.Points),
            AreEqual
        );
        Assert.Equal((6 * 3 * 8, 0), (sides.Figures["true_points"], named.Figures["points_missed_percent"]));
        Assert.InRange(WorstMiss(Renumbered, named), 0, 0.02);
    }

    [Fact]
    public void A_track_goes_on_from_some_cameras_to_others_which_lack_frames_and_have_offsets()
    {
        var scene = Scene with
        {
            IsSeen = (view, _, frame) => view < 2 ? frame < 8 : frame > 4,
            NumberOf = (view, frame) => view == 3 ? frame + 100 : frame,
        };
        var run = Match(scene.WriteTo(Folder, 12).Changed(["same-landmarks", "view-offset=c3=100"]));
        Assert.Equal((12, 3, 0), (run.FrameCount, run.Figures["tracks"], run.Figures["points_missed_percent"]));
        Assert.Equal([11, 11, 11, 111], run.FrameAt(11).ViewFrames);
    }

    [Fact]
    public void Views_at_different_rates_are_paired_by_time()
    {
        var scene = Scene with
        {
            IsSeen = (view, _, frame) => view > 0 || frame % 2 == 0,
            NumberOf = (view, frame) => view == 0 ? frame / 2 : frame,
        };
        var run = Match(scene.WriteTo(Folder, 8).Changed(["same-landmarks", "view-fps=20", "view-fps=c0=10"]));
        Assert.Equal((8, 0), (run.FrameCount, run.Figures["points_missed_percent"]));
        Assert.Equal((3, 0.3), (run.FrameAt(6).ViewFrames[0], run.FrameAt(6).Time));
    }

    [Fact]
    public void A_view_that_disagrees_is_outvoted_and_a_poor_camera_counts_less_and_is_named()
    {
        var scene = Scene with
        {
            Cameras = 5,
            Alter = (view, point, at) => new(at.X + (view == 1 ? 15 : 0), at.Y + (view == 3 && point == 0 ? 40 : 0)),
        };
        var run = Match(scene.WriteTo(Folder, 8).Changed(["same-landmarks"]));
        Assert.Equal(0, run.Figures["points_missed_percent"]);
        Assert.InRange(WorstMiss(scene, run), 0, 0.015);
        Assert.All(run.FrameAt(0).Groups.SelectMany(group => group.Landmarks), landmark =>
            Assert.Equal(landmark.Id == 0, (landmark.Outvoted & 8) != 0)
        );
        Plausibility.Warn(run, Plugins, Warnings.Add);
        Assert.StartsWith("The camera 'c1' is 1", Assert.Single(Warnings));
    }

    [Fact]
    public void Check_names_the_camera_at_fault_and_its_remedy_mends_it()
    {
        var scene = Scene with { Alter = (view, _, at) => view == 2 ? new(1279 - at.X, 959 - at.Y) : at };
        var settings = scene.WriteTo(Folder, 8).Changed(["same-landmarks"]);
        var finding = Assert.Single(Findings(settings));
        Assert.StartsWith("The camera 'c2'", finding.Cause);
        Assert.Equal("Add --view-rotate c2=180.", finding.Remedy);
        Assert.Empty(Findings(settings.Changed(["view-rotate=c2=180"])));
    }

    [Fact]
    public void Points_whose_ids_do_not_last_are_matched_through_all_views()
    {
        var scene = Scene with
        {
            IdOf = (view, point, frame) => Simulation.Numbering(8 + 17 * view + 97 * frame, isLeft: true)[point],
        };
        var run = Match(scene.WriteTo(Folder, 6));
        Assert.Contains("do not last", run.Lesson!.Remarks[0]);
        Assert.InRange(run.Figures["points_missed_percent"] + run.Figures["points_false_percent"], 0, 3);
    }

    [Fact]
    public void Exported_conventions_settle_a_single_frame_and_name_its_landmarks()
    {
        ExportTo(At("r.conventions.csv"), Match(Renumbered.WriteTo(Folder, 10)));
        static string Named(string line) =>
            line.Split(',') is [var camera, var point, "0", .. var rest]
                ? string.Join(',', [camera, point, "tip", .. rest])
                : line;
        File.WriteAllLines(At("r.conventions.csv"), File.ReadAllLines(At("r.conventions.csv")).Select(Named));
        var run = Match(Renumbered.WriteTo(At("one"), 1).Changed([$"conventions={At("r.conventions.csv")}"]));
        Assert.Equal(0, run.Figures["points_missed_percent"]);
        Assert.Contains(run.FrameAt(0).Groups[0].Landmarks, landmark => landmark.Id.Name == "tip");
    }

    [Fact]
    public void Shards_and_a_resumed_run_equal_the_whole()
    {
        var settings = Renumbered.WriteTo(Folder, 9);
        var shards = "123".Select(part => Match(settings.Changed([$"shard={part}/3"]))).ToList();
        using var stop = new CancellationTokenSource();
        void StopAtFour(int done, int total)
        {
            if (done == 4)
                stop.Cancel();
        }

        var stopped = new Runner(Workspace, stop.Token) { Progress = StopAtFour };
        Assert.ThrowsAny<OperationCanceledException>(() => stopped.Start(settings));
        Assert.Equal(4, Workspace.Runs.Find("last").FrameCount);
        StoredRun[] runs =
        [
            new Runner(Workspace, default).Resume(Workspace.Runs.Find("last")),
            ShardJoiner.Join(shards, Workspace.Runs, Labels.None, default),
            Match(settings),
        ];
        string TextOf(StoredRun run)
        {
            ExportTo(At("r.views.csv"), run);
            return File.ReadAllText(At("r.views.csv")) + run.Figures["correct_points"];
        }

        Assert.Single(runs.Select(TextOf).Distinct());
    }

    [Fact]
    public void Measure_reads_the_images_of_the_pair_that_is_named()
    {
        var run = Match(Scene.WriteTo(Folder, 1).Changed(["same-landmarks"]));
        var request = new MeasureRequest([
            Write("ramp.npy", ImageForms.Npy("960, 1280", Enumerable.Range(0, 960 * 1280).Select(k => k % 1280 / 40f))),
        ])
        {
            Unit = "c",
            Regions = ["a=3"],
        };
        Assert.Contains("--pair", Refusal(() => new Measurer(run, request, Workspace.ForReading(default)).Dispose()));
        using var measurer = new Measurer(run.Between("c3,c1"), request, Workspace.ForReading(default));
        Assert.Equal(
            Scene.Seen(1, 0).Select(set => set.Points.Span[3].X).Order(),
            measurer.Measure().Readings.Select(reading => 40 * reading.Mean).Order(),
            (a, b) => Math.Abs(a - b) < 2
        );
    }

    [Theory]
    [InlineData("there is no camera 'c9'", "view=c0=a", "view=c9=b")]
    [InlineData("names 'c0' twice", "view=c0=a", "view=c0=b")]
    [InlineData("there are 1 views", "view=c0=a")]
    [InlineData("has no name", "view=a", "view=b")]
    [InlineData("nothing for the calibration's cameras c0, c1", "view=nowhere/{camera}")]
    [InlineData("--left does not go with --view", "left=a")]
    [InlineData("--right-size is for two cameras", "right-size=640x480")]
    [InlineData("names 'c7', which is no view", "view-size=c7=640x480")]
    [InlineData("'big' is not a value for --view-size", "view-size=c1=big")]
    [InlineData("limits for two cameras", "depth=1:5")]
    public void A_wrong_view_is_refused_by_name(string expected, params string[] changes) =>
        Assert.Contains(expected, Refusal(() => Match(Scene.WriteTo(Folder, 1).Changed(changes))));

    private static double WorstMiss(SimulatedRig scene, Run run)
    {
        var all = Enumerable.Range(0, scene.Objects * scene.Points);
        IEnumerable<Vec3> TruePoints(long frame) =>
            all.Select(k => scene.PointOf(k / scene.Points, k % scene.Points, (int)frame));
        var groups = run.Frames().SelectMany(frame => frame.Groups, (frame, group) => (frame.Frame, group.Landmarks));
        var found = groups.SelectMany(group => group.Landmarks, (group, own) => (group.Frame, own.Position));
        return found.Max(own => TruePoints(own.Frame).Min(point => (point - own.Position).Length));
    }
}
