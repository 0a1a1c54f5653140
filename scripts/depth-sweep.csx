// The paper's γ₁ × γ₂ table: how much the regularized ray cost depends on being told the depth range.
// hotpot run depth-sweep.csx -- [--recording FOLDER] [--beta 100] [--frames 20] The paper's range was 1550 to 1750 mm;
// its other limits are scaled to this recording's true range. Its recording is not public.
#load "lib/recording.csx"

var recording = RecordingFromArgs();
var withTruth = recording.Scenes().Where(scene => scene.Truth.Count > 0).Take(Arg("frames", 20));
var scenes = withTruth.Select(scene => (Scene: scene, Truth: TruePositions(scene))).ToList();
double[] depths =
[
    .. scenes.SelectMany(entry => entry.Truth.Values).Select(point => point.Z).Where(depth => depth > 0),
];
double[] nears = [0, 500, 1000, 1250, 1500, 1550];
double[] fars = [1750, 1800, 2000, 2500, 5000];
double[,] paper =
{
    { 24.3, 28.6, 39.6, 49.5, 52.5 },
    { 24.3, 28.6, 39.6, 49.5, 52.5 },
    { 24.3, 28.6, 39.6, 49.5, 52.5 },
    { 24.3, 28.2, 37.9, 47.6, 49.7 },
    { 15.5, 16.7, 18.9, 19.4, 19.4 },
    { 10.9, 11.5, 12.2, 12.4, 12.4 },
};

double Near(double limit) => limit / 1550 * depths.Min();

double Far(double limit) => limit / 1750 * depths.Max();

// A triangulated point is compared with the true position of its right landmark, which the sparser side always has.
string Error(params string[] settings)
{
    List<double> errors = [];
    foreach (var (scene, truth) in scenes)
    {
        var frame = Match(scene, settings);
        var leftOf = scene.Truth.ToDictionary(
            pair => (pair.RightObject, pair.RightPoint),
            pair => (pair.LeftObject, pair.LeftPoint)
        );
        foreach (var match in frame.Points)
        {
            var (_, _, rightObject, rightPoint) = frame.IdsOf(match);
            bool hasPartner = leftOf.TryGetValue((rightObject, rightPoint), out var left);
            if (hasPartner && truth.TryGetValue(left, out var position))
                errors.Add((match.Position - position).Length);
        }
    }

    return $"{errors.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average():G3}";
}

string ErrorWithin(double near, double far) =>
    Error("solver=hot", "cost=regularized-ray", $"depth={Near(near)}:{Far(far)}", $"beta={Arg("beta", 100.0)}");

var table = Table(
    "Mean distance from the true point, in the calibration's unit "
        + "(the paper's, in mm on its own recording, in brackets)",
    ["γ₁ \\ γ₂", .. fars.Select(far => $"{Far(far):G4}")]
);
foreach (var (row, near) in nears.Index())
    table.Add([
        $"{Near(near):G4}",
        .. fars.Select((far, column) => $"{ErrorWithin(near, far)} ({paper[row, column]})"),
    ]);
Print(table.Add("coherent, no range", Error("solver=coherent")));
