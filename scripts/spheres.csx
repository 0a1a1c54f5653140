// The paper's sphere simulation: five spheres of ten points each, two cameras one unit apart, K = I, and noise σ on
// every point.
// hotpot run spheres.csx -- [--scenes 100] [--seed 1]
// The paper gives neither its seeds nor its exact rotations. Here each camera is turned by up to 15° about each axis.
#load "lib/simulation.csx"

int scenes = Arg("scenes", 100);
int seed = Arg("seed", 1);
double[] noises = [0, 0.001, 0.005, 0.01, 0.05];
string[] regularized = ["cost=regularized-ray", "depth=2.5:3.5", "beta=10"];

// Each method with the paper's point mismatch, squared Wasserstein-2 and object mismatch for the five noises.
(string Name, string[] Settings, string[] Paper)[] methods =
[
    (
        "epipolar naive",
        ["cost=epipolar", "solver=naive"],
        ["0.0±0 44.1±11 80.6±8 88.5±6 95.9±3", "0.0±0 1.2±5 2.0±8 2.3±6 12.3±29", null]
    ),
    (
        "epipolar emd",
        ["cost=epipolar", "solver=emd"],
        ["0.0±0 35.9±10 78.4±7 87.8±5 95.7±3", "0.0±0 1.1±5 1.6±4 2.1±5 8.5±15", null]
    ),
    (
        "epipolar hot",
        ["cost=epipolar", "solver=hot"],
        ["0.0±0 29.0±9 71.9±8 83.6±6 91.2±5", "0.0±0 0.1±0 0.1±0 0.4±2 5.5±18", "0.0±0 0.0±0 0.8±6 3.2±11 19.2±24"]
    ),
    ("ray naive", ["solver=naive"], ["0.0±0 44.5±11 80.5±8 88.7±5 95.9±3", "0.0±0 1.2±5 1.4±3 2.1±5 7.8±16", null]),
    ("ray emd", ["solver=emd"], ["0.0±0 36.1±11 76.9±8 86.9±5 95.5±3", "0.0±0 0.9±4 1.1±3 1.1±2 4.0±12", null]),
    (
        "ray hot",
        ["solver=hot"],
        ["0.0±0 29.5±9 71.4±8 82.6±6 91.3±5", "0.0±0 0.1±0 0.1±0 0.2±0 0.8±0", "0.0±0 0.0±0 0.4±4 2.0±9 10.8±19"]
    ),
    (
        "regularized naive",
        [.. regularized, "solver=naive"],
        ["0.3±1 37.5±11 75.7±8 85.2±6 94.3±4", "0.0±0 0.1±0 0.2±0 0.3±0 5.8±15", null]
    ),
    (
        "regularized emd",
        [.. regularized, "solver=emd"],
        ["0.3±1 27.3±11 68.8±10 82.0±6 93.4±4", "0.0±0 0.1±0 0.1±0 0.1±0 0.6±2", null]
    ),
    (
        "regularized hot",
        [.. regularized, "solver=hot"],
        ["0.2±1 24.9±10 66.4±9 80.2±6 90.8±5", "0.0±0 0.1±0 0.1±0 0.1±0 0.6±1", "0.0±0 0.0±0 0.8±6 1.2±7 15.2±22"]
    ),
    ("coherent", ["solver=coherent"], ["", "", ""]),
];

(Scene Scene, Vec3[] Cloud) Simulate(int number, double noise)
{
    var random = new Random(seed * 100_000 + number);
    List<(Vec3 Centre, double Radius)> spheres = [];
    while (spheres.Count < 5)
    {
        var centre = new Vec3(Uniform(random, -0.5, 0.5), Uniform(random, -0.5, 0.5), Uniform(random, 2.5, 3.5));
        var radius = Uniform(random, 0.05, 0.1);
        if (spheres.All(other => (other.Centre - centre).Length > other.Radius + radius))
            spheres.Add((centre, radius));
    }

    var left = new Camera("left", Mat3.Identity) { Pose = Standing(default, RandomTurn(random, 15)) };
    var right = new Camera("right", Mat3.Identity) { Pose = Standing(new(1, 0, 0), RandomTurn(random, 15)) };
    Vec3 OnSphere(Vec3 centre, double radius) =>
        left.Pose.Apply(centre + radius * new Vec3(Gaussian(random), Gaussian(random), Gaussian(random)).Normalized());
    Vec3[][] objects =
    [
        .. spheres.Select(sphere =>
            Enumerable.Range(0, 10).Select(_ => OnSphere(sphere.Centre, sphere.Radius)).ToArray()
        ),
    ];
    return (
        SeenByBoth(StereoRig.Between(left, right), objects, noise, random),
        [.. objects.SelectMany(points => points)]
    );
}

string[] columns = ["method", .. noises.Select(noise => $"σ = {noise}")];
string[] measures = ["Point mismatch in percent", "Squared Wasserstein-2", "Object mismatch in percent"];
TextTable[] tables =
[
    .. measures.Select(measure =>
        Table($"{measure}: mean±deviation over {scenes} simulated scenes (the paper's in brackets)", columns)
    ),
];
foreach (var (name, settings, paper) in methods)
{
    var results = Array.ConvertAll(noises, noise => MeasureAll(noise, settings));
    for (int measure = 0; measure < measures.Length; measure++)
    {
        if (paper[measure] is not null)
            tables[measure].Add([name, .. results.Select((all, k) => Cell(all, measure, paper[measure], k))]);
    }
}

foreach (var table in tables)
    Print(table);

List<double[]> MeasureAll(double noise, string[] settings)
{
    var numbers = Enumerable.Range(0, scenes).AsParallel().AsOrdered();
    return numbers.Select(number => Measure(number, noise, settings)).ToList();
}

// The coherent solver may leave things unmatched, which the mismatch rate would reward. Missed counts them, and is the
// same figure for the others.
double[] Measure(int number, double noise, string[] settings)
{
    var (scene, cloud) = Simulate(number, noise);
    var frame = Match(scene, [.. settings, "threads=1"]);
    var score = Evaluate(frame, scene.Truth);
    double distance = SquaredWasserstein2(frame.Points.Select(match => match.Position), cloud);
    return [score.PointsMissed, distance, score.ObjectsMissed];
}

string Cell(List<double[]> results, int measure, string paper, int column)
{
    var values = results.Select(result => result[measure]).Where(double.IsFinite).DefaultIfEmpty(double.NaN);
    string own = MeanAndDeviation([.. values]);
    return paper == "" ? own : $"{own} ({paper.Split(' ')[column]})";
}
