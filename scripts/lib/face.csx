// A simulated face in millimetres, looking down −z at the camera, with y downwards. It has as many points as
// MediaPipe's mesh, but not its numbering.

// A rounded mask with a nose, eye sockets and lips.
Vec3 OnFace(double x, double y)
{
    double Bump(double atX, double atY, double width, double height) =>
        Math.Exp(-Math.Pow((x - atX) / width, 2) - Math.Pow((y - atY) / height, 2));
    double mask = 70 * Math.Sqrt(Math.Max(0, 1.06 - x * x / (74 * 74) - y * y / (92 * 92)));
    return new(
        x,
        y,
        45
            - mask
            - 22 * Bump(0, 8, 13, 22)
            + 9 * Bump(-31, -24, 17, 11)
            + 9 * Bump(31, -24, 17, 11)
            - 6 * Bump(0, 46, 22, 9)
    );
}

IEnumerable<Vec3> Arc(int count, double x, double y, double width, double height, double from = 0, double to = 1)
{
    var angles = Enumerable.Range(0, count).Select(k => 2 * Math.PI * (from + (to - from) * (k + 0.3) / count));
    return angles.Select(angle => OnFace(x + width * Math.Cos(angle), y + height * Math.Sin(angle)));
}

// The first 70 points are a sparse convention: jaw, brows, nose, eyes, mouth and pupils.
Vec3[] SimulatedFace(int count = 468)
{
    List<Vec3> points =
    [
        .. Arc(17, 0, 0, 72, 90, -0.03, 0.54),
        .. Arc(5, -32, -36, 22, 11, 0.55, 0.98),
        .. Arc(5, 32, -36, 22, 11, 0.55, 0.98),
        .. Enumerable.Range(0, 4).Select(k => OnFace(0, -22 + 10 * k)),
        .. Arc(5, 0, 14, 16, 10, 0.05, 0.5),
        .. Arc(6, -31, -24, 14, 6),
        .. Arc(6, 31, -24, 14, 6),
        .. Arc(12, 0, 46, 26, 12),
        .. Arc(8, 0, 46, 18, 4),
        OnFace(-31, -24),
        OnFace(31, -24),
        .. Arc(19, 0, 0, 72, 90, 0.54, 0.97),
        .. Arc(18, -31, -24, 20, 11),
        .. Arc(18, 31, -24, 20, 11),
        .. Arc(22, 0, 46, 31, 16),
        .. Arc(16, 0, 46, 22, 8),
    ];

    // The rest covers the skin evenly: each is the emptiest of a few random places, and counts as emptier towards the
    // middle.
    var random = new Random(468);
    (Vec3 Point, double Radius) RandomPlace(int _)
    {
        double radius = 0.95 * Math.Sqrt(random.NextDouble());
        double angle = 2 * Math.PI * random.NextDouble();
        return (OnFace(72 * radius * Math.Cos(angle), 90 * radius * Math.Sin(angle)), radius);
    }

    double Emptiness((Vec3 Point, double Radius) place) =>
        points.Min(known => (known - place.Point).Length) / (1 + place.Radius);
    while (points.Count < count)
        points.Add(Enumerable.Range(0, 12).Select(RandomPlace).MaxBy(Emptiness).Point);

    return [.. points.Take(count)];
}

// Eyes, nose tip and the corners of the mouth, as TFW has them.
readonly int[] FivePoints = [68, 69, 30, 48, 54];

// The vertices of an .obj mesh with y up and z towards the viewer, as MediaPipe's is, at the size and in the frame of
// the simulated face.
Vec3[] FaceFromMesh(string path)
{
    using var text = new InputFile(path).OpenText();
    string[] WordsOf(string line) => line.Split((char[])null, StringSplitOptions.RemoveEmptyEntries);
    var lines = text.ReadToEnd().Split('\n').Select(WordsOf);
    Vec3 VertexOf(string[] words) => new(double.Parse(words[1]), -double.Parse(words[2]), -double.Parse(words[3]));
    Vec3[] vertices = [.. lines.Where(words => words is ["v", _, _, _, ..]).Select(VertexOf)];
    if (vertices.Length < 65)
        throw new InputException(
            $"it has {vertices.Length} vertices",
            "Give an .obj mesh of a face with at least 65.",
            path
        );
    var centre = Centroid(vertices);
    double scale = 180 / (vertices.Max(vertex => vertex.Y) - vertices.Min(vertex => vertex.Y));
    return [.. vertices.Select(vertex => scale * (vertex - centre))];
}

Vec3 Centroid(IReadOnlyCollection<Vec3> points) => points.Aggregate((sum, point) => sum + point) / points.Count;

Vec3[] Placed(Vec3[] face, Mat3 turn, Vec3 position) => [.. face.Select(point => turn * point + position)];
