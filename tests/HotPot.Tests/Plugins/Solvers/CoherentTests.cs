namespace HotPot.Tests.Plugins.Solvers;

public class CoherentTests : Scratch
{
    [Theory]
    [InlineData(200, 10, 0, 0, 5)]
    [InlineData(-200, 0, 0, 0, 5)]
    [InlineData(0, 180, 0, 0, 5)]
    [InlineData(200, 0, 0, 1.57, 5)]
    [InlineData(20, 10, 400, 0, 5)]
    [InlineData(1000, 0, 300, 0, 15)] // At 40°, the dome's rim folds behind itself.
    [Trait("Category", "Vectors")]
    public void Any_baseline_works_despite_noise_and_lag(double x, double y, double z, double roll, double most)
    {
        var scene = new Simulation
        {
            RightCentre = new(x, y, z),
            Roll = roll,
            Lag = 0.3,
        };
        var score = scene.Match().Score;
        Assert.Equal((0, 0), (score.ObjectsMissed, score.ObjectsFalse));
        Assert.InRange(Math.Max(score.PointsMissed, score.PointsFalse), 0, most);
        Assert.InRange(scene.Match("solver=hot").Score.PointsMissed, 40, 100);
    }

    [Theory]
    [InlineData(1, 1, 0)]
    [InlineData(2, 2, 0)]
    [InlineData(5, 5, 0)]
    [InlineData(16, 12, 5)]
    [InlineData(468, 70, 10)]
    [InlineData(2000, 2000, 12)]
    public void Any_number_of_points_works(int lefts, int rights, double mostMissed)
    {
        var scene = new Simulation
        {
            Objects = lefts > 1000 ? 1 : 3,
            LeftPoints = lefts,
            RightPoints = rights,
        };
        var score = scene.Match().Score;
        Assert.Equal((0, 0), (score.ObjectsMissed, score.ObjectsFalse));
        Assert.InRange(score.PointsMissed, 0, mostMissed);
    }

