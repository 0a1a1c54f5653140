namespace HotPot.Tests.Plugins.Solvers;

/// <summary>What the default solver learns from simulated recordings.</summary>
public class LearningTests : Scratch
{
    // Too few points for a surface and too noisy for one frame, as joints are.
    private static readonly Simulation Bodies = new()
    {
        LeftPoints = 16,
        RightPoints = 16,
        Noise = 4,
        RightCentre = new(900, 0, 300),
        IdsLast = true,
    };

    [Fact]
    public void Lasting_ids_give_the_table_that_single_frames_cannot()
    {
        var settings = InFolder(Bodies.WriteTo(Folder, 60));
        var run = Match(settings);
        var table = Assert.Single(run.Lesson!.Tables);
        Assert.Equal(TruePairs(16, 16), PairsOf(table));
        Assert.InRange(Errors(run), 0, 1);
        Assert.InRange(Errors(Match(settings.Changed(["tables=false"]))), 10, 100);
    }

    [Fact]
    public void Landmarks_that_one_detector_lacks_have_no_partner()
    {
        var run = Match(InFolder(new Simulation { IdsLast = true }.WriteTo(Folder, 20)));
        var table = Assert.Single(run.Lesson!.Tables);
        Assert.Equal(TruePairs(120, 50), PairsOf(table));
        Assert.Equal((70, 0), (table.LeftAlone.Count, table.RightAlone.Count));
    }

    [Fact]
    public void Each_kind_of_object_gets_a_table_though_their_ids_overlap()
    {
        int[] counts = [100, 33, 21];
        var scene = new Simulation
        {
            LeftPoints = 100,
            RightPoints = 100,
            IdsLast = true,
            ShareOfPoints = k => (counts[k] + 0.5) / 100,
        };
        var run = Match(InFolder(scene.WriteTo(Folder, 30)));
        var tables = run.Lesson!.Tables.OrderByDescending(table => table.Pairs.Count);
        Assert.Equal(counts.Select(count => TruePairs(count, count)), tables.Select(PairsOf));
        Assert.Equal(0, Errors(run));
    }

    [Fact]
    public void Shuffled_ids_give_no_table()
    {
        var run = Match(InFolder(new Simulation().WriteTo(Folder, 20)));
        Assert.Empty(run.Lesson!.Tables);
        Assert.Contains(run.Lesson.Remarks, remark => remark.Contains("do not last"));
        Assert.InRange(Errors(run), 0, 5);
    }

    [Theory]
    [InlineData(2)]
    [InlineData(4)]
    [InlineData(13)]
    public void A_numbering_that_flips_is_still_matched(int period)
    {
        var scene = new Simulation
        {
            Objects = 1,
            LeftPoints = 54,
            RightPoints = 54,
            Noise = 0.1,
            IdsLast = true,
            IsFlipped = frame => frame % period == 1,
        };
        Assert.InRange(Errors(Match(InFolder(scene.WriteTo(Folder, 40)))), 0, 1);
    }

    [Fact]
    public void Equal_ids_settle_what_geometry_leaves_in_doubt()
    {
        var settings = InFolder(Bodies.WriteTo(Folder, 30));
        var before = Match(settings).Frames().SelectMany(frame => frame.Ids()).Count();
        var partnerOf = TruePairs(16, 16).ToDictionary(pair => $"{pair.Right}", pair => pair.Left);
        var rows = File.ReadLines(At("right.csv")).Select(line => line.Split(','));
        var renamed = rows.Select((row, k) => k == 0 ? row : [.. row[..2], $"{partnerOf[row[2]]}", .. row[3..]]);
        string right = Write("equal.csv", string.Join('\n', renamed.Select(row => string.Join(',', row))));
        var run = Match(settings.With(KnownSettings.Landmarks[1], right));
        Assert.Equal(before, run.Frames().SelectMany(frame => frame.Ids()).Count());
        Assert.Contains(Probabilities(Workspace.Runs.All()[0]), probability => probability < 0.9);
        Assert.All(Probabilities(run), probability => Assert.Equal(1, probability));
    }

