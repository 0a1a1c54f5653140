// Writes one simulated frame of domes on a grid, for timing the limits. Ids and order are shuffled.
// hotpot run domes.csx -- --to FOLDER [--objects 1] [--points 5000]
#load "../scripts/lib/simulation.csx"
#load "../scripts/lib/writing.csx"

const double NoisePixels = 0.05;
string folder = Arg("to", "domes");
int objects = Arg("objects", 1);
int points = Arg("points", 5000);
var rig = RgbThermalRig();
var random = new Random(1);
int perRow = (int)Math.Ceiling(Math.Sqrt(objects));
double radius = 300.0 / perRow;

Vec3[] Dome(int index)
{
    double middle = (perRow - 1) / 2.0;
    double x = 2.4 * radius * (index % perRow - middle);
    double y = 2.4 * radius * (index / perRow - middle);
    var place = new Vec3(x, y, Uniform(random, 1450, 1550));
    return [.. Enumerable.Range(0, points).Select(_ => place + radius * PointOnUnitDome())];
}

Vec3 PointOnUnitDome()
{
    double distance = Math.Sqrt(random.NextDouble());
    double angle = Uniform(random, 0, 2 * Math.PI);
    return new(distance * Math.Cos(angle), distance * Math.Sin(angle), 0.6 * distance * distance);
}

IEnumerable<string> Rows(Vec3[][] domes, bool left)
{
    yield return "frame,object,point,x,y";
    foreach (var (id, dome) in Shuffled(domes, random).Index())
    {
        var seen = See(rig, left, id, Shuffled(dome, random).Index(), NoisePixels, random);
        foreach (var point in seen.Points.ToArray())
            yield return $"0,{id},{point.Id},{point.X:F3},{point.Y:F3}";
    }
}

Vec3[][] domes = [.. Enumerable.Range(0, objects).Select(Dome)];
Directory.CreateDirectory(folder);
WriteCalibration(Path.Combine(folder, "calibration.yml"), rig);
File.WriteAllLines(Path.Combine(folder, "left.csv"), Rows(domes, left: true));
File.WriteAllLines(Path.Combine(folder, "right.csv"), Rows(domes, left: false));
