// Writes the landmarks of four simulated faces that move slowly, with MediaPipe's numbers and z, for timing `hotpot
// measure`. hotpot run moving.csx -- --to FOLDER --frames N
#load "../scripts/lib/simulation.csx"
#load "../scripts/lib/face.csx"
#load "../scripts/lib/numbered-face.csx"
#load "../scripts/lib/writing.csx"

const double Noise = 0.3;
string folder = Directory.CreateDirectory(Arg("to", "moving")).FullName;
int frames = Arg("frames", 100);
var rig = RgbThermalRig();
var face = NumberedFace();
var random = new Random(1);

IEnumerable<string> Rows(bool left)
{
    yield return left ? "frame,object,point,x,y,z" : "frame,object,point,x,y";
    for (int frame = 0; frame < frames; frame++)
    {
        for (int person = 0; person < 4; person++)
        {
            double wave = Math.Sin(frame / 30.0 + 2 * person);
            var points = Placed(
                face,
                Turn(5 * wave, 15 * wave, 0),
                new(-330 + 220 * person, 60 * wave, 1400 + 60 * person)
            );
            var seen = See(
                rig,
                left,
                person,
                (left ? points : SeventyPoints.Select(id => points[id])).Index(),
                Noise,
                random
            );
            foreach (var point in (left ? WithDepths(seen, points, rig.Left, Noise, random) : seen).Points.ToArray())
                yield return $"{frame},{person},{point.Id},{point.X:F2},{point.Y:F2}" + (left ? $",{point.Z:F2}" : "");
        }
    }
}

WriteCalibration(Path.Combine(folder, "calibration.yml"), rig);
File.WriteAllLines(Path.Combine(folder, "left.csv"), Rows(left: true));
File.WriteAllLines(Path.Combine(folder, "right.csv"), Rows(left: false));
