using HotPot.Host.Records;
using HotPot.Host.Transfer;

namespace HotPot.Tests.Host.Transfer;

public class TransferTests : Scratch
{
    private static readonly Simulation Scene = new()
    {
        Objects = 2,
        LeftPoints = 150,
        RightPoints = 40,
        IdsLast = true,
    };

    [Fact]
    public void A_missed_object_is_estimated_under_its_track_even_where_its_frame_has_no_rows()
    {
        var scene = Scene with
        {
            IsSeen = (owner, isLeft, frame) => isLeft || !(frame is 5 or 6 || (owner == 0 && frame > 9)),
        };
        var run = Match(InFolder(scene.WriteTo(Folder, 13, rightOffset: 2)).Changed(["frame-offset=2"]));
        Assert.Equal((11, 2), (run.FrameCount, run.Figures["tracks"]));
        var frames = RunTransfer.Place(run, default).ToList();
        Assert.Equal(Enumerable.Range(2, 13).Select(k => (long)k), frames.Select(frame => frame.RightFrame));
        var estimates = frames.Select(frame => frame.Objects.Count(placed => placed.IsEstimated));
        Assert.Equal([0, 0, 0, 0, 0, 2, 2, 0, 0, 0, 1, 1, 1], estimates);
        foreach (var frame in frames)
        {
            var fromLeft = frame.Objects.Where(placed => placed.IsFromLeft);
            Assert.Equal([0, 1], fromLeft.Select(placed => placed.Track).Order());
        }

        var estimated = Misses(scene, frames, placed => placed.IsEstimated);
        Assert.InRange(estimated.Average(own => own.Miss), 0, 2);
        Assert.InRange(estimated.Average(own => own.Miss <= 2 * own.Error ? 1 : 0), 0.8, 1);
    }

    [Fact]
    public void Every_third_frame_is_no_gap()
    {
        var scene = Scene with { IsSeen = (_, isLeft, frame) => isLeft || (frame % 3 == 0 && frame != 6) };
        var run = Match(InFolder(scene.WriteTo(Folder, 13)));
        Assert.Equal([0, 3, 6, 9, 12], RunTransfer.Place(run, default).Select(frame => frame.Frame));
    }

    [Fact]
    public void A_z_that_is_no_depth_changes_nothing_and_the_model_is_stored()
    {
        var plain = Match(InFolder(Scene.WriteTo(Folder, 6)));
        var random = new Random(1);
        string WithZ(string line, int k) => k == 0 ? line + ",z" : $"{line},{random.NextDouble()}";
        File.WriteAllLines(At("left.csv"), File.ReadAllLines(At("left.csv")).Select(WithZ));
        var scored = Match(InFolder(Folder));
        Assert.Equal(plain.ReadTransferModel()!.FromLeft, scored.ReadTransferModel()!.FromLeft);
        var expected = Misses(Scene, RunTransfer.Place(plain, default), _ => true);
        Assert.Equal(expected, Misses(Scene, RunTransfer.Place(scored, default), _ => true));
    }

    [Fact]
    public void Landmarks_that_the_other_camera_cannot_see_are_marked()
    {
        // From far to the side, the first dome hides a part of itself and of the second, which also leaves the narrowed
        // image.
        Vec3 MiddleOf(int owner) => Scene.PointsOf(owner, 0).Aggregate((sum, point) => sum + point) / Scene.LeftPoints;
        var aside = MiddleOf(0) + 5 * (MiddleOf(0) - MiddleOf(1)) - new Vec3(0, 0, 100);
        var scene = Scene with { LeftPoints = 400, RightPoints = 400, RightCentre = aside };
        var (left, right, _) = scene.Frame(0, keepIds: true);
        var rig = new StereoRig(scene.Rig.Left, scene.Rig.Right with { Size = new(640, 260) }, scene.Rig.LeftToRight);
        var matcher = MatcherFor(rig, "same-landmarks", "solver=hot");
        var frame = matcher.Match(new FrameResult(0, new(rig.Left, left), new(rig.Right, right)));
        var relief = new ReliefModel(DepthEachZ: 0, Relief: 0, Noise: 0.2);
        var placed = new LandmarkTransfer(rig, new(relief, relief), trackGap: 0) { IsOneWay = true }.Place(frame);

        var nearestFirst = placed.Objects.OrderBy(own => (own.Landmarks[0].Position - rig.RightCentre).Length);
        var sides = nearestFirst.Select(own => own.Landmarks).ToList();
        Assert.DoesNotContain(sides[0], landmark => landmark.Visibility == LandmarkVisibility.Covered);
        Assert.Contains(sides[1], landmark => landmark.Visibility == LandmarkVisibility.Covered);
        Assert.All(sides.SelectMany(own => own), landmark =>
            Assert.Equal(landmark.Target.Y > 259.5, landmark.Visibility == LandmarkVisibility.Outside)
        );
        double SideOf(LandmarkVisibility visibility) =>
            sides[0].Where(landmark => landmark.Visibility == visibility).Average(landmark => landmark.Position.X);
        Assert.True(SideOf(LandmarkVisibility.FacesAway) > SideOf(LandmarkVisibility.Visible) + 20);
    }

    [Fact]
    public void Unlike_detectors_on_a_narrow_rig_are_placed_within_their_estimated_errors()
    {
        string script = Places.InRepository("scripts/narrow-rig.csx");
        RunScript(script, "--", "--frames", "12", "--width", "640", "--points", "5").Succeeded();
        var metrics = Workspace.Sessions.All()[0].Metrics;
        Assert.NotNull(Workspace.Runs.Find("last").ReadTransferModel()!.Surface);
        Assert.InRange(metrics["median miss, 640x512, 5"], 0, 1.5);
        Assert.InRange(metrics["within twice, 640x512, 5"], 80, 100);
    }

    private static List<(double Miss, double Error)> Misses(
        Simulation scene,
        IEnumerable<PlacedFrame> frames,
        Func<PlacedObject, bool> isWanted
    )
    {
        var rig = scene.Rig;
        List<(double, double)> misses = [];
        foreach (var frame in frames)
        {
            Vec3[] points = [.. scene.PointsOf(0, frame.Frame), .. scene.PointsOf(1, frame.Frame)];
            var wanted = frame.Objects.Where(placed => placed.IsFromLeft && isWanted(placed));
            foreach (var landmark in wanted.SelectMany(placed => placed.Landmarks))
            {
                var point = points.MinBy(point => rig.Left.Project(point).DistanceTo(landmark.Source.Pixel));
                var truePlace = rig.Right.Project(rig.LeftToRight.Apply(point));
                misses.Add((truePlace.DistanceTo(landmark.Target), landmark.Error));
            }
        }

        return misses;
    }
}
