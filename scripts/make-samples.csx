// Makes samples/: three simulated faces before an RGB and a thermal camera. The thermal detector loses one of them for
// a while. hotpot run make-samples.csx -- [--to FOLDER] [--frames 12]
#load "lib/simulation.csx"
#load "lib/face.csx"
#load "lib/numbered-face.csx"
#load "lib/thermal-image.csx"
#load "lib/writing.csx"

string folder = Arg("to", "simulated-sample");
int frames = Arg("frames", 12);
const double RgbNoise = 0.3;
const double ThermalNoise = 0.3;
const double LagInFrames = 0.2;
const int MillisecondsEachFrame = 125;
var rig = RgbThermalRig();
var face = NumberedFace();
var random = new Random(2026);

// The second person's nose cools, and the third has warm eyes.
(Mat3 Turn, Vec3 Position, Warmth Warmth) PersonAt(int person, double time) =>
    person switch
    {
        0 => (Turn(4, -14 + time, -5), new(-290 + 4 * time, -50 + 1.5 * time, 1380), new(33.2, 35.9, 34.4, 31.8)),
        1 => (
            Turn(-6 + 0.5 * time, 6, 3),
            new(10 - 2 * time, 40 - 2 * time, 1150 + 5 * time),
            new(33.6, 36.4, 34.9, 32.5 - 0.15 * time)
        ),
        _ => (Turn(8, 18 - time, 7), new(300 + 2 * time, -20 + 3 * time, 1560 - 6 * time), new(34.8, 38.1, 36.3, 33.9)),
    };

Vec3[] FaceAt(int person, double time) => Placed(face, PersonAt(person, time).Turn, PersonAt(person, time).Position);

LandmarkSet SeenInRgb(int person, int frame)
{
    var points = FaceAt(person, frame);
    return WithDepths(
        See(rig, left: true, person, points.Index(), RgbNoise, random),
        points,
        rig.Left,
        RgbNoise,
        random
    );
}

IEnumerable<string> TemperatureRows(int frame, int leftObject, Warmth warmth)
{
    yield return $"{frame},{leftObject},right-eye-corner,{warmth.EyeCorners:0.##}";
    yield return $"{frame},{leftObject},left-eye-corner,{warmth.EyeCorners:0.##}";
    yield return $"{frame},{leftObject},forehead,{warmth.Forehead:0.##}";
    yield return $"{frame},{leftObject},nose-tip,{warmth.NoseTip:0.##}";
}

List<string> rgb = [];
List<string> truth = ["frame,left_object,left_point,right_object,right_point"];
List<string> temperatures = ["frame,left_object,region,celsius"];
List<double> thermal = [];
Directory.CreateDirectory(Path.Combine(folder, "images"));
for (int frame = 0; frame < frames; frame++)
{
    // Detectors list faces in no particular order. T-FAKE writes −1 for a face that it misses.
    int[] leftOrder = Shuffled([0, 1, 2], random);
    int[] rightOrder = Shuffled([0, 1, 2], random);
    double late = frame + LagInFrames;
    rgb.Add(
        MediaPipeLine(
            leftOrder.Select(person => SeenInRgb(person, frame)),
            rig.Left.Size.Value,
            frame * MillisecondsEachFrame
        )
    );
    foreach (var (slot, person) in rightOrder.Index())
    {
        bool isMissed = person == 1 && frame >= frames * 3 / 8 && frame < frames * 5 / 8;
        int leftObject = Array.IndexOf(leftOrder, person);
        var points = See(rig, left: false, slot, FaceAt(person, late).Index(), ThermalNoise, random).Points.ToArray();
        foreach (var (k, dense) in SeventyPoints.Index())
        {
            thermal.Add(isMissed ? -1 : points[dense].X);
            thermal.Add(isMissed ? -1 : points[dense].Y);
            if (!isMissed)
                truth.Add($"{frame},{leftObject},{dense},{slot},{k}");
        }

        temperatures.AddRange(TemperatureRows(frame, leftObject, PersonAt(person, late).Warmth));
    }

    ushort[] image = ThermalImage(rig, rightOrder.Select(person => PersonAt(person, late)), random);
    WritePng(Path.Combine(folder, "images", $"{frame:000}.png"), rig.Right.Size.Value, image);
}

void WriteLines(string name, List<string> lines) =>
    File.WriteAllText(Path.Combine(folder, name), string.Join("\n", lines) + "\n");

WriteCalibration(Path.Combine(folder, "calibration.yml"), rig);
WriteNpy(Path.Combine(folder, "thermal.npy"), [frames, 3, 70, 2], thermal);
WriteLines("rgb.jsonl", rgb);
WriteLines("truth.csv", truth);
WriteLines("temperatures.csv", temperatures);
Print($"Wrote {frames} simulated frames to {folder}");
