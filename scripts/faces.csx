// The paper's synthetic faces: four overlapping faces without noise, in full and as 65 chunk centroids each.
// hotpot run faces.csx -- [--mesh canonical_face_model.obj] [--points 468] The paper publishes neither its poses nor
// its chunks, so the figures here are of another scene of the same kind, and not fitted to its numbers.
#load "lib/simulation.csx"
#load "lib/face.csx"

string mesh = Arg("mesh", Args is [var only] ? only : "");
Vec3[] full = mesh == "" ? SimulatedFace(Arg("points", 468)) : FaceFromMesh(mesh);
Vec3[] sub = Chunks(full, 65).Select(chunk => Centroid(chunk)).ToArray();
Print(
    $"Four copies of {(mesh == "" ? "a simulated face" : mesh)}. "
        + "The paper does not publish its poses; its figures, in brackets, are of another scene.\n"
);

// Halves the points along their longer side until there are as many chunks as wanted.
IEnumerable<Vec3[]> Chunks(Vec3[] points, int count)
{
    if (count == 1)
        return [points];
    bool wide = points.Max(p => p.X) - points.Min(p => p.X) > points.Max(p => p.Y) - points.Min(p => p.Y);
    Vec3[] sorted = [.. points.OrderBy(p => wide ? p.X : p.Y)];
    int cut = points.Length * (count / 2) / count;
    return Chunks(sorted[..cut], count / 2).Concat(Chunks(sorted[cut..], count - count / 2));
}

// Faces 1 and 3 stand on the same epipolar lines, as in the paper. Pixels are rounded to a thousandth, as a saved file
// would have them.
var rig = RgbThermalRig();
var random = new Random(1);
(Mat3 Turn, Vec3 Place)[] poses =
[
    (Turn(0, -10, 0), new(-170, -40, 1400)),
    (Turn(5, 10, -8), new(-60, 90, 1700)),
    (Turn(0, -10, 0), new(130, -22, 1400)),
    (Turn(-8, 20, 6), new(230, 110, 1650)),
];

Vec3[][] Four(Vec3[] face) => [.. poses.Select(pose => Placed(face, pose.Turn, pose.Place))];

const double Rounding = 0.0003;

Scene Both(Vec3[] face) => SeenByBoth(rig, Four(face), Rounding, random);

Scene fullScene = Both(full);
Scene subScene = Both(sub);

var times = Table(
    "Milliseconds to match the full scene, best of three (the paper gives orders of growth only)",
    "cost",
    "naive",
    "emd",
    "hot",
    "coherent"
);
var mismatches = Table(
    "Point mismatch in percent",
    "cost",
    "full: naive",
    "emd",
    "hot",
    "coherent",
    "sub: naive",
    "emd",
    "hot",
    "coherent"
);
foreach (var (cost, paper) in new[] { ("epipolar", "35 36 22 - 25 25 0 -"), ("ray", "43 15 14 - 37 0 0 -") })
{
    string[] solvers = ["naive", "emd", "hot", "coherent"];
    var missed =
        from scene in new[] { fullScene, subScene }
        from solver in solvers
        select Evaluate(Match(scene, $"cost={cost}", $"solver={solver}"), scene.Truth).PointsMissed;
    mismatches.Add([
        cost,
        .. missed.Zip(paper.Split(' '), (own, theirs) => $"{own:F1}{(theirs == "-" ? "" : $" ({theirs})")}"),
    ]);
    double Time(string solver) => Milliseconds(() => Match(fullScene, $"cost={cost}", $"solver={solver}"));
    times.Add([cost, .. solvers.Select(solver => $"{Enumerable.Range(0, 3).Min(_ => Time(solver)):F1}")]);
}

double Milliseconds(Action work)
{
    var clock = System.Diagnostics.Stopwatch.StartNew();
    work();
    return clock.Elapsed.TotalMilliseconds;
}

// Full against sub there are no true point pairs, so the cloud is compared with the chunk centroids. A false pair with
// nearly parallel rays lies kilometres away and would be all of W₂², so such strays are counted apart.
const double Stray = 1000;
var partial = Table(
    "Full against sub. The paper's W₂² (epipolar 1.39 and 1.45, ray 0.75 and 0.13) has no stated unit: "
        + "compare only the order",
    "method",
    "full → sub: W₂² (cm²)",
    "points over 1 m off",
    "sub → full: W₂² (cm²)",
    "points over 1 m off",
    "points on a wrong face (%)"
);
var objects = Table("Full against sub: object mismatch in percent", "method", "full → sub", "sub → full");
Scene[] mixed =
[
    new(rig, fullScene.Left.Objects, subScene.Right.Objects),
    new(rig, subScene.Left.Objects, fullScene.Right.Objects),
];
(string Name, string Cost, string Solver, string Paper)[] methods =
[
    ("epipolar", "epipolar", "partial", " (27.3)"),
    ("ray", "ray", "partial", " (12.3)"),
    ("coherent", "ray", "coherent", ""),
];
foreach (var (name, cost, solver, paper) in methods)
{
    FrameResult[] frames = [.. mixed.Select(scene => Match(scene, $"cost={cost}", $"solver={solver}"))];
    Vec3[] centroids = [.. Four(sub).SelectMany(face => face)];
    string[] Distances(FrameResult frame)
    {
        var positions = frame.Points.Select(match => match.Position);
        var near = positions.Where(point => centroids.Any(own => (own - point).Length < Stray)).ToList();
        return [$"{SquaredWasserstein2(near, centroids) / 100:0.00}", $"{frame.Points.Count - near.Count}"];
    }

    double astray = 100 * frames[0].Ids().Average(pair => pair.LeftObject == pair.RightObject ? 0.0 : 1);
    partial.Add([name, .. frames.SelectMany(Distances), $"{astray:F1}{paper}"]);

    var hierarchical = mixed.Select(scene =>
        Evaluate(Match(scene, $"cost={cost}", solver == "partial" ? "solver=hot" : "solver=coherent"), subScene.Truth)
    );
    objects.Add([
        solver == "partial" ? name + " hot" : name,
        .. hierarchical.Select(score => $"{score.ObjectsMissed:0}{(solver == "partial" ? " (0)" : "")}"),
    ]);
}

foreach (var table in new[] { mismatches, partial, objects, times })
    Print(table);