    [Fact]
    public void Landmarks_that_always_share_a_plane_are_unsure_and_one_behind_a_camera_has_no_confidence()
    {
        var camera = new Camera("c", Mat3.FromRows(800, 0, 320, 0, 800, 240, 0, 0, 1));
        var rig = new StereoRig(camera, camera, new(Mat3.Identity, new(-100, 0, 0)));
        var random = new Random(3);

        // Either way of pairing the first two gives depths among those of the others.
        (double X, double Y, double Disparity)[] body =
        [
            (0, 0, 50.5),
            (1, 0, 50.5),
            (40, 30, 45),
            (-40, 60, 55),
            (10, 90, 52),
            (0, 120, -1),
        ];
        FrameResult Frame(int frame)
        {
            Landmark At(int id, double x, double y) =>
                new(id, x + random.NextDouble(), y + random.NextDouble() + frame);
            Landmark[] left = [.. body.Select((point, k) => At(k, 300 + point.X, 100 + point.Y))];
            Landmark[] right =
            [
                .. body.Select((point, k) => At(10 + k, 300 + point.X - point.Disparity, 100 + point.Y)),
            ];
            return new(frame, new(camera, [new LandmarkSet(0, left)]), new(camera, [new LandmarkSet(0, right)]));
        }

        var matcher = MatcherFor(rig).LearnedFrom(Enumerable.Range(0, 40).Select(Frame), Conventions.None);
        var matched = matcher.Match(Frame(40));
        var confidences = matched.Points.ToDictionary(match => match.Left, match => match.Confidence);
        Assert.All([0, 1], k => Assert.InRange(confidences[k], 0, 0.89));
        Assert.All([2, 3, 4], k => Assert.InRange(confidences[k], 0.9, 1));
        Assert.Equal(0, confidences.GetValueOrDefault(5));
    }

    [Theory]
    [InlineData(1)]
    [InlineData(12)]
    public void A_calibration_that_is_off_by_two_degrees_is_corrected(int points)
    {
        var scene = new Simulation
        {
            Objects = 5,
            LeftPoints = points,
            RightPoints = points,
            IdsLast = true,
            CalibrationError = new(0.035, 0, 0.005),
        };
        var score = ScriptApi.Evaluate(Match(InFolder(scene.WriteTo(Folder, 60))));
        Assert.InRange(Math.Max(score.ObjectsMissed, score.ObjectsFalse), 0, 2);
    }

    [Fact]
    public void Threads_and_shards_learn_the_same()
    {
        var settings = InFolder(Bodies.WriteTo(Folder, 40));
        var whole = Match(settings.Changed(["threads=4"]));
        var shard = Match(settings.Changed(["threads=1", "shard=2/2"]));
        Assert.Equal(whole.Lesson!.Data.ToArray(), shard.Lesson!.Data.ToArray());
        var secondHalf = whole.Frames().Skip(20).SelectMany(frame => frame.Points);
        Assert.Equal(secondHalf, shard.Frames().SelectMany(frame => frame.Points));
    }

    private static HashSet<(long Left, long Right)> TruePairs(int lefts, int rights)
    {
        var left = Simulation.Numbering(lefts, isLeft: true);
        var right = Simulation.Numbering(rights, isLeft: false);
        return [.. left.Zip(right, (i, j) => ((long)i, (long)j))];
    }

    private static HashSet<(long Left, long Right)> PairsOf(LandmarkTable table) =>
        [.. table.Pairs.Select(pair => (pair.Left.Number, pair.Right.Number))];

    private static IEnumerable<double> Probabilities(Run run) =>
        run.Lesson!.Tables.Single().Pairs.Select(pair => pair.Probability);

    private static double Errors(Run run)
    {
        var score = ScriptApi.Evaluate(run);
        return Math.Max(score.PointsMissed, score.PointsFalse);
    }
}
