using HotPot.Geometry.Cameras;
using HotPot.Geometry.Fitting;

namespace HotPot.Tests.Host.Calibrating;

public class RefineTests : Scratch
{
    private const int Frames = 90;

    // In metres. The noise of half a pixel is 3 mm at the cameras' distance.
    private const double Close = 0.012;

    [Theory]
    [InlineData(3, "knocked")]
    [InlineData(3, "frozen")]
    [InlineData(3, "dropped")]
    [InlineData(2, "late")]
    [InlineData(2, "twice as fast")]
    [InlineData(3, "drifting")]
    public void Refining_puts_the_landmarks_back(int cameras, string fault)
    {
        var rig = FaultyRig.With(fault, cameras);
        var settings = rig.WriteTo(Folder, Frames).Without(KnownSettings.Truth).Changed(["refine"]);

        var run = Match(settings);

        double[] errors = [.. Errors(run, rig, from: fault == "twice as fast" ? 0 : 64).Order()];
        Assert.True(errors.Length >= 20 * 16);
        Assert.InRange(errors[errors.Length * 9 / 10], 0, Close);
        Assert.Empty(run.Faults);
        Assert.Equal(2, run.Corrections.Count);
    }

    [Fact]
    public void The_jolt_of_the_image_gives_the_knock_of_one_of_two_cameras()
    {
        var rig = FaultyRig.With("knocked", cameras: 2) with
        {
            HomeOf = (owner, frame) => new(Math.Cos(frame / 60 + 3 * owner), Math.Sin(frame / 60 + 3 * owner), 0),
        };
        var settings = rig.WriteTo(Folder, Frames);

        double asGiven = Robust.Median(Errors(Match(settings), rig, from: 60));
        double refined = Robust.Median(Errors(Match(settings.Changed(["refine"])), rig, from: 60));

        Assert.InRange(refined, 0, 2 * Close);
        Assert.False(asGiven < 10 * Close);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void A_fraction_of_a_frame_can_be_given_and_the_detections_are_stored_as_they_are(int cameras)
    {
        var rig = FaultyRig.With("late", cameras);

        var run = Match(rig.WriteTo(Folder, Frames).Changed(["view-offset=c1=2.5"]));

        Assert.InRange(Robust.Median(Errors(run, rig, from: 0)), 0, Close / 2);
        Assert.Empty(run.Faults);
        var frame = run.FrameAt(10);
        var detected = rig.Seen(view: 1, (int)frame.ViewFrames[1]).Single(set => set.Id == 0).Points.Span[0];
        Assert.Equal(detected.X, frame.Views[1][0].X, 1e-3);
    }

    [Fact]
    public void Shards_and_a_resumed_run_agree_with_a_whole_one()
    {
        var rig = FaultyRig.With("knocked", cameras: 3) with
        {
            TimeOf = (view, frame) => view == 2 ? frame - 1.5 : frame,
        };
        var settings = rig.WriteTo(Folder, Frames).Changed(["refine"]);
        var whole = Match(settings);

        StoredRun[] shards = [Match(settings.Changed(["shard=1/2"])), Match(settings.Changed(["shard=2/2"]))];
        var joined = ShardJoiner.Join(shards, Workspace.Runs, Labels.None, default);
        using var stop = new CancellationTokenSource();
        var stopped = new Runner(Workspace, stop.Token) { Progress = (done, _) => StopAt(done) };
        Assert.ThrowsAny<OperationCanceledException>(() => stopped.Start(settings));
        var resumed = new Runner(Workspace, default).Resume(Workspace.Runs.Find("last"));

        Assert.Equal(PositionsOf(whole), PositionsOf(joined));
        Assert.Equal(PositionsOf(whole), PositionsOf(resumed));
        Assert.Equal(whole.Corrections, joined.Corrections);

        void StopAt(int done)
        {
            if (done == 40)
                stop.Cancel();
        }
    }

    [Fact]
    public void The_refined_cameras_are_exported_for_each_stretch_and_the_report_says_what_was_done()
    {
        var rig = FaultyRig.With("knocked", cameras: 3);
        rig.WriteTo(Folder, Frames);
        string[] inputs = ["--calibration", "calibration.toml", "--view", "{camera}.csv"];

        HotPot(["match", .. inputs, "--out", "given.html"]).Exited(0, "'c1' was knocked");
        HotPot(["match", .. inputs, "--refine", "--out", "refined.html"]).Succeeded();
        HotPot("export", "last", "--out", "rig.toml").Succeeded();

        Assert.Contains("was knocked", File.ReadAllText(At("given.html")));
        Assert.Contains("Refined: Turning the cameras", File.ReadAllText(At("refined.html")));
        Mat3 RotationIn(string file) =>
            Open(Given($"calibration={At(file)}", $"view={At("{camera}.csv")}"))
                .Geometry.CameraSet.World.Cameras[1]
                .Pose!.Rotation;
        var turn = Rotations.VectorOf(RotationIn("rig_c1_frames60-89.toml") * RotationIn("rig.toml").Transposed());
        Assert.InRange((turn - rig.TurnAt(1, 60)).Length, 0, 0.002);
    }

    [Fact]
    public void Too_short_a_recording_keeps_its_cameras_and_says_so()
    {
        var rig = new SimulatedRig { Objects = 1, Points = 4 };

        var run = Match(rig.WriteTo(Folder, frames: 2).Changed(["refine"]));

        Assert.StartsWith("The cameras' poses were not adjusted", Assert.Single(run.Faults));
        Assert.InRange(Errors(run, rig, from: 0).Max(), 0, Close);
    }

    private static List<Vec3> PositionsOf(Run run) =>
        [.. run.Frames().SelectMany(frame => frame.Landmarks(), (_, own) => own.Landmark.Position)];

    // The first camera's ids are the true objects and points.
    private static IEnumerable<double> Errors(Run run, SimulatedRig rig, int from)
    {
        foreach (var frame in run.Frames().Where(frame => frame.Frame >= from))
        {
            var first = frame.Views[0];
            foreach (var (landmark, _) in frame.Landmarks().Where(own => own.Landmark.Points.Span[0] != Group.Unseen))
            {
                int point = landmark.Points.Span[0];
                yield return (
                    landmark.Position
                    - rig.PointOf(
                        (int)first.Objects[first.ObjectOf(point)].Id.Number,
                        (int)first[point].Id.Number,
                        frame.Frame
                    )
                ).Length;
            }
        }
    }
}
