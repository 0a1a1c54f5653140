// Landmark transfer on a simulated rig with the cameras 10 cm apart: three people who move and turn at about 1, 2 and 3
// m. The thermal camera is half a frame late, both detectors have a pixel of noise, and the thermal one's landmarks lie
// between the dense one's. hotpot run narrow-rig.csx -- [--frames 60] [--width 160] [--points 70]
#load "lib/simulation.csx"
#load "lib/face.csx"
#load "lib/numbered-face.csx"
#load "lib/writing.csx"

const double Noise = 1;
const double LagInFrames = 0.5;
const double MismatchMillimetres = 2;
int frames = Arg("frames", 60);
int[] widths = Arg("width", 0) is > 0 and var width ? [width] : [160, 640];
int[] counts = Arg("points", 0) is > 0 and var count ? [count] : [70, 5];
var face = NumberedFace();

// The thermal camera sees 50° across.
StereoRig RigOf(ImageSize size)
{
    double focal = 1.07 * size.Width;
    var intrinsics = Mat3.FromRows(focal, 0, size.Width / 2, 0, focal, size.Height / 2, 0, 0, 1);
    var thermal = new Camera("thermal", intrinsics) { Size = size, Lens = Lens.Pinhole(-0.2, 0.08, 0, 0, 0) };
    return new(RgbThermalRig().Left, thermal, Standing(new(100, 4, 0), Turn(0.5, 2, 1)));
}

// Each person has proportions of their own.
Vec3[] PersonAt(int person, double time, Vec3[] shape)
{
    double Wave(double period) => Math.Sin(time / period + 2 * person);
    Vec3[] own =
    [
        .. shape.Select(point => new Vec3((0.95 + 0.05 * person) * point.X, point.Y, (1.1 - 0.1 * person) * point.Z)),
    ];
    var position = new Vec3(-180 + 330 * person + 60 * Wave(11), 25 * Wave(7), 1080 + 920 * person + 80 * Wave(17));
    return Placed(own, Turn(8 * Wave(9), 22 * Wave(13), 5 * Wave(5)), position);
}

Run MatchSimulated(StereoRig rig, int points)
{
    var random = new Random(1);
    Vec3 Beside(int id) =>
        OnFace(
            face[id].X + MismatchMillimetres * Gaussian(random),
            face[id].Y + MismatchMillimetres * Gaussian(random)
        );
    Vec3[] sparse = [.. (points == 5 ? [159, 386, 4, 61, 291] : SeventyPoints).Select(Beside)];
    List<string> left = ["frame,object,point,x,y,z"];
    List<string> right = ["frame,object,point,x,y"];
    for (int frame = 0; frame < frames; frame++)
    {
        for (int person = 0; person < 3; person++)
        {
            var dense = PersonAt(person, frame, face);
            var inRgb = WithDepths(
                See(rig, left: true, person, dense.Index(), Noise, random),
                dense,
                rig.Left,
                Noise,
                random
            );
            var inThermal = See(
                rig,
                left: false,
                person,
                PersonAt(person, frame + LagInFrames, sparse).Index(),
                Noise,
                random
            );

            // The detector gives faces a little too deep.
            left.AddRange(
                inRgb
                    .Points.ToArray()
                    .Select(point => $"{frame},{person},{point.Id},{point.X:F2},{point.Y:F2},{1.1 * point.Z:F2}")
            );
            right.AddRange(
                inThermal.Points.ToArray().Select(point => $"{frame},{person},{point.Id},{point.X:F2},{point.Y:F2}")
            );
        }
    }

    var folder = Directory.CreateTempSubdirectory();
    WriteCalibration(Path.Combine(folder.FullName, "calibration.yml"), rig);
    File.WriteAllLines(Path.Combine(folder.FullName, "left.csv"), left);
    File.WriteAllLines(Path.Combine(folder.FullName, "right.csv"), right);
    var run = Match(Load(folder.FullName));
    folder.Delete(recursive: true);
    return run;
}

IEnumerable<(int Person, double Miss, double Error)> Misses(Run run, PlacedFrame frame)
{
    foreach (var placed in frame.Objects.Where(placed => placed.IsFromLeft))
    {
        int person = (int)placed.Source.Number;
        foreach (var (landmark, point) in placed.Landmarks.Zip(PersonAt(person, frame.Frame + LagInFrames, face)))
            yield return (
                person,
                landmark.Target.DistanceTo(run.Rig.Right.Project(run.Rig.LeftToRight.Apply(point))),
                landmark.Error
            );
    }
}

var table = Table(
    "Error in thermal pixels, median / 90th percentile",
    "Image",
    "Points",
    "1 m",
    "2 m",
    "3 m",
    "Placed",
    "Within twice the estimate"
);
foreach (var size in widths.Select(width => new ImageSize(width, width == 160 ? 120 : width * 4 / 5)))
{
    foreach (int points in counts)
    {
        var run = MatchSimulated(RigOf(size), points);
        var misses = Transfer(run).SelectMany(frame => Misses(run, frame)).ToList();
        string Of(int person)
        {
            double[] sorted =
            [
                .. misses.Where(own => own.Person == person).Select(own => own.Miss).Order().DefaultIfEmpty(double.NaN),
            ];
            return $"{sorted[sorted.Length / 2]:F2} / {sorted[sorted.Length * 9 / 10]:F2}";
        }

        double within = misses.Average(own => own.Miss <= 2 * own.Error ? 100.0 : 0);
        table.Add(
            size,
            points,
            Of(0),
            Of(1),
            Of(2),
            $"{100.0 * misses.Count / (3 * frames * face.Length):0} %",
            $"{within:0} %"
        );
        Metric($"median miss, {size}, {points}", misses.Select(own => own.Miss).Order().ElementAt(misses.Count / 2));
        Metric($"within twice, {size}, {points}", within);
    }
}

Print(table);
