using MathNet.Numerics.Distributions;

namespace HotPot.Tests.Support;

/// <summary>
/// Simulated domes with a bump, about the size of faces, before two cameras. Lengths are millimetres times
/// <see cref="Unit"/>.
/// </summary>
internal sealed record Simulation
{
    public int Seed { get; init; } = 1;

    public int Objects { get; init; } = 3;

    public int LeftPoints { get; init; } = 120;

    public int RightPoints { get; init; } = 50;

    public double Noise { get; init; } = 0.2;

    /// <summary>Of the objects, in faces.</summary>
    public double Size { get; init; } = 1;

    public double Unit { get; init; } = 1;

    public Vec3 RightCentre { get; init; } = new(200, 10, 0);

    public double Roll { get; init; }

    /// <summary>Frames by which the right camera sees each moment late.</summary>
    public double Lag { get; init; }

    /// <summary>Whether an object is seen on the left (true) or right in a frame.</summary>
    public Func<int, bool, int, bool> IsSeen { get; init; } = (_, _, _) => true;

    /// <summary>Each camera numbers the landmarks of a kind of object in its own way, for good.</summary>
    public bool IdsLast { get; init; }

    /// <summary>The share of the points that an object has. With lasting ids, equal shares are one kind.</summary>
    public Func<int, double> ShareOfPoints { get; init; } = _ => 1;

    /// <summary>The frames in which the right camera's lasting numbering runs backwards.</summary>
    public Func<int, bool> IsFlipped { get; init; } = _ => false;

    /// <summary>How the calibration file has the right camera turned from where it is, as a rotation vector.</summary>
    public Vec3 CalibrationError { get; init; }

    public StereoRig Rig
    {
        get
        {
            var forward = (new Vec3(0, 0, 1500) - RightCentre).Normalized();
            var sideways = new Vec3(0, 1, 0).Cross(forward).Normalized();
            var rotation = Mat3.FromRodrigues(new(0, 0, Roll)) * new Mat3(sideways, forward.Cross(sideways), forward);
            return new(
                new Camera("rgb", Mat3.FromRows(1400, 0, 960, 0, 1390, 540, 0, 0, 1))
                {
                    Size = new(1920, 1080),
                    Lens = Lens.Pinhole(-0.1, 0.03, 0.001, 0, 0),
                },
                new Camera("thermal", Mat3.FromRows(750, 0, 320, 0, 752, 240, 0, 0, 1))
                {
                    Size = new(640, 480),
                    Lens = Lens.Pinhole(-0.25, 0.1, 0, 0.001, 0),
                },
                new(rotation, -(rotation * (Unit * RightCentre)))
            );
        }
    }

    public Vec3[] PointsOf(int owner, double time)
    {
        var random = new Random(1000 * Seed + owner);
        double Next(double reach) => reach * (2 * random.NextDouble() - 1);
        var turn = Mat3.FromRodrigues(new(Next(0.2), Next(0.3), Next(0.2)));
        double scale = Size * (1 + Next(0.1));
        double phase = Next(3);
        var place = new Vec3(
            260 * (owner - (Objects - 1) / 2.0) + 30 * Math.Sin(time / 9),
            Next(40) + 70 * Math.Sin(time / 6 + phase),
            1500 + Next(200)
        );
        var points = new Vec3[Math.Max(LeftPoints, RightPoints)];
        if (IdsLast)
            random = new Random(Seed);
        foreach (ref var point in points.AsSpan())
        {
            double radius = Math.Sqrt(random.NextDouble());
            var (sin, cos) = Math.SinCos(Next(Math.PI));
            double depth = 50 * radius * radius - 20 * Math.Exp(-20 * radius * radius);
            point = Unit * (turn * (scale * new Vec3(70 * radius * cos, 90 * radius * sin, depth)) + place);
        }

        return points;
    }

