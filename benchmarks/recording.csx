// Writes a simulated recording of faces as plain tables, for the benchmarks. Ids and order are shuffled in every frame,
// unless the point ids are to last. Each camera then has a numbering of its own.
// hotpot run recording.csx -- --to FOLDER --frames N [--faces 4] [--right-points 468] [--lasting true]
#load "../scripts/lib/simulation.csx"
#load "../scripts/lib/face.csx"
#load "../scripts/lib/writing.csx"

string folder = Arg("to", "recording");
int frames = Arg("frames", 100);
int faces = Arg("faces", 4);
int rightPoints = Arg("right-points", 468);
bool idsLast = Arg("lasting", false);
const int DifferentScenes = 24;
var rig = RgbThermalRig();
var face = SimulatedFace();

// Four faces stand side by side at about one height, so that they share epipolar lines. More stand in further rows,
// behind and above or below.
string[][] Rows(int seed)
{
    var random = new Random(seed);
    int rows = (faces + 3) / 4;
    Vec3 Place(int k) =>
        new(
            -330 + 220 * (k % 4) + Uniform(random, -25, 25),
            (k / 4 - (rows - 1) / 2.0) * 80 + Uniform(random, -60, 60),
            Uniform(random, 1250, 1900)
        );
    Vec3[][] placed = [.. Enumerable.Range(0, faces).Select(k => Placed(face, RandomTurn(random, 18), Place(k)))];
    IEnumerable<string> FaceRows(bool left, Vec3[] points, int id)
    {
        var kept = Shuffled(points, idsLast ? new Random(left ? 1 : 2) : random).Take(left ? 468 : rightPoints);
        var seen = See(rig, left, id, kept.Index(), 0.3, random);
        return seen.Points.ToArray().Select(point => $",{id},{point.Id},{point.X:F3},{point.Y:F3}");
    }

    string[] Side(bool left) => [.. Shuffled(placed, random).SelectMany((points, id) => FaceRows(left, points, id))];
    return [Side(left: true), Side(left: false)];
}

Directory.CreateDirectory(folder);
WriteCalibration(Path.Combine(folder, "calibration.yml"), rig);
string[][][] scenes = [.. Enumerable.Range(0, Math.Min(frames, DifferentScenes)).Select(Rows)];
foreach (var (side, name) in new[] { "left.csv", "right.csv" }.Index())
{
    IEnumerable<string> FrameRows(int frame) => scenes[frame % scenes.Length][side].Select(row => frame + row);
    var rows = Enumerable.Range(0, frames).SelectMany(FrameRows);
    File.WriteAllLines(Path.Combine(folder, name), rows.Prepend("frame,object,point,x,y"));
}
