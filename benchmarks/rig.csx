// Writes a simulated recording of people in a ring of cameras, with equal point ids and a pixel of noise. A person is
// 17 joints, or one point between the feet. hotpot run rig.csx -- --to FOLDER --frames N [--cameras 5] [--people 4]
// [--points 17]
#load "../scripts/lib/simulation.csx"
#load "../scripts/lib/walkers.csx"

string folder = Directory.CreateDirectory(Arg("to", "rig")).FullName;
int frames = Arg("frames", 100);
int people = Arg("people", 4);
bool isOnePoint = Arg("points", 17) == 1;
const int DifferentScenes = 50;
double radius = isOnePoint ? 15 : 7;
var cameras = Ring(Arg("cameras", 5), radius);
var random = new Random(1);

Vec3[] PointsOf(int person, int scene)
{
    var joints = Walker(person, scene / 10.0, reach: 0.35 * radius);
    return isOnePoint ? [(joints[^1] + joints[^2]) / 2] : joints;
}

IEnumerable<string> Rows(Camera camera, int scene)
{
    foreach (var (id, person) in Shuffled(Enumerable.Range(0, people), random).Index())
    {
        foreach (var (joint, pixel) in PointsOf(person, scene).Select(point => Noisy(camera, point, 1, random)).Index())
            yield return $",{id},{joint},{pixel.X:F2},{pixel.Y:F2}";
    }
}

WriteToml(Path.Combine(folder, "calibration.toml"), cameras);
foreach (var camera in cameras)
{
    string[][] scenes =
    [
        .. Enumerable.Range(0, Math.Min(frames, DifferentScenes)).Select(scene => Rows(camera, scene).ToArray()),
    ];
    IEnumerable<string> RowsOf(int frame) => scenes[frame % scenes.Length].Select(row => frame + row);
    var rows = Enumerable.Range(0, frames).SelectMany(RowsOf);
    File.WriteAllLines(Path.Combine(folder, $"{camera.Name}.csv"), rows.Prepend("frame,object,point,x,y"));
}
