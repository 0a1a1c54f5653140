using HotPot.Host.Trajectories;

namespace HotPot.Tests.Host.Trajectories;

public class TrajectoryTests : Scratch
{
    private static readonly SimulatedRig Walker = new()
    {
        Cameras = 3,
        Objects = 1,
        Points = 6,
        Noise = 1,
    };

    [Theory]
    [InlineData(0.2, 0.7)]
    [InlineData(1, 1)]
    [InlineData(9, 1.01)]
    public void Slow_motion_is_smoothed_and_fast_motion_is_left_alone(double speed, double mostShare)
    {
        var run = Match(
            (Walker with { TimeOf = (_, frame) => speed * frame })
                .WriteTo(Folder, 60)
                .Changed(["same-landmarks", "individuals=1"])
        );

        double MeanError(Smoothing smoothing) =>
            run.Trajectories(smoothing)
                .SelectMany(frame => frame.Points, (frame, point) => ErrorOf(point, speed * frame.Frame))
                .Average();

        Assert.InRange(MeanError(new()) / MeanError(new() { IsRaw = true }), 0, mostShare);
    }

    [Fact]
    public void An_outlier_is_replaced_a_short_gap_is_filled_and_a_long_one_stays()
    {
        // All cameras agree on the wrong place, so only time can tell.
        var rig = Walker with
        {
            HomeOf = (_, frame) => new(0.01 * frame, frame == 10 ? 0.5 : 0, 0),
            IsSeen = (_, _, frame) => frame is not (20 or 21 or (>= 30 and < 36)),
        };
        var run = Match(rig.WriteTo(Folder, 50).Changed(["same-landmarks"]));
        ExportTo(At("r.trajectories.csv"), run);
        var rows = ReadTable(At("r.trajectories.csv")).FindAll(row => row["landmark"] == "0");
        Assert.Equal(
            Enumerable.Range(0, 50).Except(Enumerable.Range(30, 6)),
            rows.Select(row => int.Parse(row["frame"]))
        );
        var marked = rows.FindAll(row => row["status"] != "measured");
        Assert.Equal(
            ["10 replaced", "20 filled", "21 filled"],
            marked.Select(row => $"{row["frame"]} {row["status"]}")
        );
        var steady = rig with { HomeOf = (_, frame) => new(0.01 * frame, 0, 0) };
        Assert.All(marked, row =>
            Assert.Equal(
                steady.PointOf(0, 0, int.Parse(row["frame"])).Y,
                double.Parse(row["y"]),
                2 * double.Parse(row["error"])
            )
        );
        Assert.All(marked, row => Assert.InRange(double.Parse(row["error"]), 0.001, 0.03));
    }

    [Fact]
    public void Windows_leave_no_seam()
    {
        var rig = Walker with { Cameras = 2, Points = 1, TimeOf = (_, frame) => 0.2 * frame };
        var run = Match(rig.WriteTo(Folder, 2100).Changed(["solver=hot"]));
        var frames = run.Trajectories().ToList();
        Assert.Equal(Enumerable.Range(0, 2100), frames.Select(frame => (int)frame.Frame));
        Vec3[] path = [.. frames.Select(frame => frame.Points.Single().Position)];
        double[] bends = [.. Enumerable.Range(1, 2098).Select(k => (path[k - 1] - 2 * path[k] + path[k + 1]).Length)];
        Assert.InRange(bends[1900..].Max(), 0, bends[..1900].Max());
    }

    [Fact]
    public void A_cut_off_needs_a_rate_that_it_fits_and_stills_are_not_smoothed()
    {
        var settings = Walker.WriteTo(Folder, 12).Changed(["same-landmarks"]);
        var run = Match(settings);
        Assert.Contains("has no times", Refusal(() => run.Trajectories(new() { CutOff = 6 })));
        Assert.Contains("does not fit 10 frames", Refusal(() => run.Trajectories(new() { CutOff = 6, Rate = 10 })));
        var raw = PositionsOf(run.Trajectories(new() { IsRaw = true }));
        var timed = Match(settings.Changed(["view-fps=30"]));
        Assert.Equal(raw.Count, PositionsOf(timed.Trajectories(new() { CutOff = 6 })).Except(raw).Count());
        Assert.Equal(
            PositionsOf(timed.Trajectories(new() { CutOff = 6 })),
            PositionsOf(run.Trajectories(new() { CutOff = 6, Rate = 30 })),
            (one, other) => (one - other).Length < 1e-9
        );

        var stills = Match(settings.Changed(["stills"]));
        Assert.Equal(12, stills.Tracks.Count);
        Assert.Equal(raw, PositionsOf(stills.Trajectories()));
    }

    [Theory]
    [InlineData(0, 0, 0.7)]
    [InlineData(0.1, 1, 1)]
    public void Only_a_bone_that_keeps_its_length_is_held_to_it(double stretch, double leastShare, double mostShare)
    {
        var random = new Random(2);
        double[] times = [.. Enumerable.Range(0, 100).Select(k => (double)k)];

        Series Joint(string name, Func<double, double> x) =>
            new(
                first: 0,
                times,
                [
                    .. times.Select(time => new TrajectoryPoint(
                        0,
                        Id.Parse(name),
                        new(x(time) + 0.02 * random.NextDouble(), 0, 0),
                        0.01,
                        default
                    )
                    {
                        Views = 0b11,
                        Confidence = 1,
                    }),
                ],
                [new(5, 5, 0), new(-5, 5, 0)]
            );

        double LengthAt(double time) => 0.4 + stretch * Math.Sin(time);
        Series[] joints = [Joint("hip", _ => 0), Joint("knee", LengthAt)];
        double Error() =>
            joints[0]
                .Points.Zip(joints[1].Points, times)
                .Average(own => Math.Abs((own.Second.Position - own.First.Position).Length - LengthAt(own.Third)));

        double before = Error();
        new RigidBones(new("leg", ["hip", "knee"]) { Bones = [("hip", "knee")] }).Hold(joints);
        Assert.InRange(Error() / before, leastShare, mostShare);
    }

    private static double ErrorOf(TrajectoryPoint point, double time) =>
        (point.Position - Walker.PointOf(0, (int)point.Landmark.Number, time)).Length;

    private static List<Vec3> PositionsOf(IEnumerable<TrajectoryFrame> frames) =>
        [.. frames.SelectMany(frame => frame.Points, (_, point) => point.Position)];
}
