// The paper's RGB-thermal experiments: face matching by each cost, and 5, 70 and 478 thermal points against 468.
// hotpot run rgb-thermal.csx -- [--recording FOLDER] [--depth 500:5000] [--scenes 10] The paper's recording is not
// public. The first table is of the simulated sample by default, and the second always of simulated faces.
#load "lib/recording.csx"
#load "lib/simulation.csx"
#load "lib/face.csx"

var scenes = RecordingFromArgs().Scenes().Where(scene => scene.Truth.Count > 0).ToList();
(string Name, string[] Settings, string Frames, string Rate)[] methods =
[
    ("ray", ["solver=hot"], " (19/20)", " (5)"),
    (
        "regularized-ray",
        ["solver=hot", "cost=regularized-ray", $"depth={Arg("depth", "500:5000")}", "beta=1"],
        " (20/20)",
        " (0)"
    ),
    ("epipolar", ["solver=hot", "cost=epipolar"], " (15/20)", " (24)"),
    ("coherent", ["solver=coherent"], "", ""),
];

var faces = Table(
    "Face matching (the paper's, on its own recording, in brackets)",
    "method",
    "frames fully right",
    "object mismatch (%)"
);
foreach (var (name, settings, paperFrames, paperRate) in methods)
{
    var scores = scenes.Select(scene => Evaluate(Match(scene, settings), scene.Truth)).ToList();
    faces.Add(
        name,
        $"{scores.Count(score => score.ObjectsMissed + score.ObjectsFalse == 0)}/{scores.Count}{paperFrames}",
        $"{scores.Average(score => score.ObjectMismatch):F1}{paperRate}"
    );
}

Print(faces);

// One face at the paper's distance, with the paper's depth range and β. The paper shows these as pictures only.
var rig = RgbThermalRig();
var dense = SimulatedFace(478);
int[][] conventions = [FivePoints, [.. Enumerable.Range(0, 70)], [.. Enumerable.Range(0, 478)]];
var points = Table(
    "468 RGB points against thermal ones: "
        + "percent missed / mean distance of a chosen RGB point from the right one in mm",
    "method",
    "5 points",
    "70 points",
    "478 points"
);
(string Name, string[] Settings)[] pointMethods =
[
    ("ray, partial", ["solver=partial"]),
    ("regularized-ray, partial", ["solver=partial", "cost=regularized-ray", "depth=1550:1750", "beta=100"]),
    ("coherent", ["solver=coherent"]),
];
foreach (var (name, settings) in pointMethods)
    points.Add([name, .. conventions.Select(thermal => Cell(thermal, settings))]);
Print(points);

string Cell(int[] thermal, string[] settings)
{
    List<double> missed = [];
    List<double> distances = [];
    var truth = thermal.Where(k => k < 468).Select(k => new PointIds(0, k, 0, k));
    for (int seed = 0; seed < Arg("scenes", 10); seed++)
    {
        var random = new Random(seed);
        var face = Placed(
            dense,
            RandomTurn(random, 12),
            new(Uniform(random, -100, 100), Uniform(random, -100, 100), 1650)
        );
        var left = See(rig, left: true, 0, face.Take(468).Index(), 0.3, random);
        var right = See(rig, left: false, 0, thermal.Select(k => (k, face[k])), 0.3, random);
        var frame = Match(new Scene(rig, [left], [right]), settings);
        missed.Add(Evaluate(frame, truth).PointsMissed);
        foreach (var pair in frame.Ids())
            distances.Add((face[pair.LeftPoint.Number] - face[pair.RightPoint.Number]).Length);
    }

    return $"{missed.Average():F1} / {distances.DefaultIfEmpty(double.NaN).Average():F1}";
}
