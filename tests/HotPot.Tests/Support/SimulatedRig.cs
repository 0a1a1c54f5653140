using MathNet.Numerics.Distributions;

namespace HotPot.Tests.Support;

/// <summary>
/// Simulated clouds of points that drift among a ring of cameras. Lengths are metres times <see cref="Unit"/>.
/// </summary>
internal sealed record SimulatedRig
{
    public int Seed { get; init; } = 1;

    public int Cameras { get; init; } = 4;

    public int Objects { get; init; } = 3;

    public int Points { get; init; } = 8;

    public double Noise { get; init; } = 0.5;

    public double Unit { get; init; } = 1;

    /// <summary>Whether a camera sees an object in a frame.</summary>
    public Func<int, int, int, bool> IsSeen { get; init; } = (_, _, _) => true;

    /// <summary>What a camera's detector makes of a point, given the camera and the point's number.</summary>
    public Func<int, int, Pixel, Pixel> Alter { get; init; } = (_, _, pixel) => pixel;

    /// <summary>A camera's id for a point in a frame.</summary>
    public Func<int, int, int, int> IdOf { get; init; } = (_, point, _) => point;

    /// <summary>
    /// What a detector makes of an object's points, given the camera and the frame. They stay in their true order.
    /// </summary>
    public Func<int, int, Landmark[], Landmark[]> Spoil { get; init; } = (_, _, points) => points;

    /// <summary>Where the objects are, given each one's number and the frame; null for a ring or a cloud.</summary>
    public Func<int, double, Vec3>? HomeOf { get; init; }

    /// <summary>The angle at which an object starts, given its number.</summary>
    public Func<int, double> TurnOf { get; init; } = owner => owner;

    /// <summary>A camera's number for a frame.</summary>
    public Func<int, int, int> NumberOf { get; init; } = (_, frame) => frame;

    /// <summary>The moment that a camera's frame shows, in frames.</summary>
    public Func<int, int, double> TimeOf { get; init; } = (_, frame) => frame;

    /// <summary>How a camera is turned in a frame, as a rotation vector in its own frame.</summary>
    public Func<int, int, Vec3> TurnAt { get; init; } = (_, _) => default;

    /// <summary>What the calibration makes of each camera's pose.</summary>
    public Func<Pose, Pose> Miswrite { get; init; } = pose => pose;

    public CameraRig Rig => new([.. Enumerable.Range(0, Cameras).Select(CameraAt)]);

    public Vec3 PointOf(int owner, int point, double frame)
    {
        static Vec3 Within(double reach, int seed)
        {
            var random = new Random(seed * 104729);
            return reach
                * new Vec3(2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1, 2 * random.NextDouble() - 1);
        }

        var (sin, cos) = Math.SinCos(2.4 * owner + frame / 20.0);
        var home =
            Objects <= 4
                ? new Vec3(1.4 * cos, 1.4 * sin, 0.1 * owner)
                : Within(1.5, 1000 * Seed + 31 * (int)frame + owner + 100);
        return Unit
            * (
                (HomeOf?.Invoke(owner, frame) ?? home)
                + Mat3.FromRodrigues(new(0, 0, TurnOf(owner) + frame / 7.0)) * Within(Points == 1 ? 0 : 0.3, point + 1)
            );
    }

    /// <summary>An object's id is its number, moved on by the camera's.</summary>
    public List<LandmarkSet> Seen(int view, int frame)
    {
        var camera = CameraAt(view);
        var random = new Random(7919 * Seed + 101 * frame + view);
        Landmark Detected(int owner, int point)
        {
            var (x, y) = Alter(
                view,
                point,
                camera.Project(
                    Mat3.FromRodrigues(TurnAt(view, frame))
                        * camera.Pose!.Apply(PointOf(owner, point, TimeOf(view, frame)))
                )
            );
            return new(
                IdOf(view, point, frame),
                x + Normal.Sample(random, 0, Noise),
                y + Normal.Sample(random, 0, Noise)
            );
        }

        LandmarkSet SetOf(int owner) =>
            new(
                (owner + view) % Objects,
                Spoil(view, frame, [.. Enumerable.Range(0, Points).Select(point => Detected(owner, point))])
            );
        return [.. Enumerable.Range(0, Objects).Where(owner => IsSeen(view, owner, frame)).Select(SetOf)];
    }

    /// <summary>Writes calibration.toml, c0.csv and so on, and truth.csv.</summary>
    public SettingTexts WriteTo(string folder, int frames)
    {
        static string List(Vec3 v) => $"[{v.X:0.0##############}, {v.Y:0.0##############}, {v.Z:0.0##############}]";
        static string Rows(Mat3 m) => $"[{List(m.Row0)}, {List(m.Row1)}, {List(m.Row2)}]";
        static string Table(Camera camera) =>
            $"[{camera.Name}]\nname = \"{camera.Name}\"\nsize = [1280, 960]\nmatrix = {Rows(camera.Intrinsics)}\n"
            + $"rotation = {Rows(camera.Pose!.Rotation)}\ntranslation = {List(camera.Pose.Translation)}\n";
        Directory.CreateDirectory(folder);
        var written = Rig.Cameras.Select(camera => camera with { Pose = Miswrite(camera.Pose!) });
        File.WriteAllLines($"{folder}/calibration.toml", written.Select(Table));
        List<string> truth = ["frame,camera,object,point,group,landmark"];
        for (int view = 0; view < Cameras; view++)
        {
            List<string> rows = ["frame,object,point,x,y,confidence"];
            var sets = Enumerable.Range(0, frames).SelectMany(frame => Seen(view, frame), (frame, set) => (frame, set));
            foreach (var (frame, set) in sets)
            {
                long owner = (set.Id.Number + Objects * Cameras - view) % Objects;
                var points = set.Points.ToArray();
                int number = NumberOf(view, frame);
                rows.AddRange(
                    points.Select(point =>
                        $"{number},{set.Id},{point.Id},{point.X:F3},{point.Y:F3},{point.Confidence:F2}"
                    )
                );
                truth.AddRange(points.Select((point, k) => $"{frame},c{view},{set.Id},{point.Id},{owner},{k}"));
            }

            File.WriteAllLines($"{folder}/c{view}.csv", rows);
        }

        File.WriteAllLines($"{folder}/truth.csv", truth);
        return Scratch.Given(
            $"calibration={folder}/calibration.toml",
            $"view={folder}/{{camera}}.csv",
            $"truth={folder}/truth.csv"
        );
    }

    private Camera CameraAt(int view)
    {
        var (sin, cos) = Math.SinCos(0.3 + 5.5 * view / Cameras);
        var centre = Unit * new Vec3(7 * cos, 7 * sin, 2 + view % 3);
        var forward = -centre.Normalized();
        var sideways = forward.Cross(new(0, 0, 1)).Normalized();
        var rotation = new Mat3(sideways, forward.Cross(sideways), forward);
        return new($"c{view}", Mat3.FromRows(1200, 0, 640, 0, 1200, 480, 0, 0, 1))
        {
            Size = new(1280, 960),
            Pose = new(rotation, -(rotation * centre)),
        };
    }
}
