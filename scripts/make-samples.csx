// Makes samples/: three simulated faces before an RGB and a thermal camera. The thermal camera loses one of them for a
// while.
// hotpot run make-samples.csx -- [--to FOLDER] [--frames 12]
#load "lib/simulation.csx"
#load "lib/face.csx"
#load "lib/writing.csx"

string folder = Arg("to", "simulated-sample");
int frames = Arg("frames", 12);
const double RgbNoise = 0.3;
const double ThermalNoise = 0.3;
const double LagInFrames = 0.2;
var rig = RgbThermalRig();
var face = SimulatedFace();
var random = new Random(2026);

Vec3[] FaceAt(int person, double time) =>
    person switch
    {
        0 => Placed(face, Turn(4, -14 + time, -5), new(-290 + 4 * time, -50 + 1.5 * time, 1380)),
        1 => Placed(face, Turn(-6 + 0.5 * time, 6, 3), new(10 - 2 * time, 40 - 2 * time, 1150 + 5 * time)),
        _ => Placed(face, Turn(8, 18 - time, 7), new(300 + 2 * time, -20 + 3 * time, 1560 - 6 * time)),
    };

List<string> rgb = [];
List<string> truth = ["frame,left_object,left_point,right_object,right_point"];
List<double> thermal = [];
for (int frame = 0; frame < frames; frame++)
{
    // Detectors list faces in no particular order. T-FAKE writes −1 for a face that it misses.
    int[] leftOrder = Shuffled([0, 1, 2], random);
    int[] rightOrder = Shuffled([0, 1, 2], random);
    rgb.Add(
        MediaPipeLine(
            leftOrder.Select(person => See(rig, left: true, person, FaceAt(person, frame).Index(), RgbNoise, random)),
            rig.Left.Size.Value
        )
    );
    foreach (var (slot, person) in rightOrder.Index())
    {
        bool hidden = person == 1 && frame >= frames * 3 / 8 && frame < frames * 5 / 8;
        var sparse = FaceAt(person, frame + LagInFrames).Take(70);
        var points = See(rig, left: false, slot, sparse.Index(), ThermalNoise, random).Points.ToArray();
        for (int k = 0; k < 70; k++)
        {
            // The two conventions number their landmarks differently.
            int dense = k * 11 % 70;
            thermal.Add(hidden ? -1 : points[dense].X);
            thermal.Add(hidden ? -1 : points[dense].Y);
            if (!hidden)
                truth.Add($"{frame},{Array.IndexOf(leftOrder, person)},{dense},{slot},{k}");
        }
    }
}

Directory.CreateDirectory(folder);
WriteCalibration(Path.Combine(folder, "calibration.yml"), rig);
File.WriteAllText(Path.Combine(folder, "rgb.jsonl"), string.Join("\n", rgb) + "\n");
WriteNpy(Path.Combine(folder, "thermal.npy"), [frames, 3, 70, 2], thermal);
File.WriteAllText(Path.Combine(folder, "truth.csv"), string.Join("\n", truth) + "\n");
Print($"Wrote {frames} simulated frames to {folder}");
