// Makes samples/four-cameras: three simulated people who walk among four cameras. Two cameras name the joints, two
// number them in ways of their own, and each loses someone for a while. hotpot run make-rig-sample.csx -- [--to FOLDER]
// [--frames 40]
#load "lib/simulation.csx"
#load "lib/walkers.csx"

string folder = Directory.CreateDirectory(Arg("to", "simulated-rig")).FullName;
int frames = Arg("frames", 40);
const double Noise = 0.7;
const double FramesEachSecond = 20;
var cameras = Ring(4, radius: 6);
var random = new Random(4);
List<string> truth = ["frame,camera,object,point,group,landmark"];
foreach (var (k, camera) in cameras.Index())
{
    string[] ids = k < 2 ? JointNames : Shuffled(JointNames.Select((_, joint) => $"{joint}"), random);
    List<string> rows = ["frame,time_s,object,point,x,y"];
    for (int frame = 0; frame < frames; frame++)
    {
        var seen = Shuffled([0, 1, 2], random).Where(person => person != k % 3 || frame / 10 != k);
        foreach (var (slot, person) in seen.Index())
        {
            foreach (var (joint, point) in Walker(person, frame / FramesEachSecond, reach: 1.6).Index())
            {
                var pixel = Noisy(camera, point, Noise, random);
                rows.Add($"{frame},{frame / FramesEachSecond},{slot},{ids[joint]},{pixel.X:F1},{pixel.Y:F1}");
                truth.Add($"{frame},{camera.Name},{slot},{ids[joint]},{person},{joint}");
            }
        }
    }

    File.WriteAllText(Path.Combine(folder, $"{camera.Name}.csv"), string.Join("\n", rows) + "\n");
}

WriteToml(Path.Combine(folder, "calibration.toml"), cameras);
File.WriteAllText(Path.Combine(folder, "truth.csv"), string.Join("\n", truth) + "\n");
Print($"Wrote {frames} simulated frames to {folder}");
