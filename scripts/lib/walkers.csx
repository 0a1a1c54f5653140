// Simulated people who walk in a ring of cameras. The world is in metres, with z up. Load simulation.csx first.

readonly string[] JointNames =
[
    .. "nose left_eye right_eye left_ear right_ear left_shoulder right_shoulder left_elbow right_elbow".Split(' '),
    .. "left_wrist right_wrist left_hip right_hip left_knee right_knee left_ankle right_ankle".Split(' '),
];

// Evenly around the middle of the floor, at two heights, and looking at a point 1 m above it.
Camera[] Ring(int count, double radius)
{
    Camera At(int k)
    {
        var (sin, cos) = double.SinCosPi(2 * (k + 0.2) / count);
        var centre = new Vec3(radius * cos, radius * sin, radius * (k % 2 == 0 ? 0.4 : 0.55));
        var forward = (new Vec3(0, 0, 1) - centre).Normalized();
        var sideways = forward.Cross(new(0, 0, 1)).Normalized();
        return new($"cam{k + 1}", Mat3.FromRows(1100, 0, 960, 0, 1100, 540, 0, 0, 1))
        {
            Size = new(1920, 1080),
            Lens = Lens.Pinhole(-0.08, 0.02, 0, 0),
            Pose = Standing(centre, new(sideways, forward.Cross(sideways), forward)),
        };
    }

    return [.. Enumerable.Range(0, count).Select(At)];
}

// COCO's 17 joints of someone who walks a circle of their own, somewhere within the reach.
Vec3[] Walker(int person, double seconds, double reach)
{
    var random = new Random(7919 * person + 1);
    double distance = reach * Math.Sqrt(random.NextDouble());
    var home = Turn(0, 0, 137.5 * person) * new Vec3(distance, 0, 0);
    double height = Uniform(random, 0.9, 1.08);
    var heading = Turn(0, 0, Uniform(random, 0, 360) + Uniform(random, 45, 65) * seconds);
    double swing = Math.Sin(5 * seconds + person);

    // x is to the person's right and y ahead.
    Vec3[] Both(double x, double y, double z, double stride = 0) =>
        [new(-x, y + stride * swing, z), new(x, y - stride * swing, z)];
    Vec3[] joints =
    [
        new(0, 0.1, 1.62),
        .. Both(0.035, 0.08, 1.66),
        .. Both(0.08, 0, 1.64),
        .. Both(0.19, 0, 1.43),
        .. Both(0.23, 0, 1.14, -0.1),
        .. Both(0.24, 0.06, 0.88, -0.22),
        .. Both(0.1, 0, 0.94),
        .. Both(0.1, 0.03, 0.51, 0.16),
        .. Both(0.1, 0, 0.08, 0.3),
    ];
    return [.. joints.Select(joint => home + heading * (height * joint + new Vec3(0.8, 0, 0)))];
}

Pixel Noisy(Camera camera, Vec3 point, double noise, Random random)
{
    var pixel = camera.Project(camera.Pose.Apply(point));
    return new(pixel.X + noise * Gaussian(random), pixel.Y + noise * Gaussian(random));
}

// As Anipose and Pose2Sim write it.
void WriteToml(string path, Camera[] cameras)
{
    string List(params double[] values) => $"[{string.Join(", ", values.Select(value => $"{value:0.0###########}"))}]";
    string Vector(Vec3 v) => List(v.X, v.Y, v.Z);
    Vec3 Rodrigues(Mat3 r)
    {
        var axis = new Vec3(r.Row2.Y - r.Row1.Z, r.Row0.Z - r.Row2.X, r.Row1.X - r.Row0.Y);
        return Math.Atan2(axis.Length, r.Row0.X + r.Row1.Y + r.Row2.Z - 1) * axis.Normalized();
    }

    string Table(Camera camera) =>
        $"""
            [{camera.Name}]
            name = "{camera.Name}"
            size = [{camera.Size?.Width}, {camera.Size?.Height}]
            matrix = [{Vector(camera.Intrinsics.Row0)}, {Vector(camera.Intrinsics.Row1)}, [0.0, 0.0, 1.0]]
            distortions = {List([.. camera.Lens.Coefficients])}
            rotation = {Vector(Rodrigues(camera.Pose.Rotation))}
            translation = {Vector(camera.Pose.Translation)}

            """;
    File.WriteAllText(path, string.Join("\n", cameras.Select(Table)));
}
