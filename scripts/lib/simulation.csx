// Seeded building blocks for simulated scenes. The world is the left camera's frame unless a pose says otherwise.

double Uniform(Random random, double low, double high) => low + (high - low) * random.NextDouble();

double Gaussian(Random random) =>
    Math.Sqrt(-2 * Math.Log(1 - random.NextDouble())) * Math.Cos(2 * Math.PI * random.NextDouble());

// About x, then y, then z, in degrees.
Mat3 Turn(double x, double y, double z) =>
    Mat3.FromRodrigues(new(0, 0, z * Math.PI / 180))
    * Mat3.FromRodrigues(new(0, y * Math.PI / 180, 0))
    * Mat3.FromRodrigues(new(x * Math.PI / 180, 0, 0));

Mat3 RandomTurn(Random random, double degrees) =>
    Turn(Uniform(random, -degrees, degrees), Uniform(random, -degrees, degrees), Uniform(random, -degrees, degrees));

Pose Standing(Vec3 centre, Mat3 rotation) => new(rotation, -(rotation * centre));

// An RGB camera and, 200 mm to its right and turned in a little, a thermal one.
StereoRig RgbThermalRig() =>
    new(
        new Camera("rgb", Mat3.FromRows(1400, 0, 962, 0, 1398, 538, 0, 0, 1))
        {
            Size = new(1920, 1080),
            Lens = Lens.Pinhole(-0.12, 0.04, 0.0005, -0.0003, 0),
        },
        new Camera("thermal", Mat3.FromRows(740, 0, 318, 0, 741, 258, 0, 0, 1))
        {
            Size = new(640, 512),
            Lens = Lens.Pinhole(-0.28, 0.11, 0, 0.0008, 0),
        },
        Standing(new(200, 12, -6), Turn(0.8, 7.5, 1.5))
    );

// What a camera sees of points that are given, with their ids, in the left camera's frame.
LandmarkSet See(StereoRig rig, bool left, Id id, IEnumerable<(int Id, Vec3 Point)> points, double noise, Random random)
{
    Landmark Seen((int Id, Vec3 Point) entry)
    {
        var pixel = left ? rig.Left.Project(entry.Point) : rig.Right.Project(rig.LeftToRight.Apply(entry.Point));
        return new(entry.Id, pixel.X + noise * Gaussian(random), pixel.Y + noise * Gaussian(random));
    }

    return new(id, points.Select(Seen).ToArray());
}

T[] Shuffled<T>(IEnumerable<T> items, Random random)
{
    T[] shuffled = [.. items];
    random.Shuffle(shuffled);
    return shuffled;
}

// Both cameras see every point, in an order of their own. Equal ids are the true pairs.
Scene SeenByBoth(StereoRig rig, IReadOnlyList<Vec3[]> objects, double noise, Random random)
{
    LandmarkSet[] Side(bool left) =>
        Shuffled(
            objects.Select((points, k) => See(rig, left, k, Shuffled(points.Index(), random), noise, random)),
            random
        );
    return new(rig, Side(left: true), Side(left: false))
    {
        Truth = [.. objects.SelectMany((points, k) => points.Select((_, i) => new PointIds(k, i, k, i)))],
    };
}

string MeanAndDeviation(IReadOnlyList<double> values) =>
    $"{values.Average():F1}±{Math.Sqrt(values.Average(value => Math.Pow(value - values.Average(), 2))):0}";