    /// <summary>
    /// Objects and points are renumbered at random in every frame, unless <paramref name="keepIds"/>.
    /// </summary>
    public (List<LandmarkSet> Left, List<LandmarkSet> Right, HashSet<PointIds> Truth) Frame(
        int frame,
        bool keepIds = false
    )
    {
        var rig = Rig;
        var random = new Random(7919 * Seed + frame);
        int[] Ids(int count, bool keep = false) =>
            keep ? [.. Enumerable.Range(0, count)] : [.. Enumerable.Range(0, count).OrderBy(_ => random.Next())];
        Pixel OnRight(Vec3 point) => rig.Right.Project(rig.LeftToRight.Apply(point));
        int[] leftIds = Ids(Objects);
        int[] rightIds = Ids(Objects);
        (List<LandmarkSet> Left, List<LandmarkSet> Right, HashSet<PointIds> Truth) seen = ([], [], []);
        for (int k = 0; k < Objects; k++)
        {
            int leftCount = (int)(ShareOfPoints(k) * LeftPoints);
            int rightCount = (int)(ShareOfPoints(k) * RightPoints);
            int[] lefts = IdsLast ? Numbering(leftCount, isLeft: true) : Ids(leftCount, keepIds);
            int[] rights = IdsLast ? Numbering(rightCount, isLeft: false) : Ids(rightCount, keepIds);
            if (IsFlipped(frame))
                Array.Reverse(rights);
            Landmark Noisy(int id, Pixel at) =>
                new(id, at.X + Noise * Normal.Sample(random, 0, 1), at.Y + Noise * Normal.Sample(random, 0, 1));
            Landmark[] See(Func<Vec3, Pixel> project, int[] ids, double time) =>
                [.. ids.Zip(PointsOf(k, time).Select(project), Noisy).OrderBy(point => point.Id)];
            if (IsSeen(k, true, frame))
                seen.Left.Add(new(leftIds[k], See(rig.Left.Project, lefts, frame)));
            if (IsSeen(k, false, frame))
                seen.Right.Add(new(rightIds[k], See(OnRight, rights, frame + Lag)));
            if (IsSeen(k, true, frame) && IsSeen(k, false, frame))
                seen.Truth.UnionWith(lefts.Zip(rights, (i, j) => new PointIds(leftIds[k], i, rightIds[k], j)));
        }

        return ([.. seen.Left.OrderBy(set => set.Id)], [.. seen.Right.OrderBy(set => set.Id)], seen.Truth);
    }

    /// <summary>The lasting id of each landmark.</summary>
    public static int[] Numbering(int count, bool isLeft)
    {
        int[] ids = [.. Enumerable.Range(0, count)];
        new Random(2 * count + (isLeft ? 0 : 1)).Shuffle(ids);
        return ids;
    }

    public (FrameResult Result, Score Score) Match(params string[] settings)
    {
        var (left, right, truth) = Frame(0, keepIds: settings.Contains("same-landmarks"));
        var rig = Rig;
        var unmatched = new FrameResult(0, new(rig.Left, left), new(rig.Right, right));
        var result = Scratch.MatcherFor(rig, settings).Match(unmatched);
        return (result, ScriptApi.Evaluate(result, truth));
    }

    /// <summary>Writes calibration.yml, left.csv, right.csv and truth.csv, and returns the folder.</summary>
    public string WriteTo(string folder, int frames, Func<Pixel, Pixel>? alterRight = null, int rightOffset = 0)
    {
        List<string> left = ["frame,object,point,x,y"];
        List<string> right = ["frame,object,point,x,y"];
        List<string> truth = ["frame,left_object,left_point,right_object,right_point"];
        for (int frame = 0; frame < frames; frame++)
        {
            var seen = Frame(frame);
            left.AddRange(Rows(frame, seen.Left, alter: null));
            right.AddRange(Rows(frame + rightOffset, seen.Right, alterRight));
            foreach (var (leftObject, leftPoint, rightObject, rightPoint) in seen.Truth)
                truth.Add($"{frame},{leftObject},{leftPoint},{rightObject},{rightPoint}");
        }

        Directory.CreateDirectory(folder);
        var turn = Mat3.FromRodrigues(CalibrationError);
        var pose = new Pose(turn * Rig.LeftToRight.Rotation, turn * Rig.LeftToRight.Translation);
        File.WriteAllText(
            Path.Combine(folder, "calibration.yml"),
            CalibrationForms.OpenCvYaml(new(Rig.Left, Rig.Right, pose))
        );
        File.WriteAllLines(Path.Combine(folder, "left.csv"), left);
        File.WriteAllLines(Path.Combine(folder, "right.csv"), right);
        File.WriteAllLines(Path.Combine(folder, "truth.csv"), truth);
        return folder;
    }

    private static IEnumerable<string> Rows(int frame, List<LandmarkSet> sets, Func<Pixel, Pixel>? alter)
    {
        foreach (var set in sets)
        {
            foreach (var point in set.Points.ToArray())
            {
                var at = alter?.Invoke(point.Pixel) ?? point.Pixel;
                yield return $"{frame},{set.Id},{point.Id},{at.X:0.######},{at.Y:0.######}";
            }
        }
    }
}