    [Fact]
    public void A_very_large_object_is_matched_in_tiles()
    {
        var scene = new Simulation
        {
            Objects = 1,
            LeftPoints = 20_000,
            RightPoints = 20_000,
            Noise = 0.005,
            Lag = 0.1,
        };
        var score = scene.Match().Score;
        Assert.InRange(Math.Max(score.PointsMissed, score.PointsFalse), 0, 3);
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Neither_the_unit_nor_the_sides_nor_the_threads_matter()
    {
        var scene = new Simulation { Noise = 0.5 };
        var (left, right, _) = scene.Frame(0);
        var rig = scene.Rig.Swapped();
        var expected = scene.Match("threads=4").Result;
        Assert.Equal(expected.Points, scene.Match("threads=1").Result.Points);
        Assert.Equal(expected.Ids(), (scene with { Unit = 1e-3 }).Match().Result.Ids());
        var swapped = MatcherFor(rig).Match(new FrameResult(0, new(rig.Left, right), new(rig.Right, left)));
        static PointIds Turned(PointIds ids) => new(ids.RightObject, ids.RightPoint, ids.LeftObject, ids.LeftPoint);
        Assert.Equal(expected.Ids().ToHashSet(), swapped.Ids().Select(Turned).ToHashSet());
    }

    [Fact]
    public void Two_strangers_stay_unmatched()
    {
        // The left camera alone sees the rightmost object, so the two strangers' rays do meet in front.
        var scene = new Simulation { Objects = 4, IsSeen = (k, left, _) => k != (left ? 0 : 3) };
        var scores = Enumerable.Range(1, 15).Select(seed => (scene with { Seed = seed }).Match().Score).ToList();
        Assert.All(scores, score => Assert.Equal((0, 0), (score.ObjectsMissed, score.ObjectsFalse)));
    }

    [Fact]
    public void Confidence_is_the_share_of_right_matches()
    {
        List<(double Confidence, double Right)> matches = [];
        for (int seed = 1; seed <= 8; seed++)
        {
            var scene = new Simulation
            {
                Seed = seed,
                LeftPoints = 400,
                RightPoints = 70,
                Noise = 0.4,
            };
            var frame = scene.Match().Result;
            var truth = scene.Frame(0).Truth;
            foreach (var match in frame.Points)
                matches.Add((match.Confidence, truth.Contains(frame.IdsOf(match)) ? 1 : 0));
        }

        Assert.All(matches.GroupBy(match => match.Confidence >= 0.9), group =>
            Assert.Equal(group.Average(match => match.Right), group.Average(match => match.Confidence), 0.12)
        );
        Assert.InRange(matches.Where(match => match.Confidence >= 0.9).Average(match => match.Right), 0.9, 1);
    }

    [Fact]
    public void Depth_and_cost_limits_are_honoured()
    {
        var scene = new Simulation();
        double nearest = scene.Match().Result.Objects.Min(match => match.Position.Z);
        var limited = scene.Match($"depth=500:{nearest + 40}").Result;
        Assert.NotEmpty(limited.Points);
        Assert.All(limited.Points, match => Assert.InRange(match.Position.Z, 500, nearest + 40));
        Assert.Empty(scene.Match("depth=3000:9000").Result.Objects);
        Assert.Empty(scene.Match("max-cost=1e-6").Result.Objects);
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Degenerate_objects_never_fail_a_frame()
    {
        var random = new Random(9);
        var camera = new Camera("c", Mat3.FromRows(800, 0, 320, 0, 800, 240, 0, 0, 1));
        Vec3[] baselines = [new(-100, 0, 0), new(0, -100, 0), new(0, 0, -100)];
        int[] counts = [1, 2, 3, 8, 9, 31, 40, 101, 130];
        for (int trial = 0; trial < 250; trial++)
        {
            // Points that coincide, lie on one line or on a coarse grid, surround the epipole, or are absurdly far out.
            double wide = random.GetItems<double>([0, 1e-9, 3, 100, 1e7], 1)[0];
            double high = random.GetItems<double>([0, 3, 100], 1)[0];
            double Place(double reach) => reach * (trial % 2 == 0 ? random.Next(-2, 3) : random.NextDouble() - 0.5);
            Landmark Scattered(int id) => new(id, 320 + Place(wide), 240 + Place(high));
            Landmark[] points = [.. Enumerable.Range(0, 130).Select(Scattered)];
            Landmark[] Some(double shift)
            {
                int count = counts[random.Next(counts.Length)];
                return [.. points.Take(count).Select(point => point with { X = point.X + shift })];
            }

            CameraView View(double shift) =>
                new(camera, [.. Enumerable.Range(0, 1 + random.Next(2)).Select(k => new LandmarkSet(k, Some(shift)))]);
            var rig = new StereoRig(camera, camera, new(Mat3.Identity, baselines[trial % 3]));
            var matcher = MatcherFor(rig, trial % 5 == 0 ? ["same-landmarks"] : []);
            var frame = matcher.Match(new FrameResult(0, View(0), View(random.Next(2) * -40)));
            Assert.All(frame.Points, match => Assert.InRange(match.Confidence, 0, 1));
            Assert.All(frame.Objects, match => Assert.InRange(match.Confidence, 0, 1));
        }
    }

    [Fact]
    public void A_track_survives_being_hidden()
    {
        var scene = new Simulation { IsSeen = (k, left, frame) => left || k != 1 || frame is < 8 or > 20 };
        var run = Match(InFolder(scene.WriteTo(Folder, 30)));
        int Owner(FrameResult frame, ObjectMatch match) =>
            Enumerable.Range(0, 3).MinBy(k => (scene.PointsOf(k, frame.Frame)[0] - match.Position).Length);
        var frames = run.Frames();
        var sightings = frames.SelectMany(frame => frame.Objects, (frame, match) => (Owner(frame, match), match.Track));
        Assert.Equal(3, sightings.Distinct().Count());
        Assert.Equal(4, Match(InFolder(Folder).Changed(["track-gap=5"])).Figures["tracks"]);
    }
}
