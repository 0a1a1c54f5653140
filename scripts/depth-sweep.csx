// The paper's γ₁ × γ₂ table: how much the regularized ray cost depends on being told the depth range.
// hotpot run depth-sweep.csx -- [--recording FOLDER] [--beta 100] [--frames 20] The paper's range was 1550 to 1750 mm;
// its other limits are scaled to this recording's true range. Its recording is not public.
#load "lib/recording.csx"

var recording = RecordingFromArgs();
var scenes = recording
    .Scenes()
    .Where(scene => scene.Truth.Count > 0)
    .Take(Arg("frames", 20))
    .Select(scene => (Scene: scene, Truth: TruePositions(scene)))
    .ToList();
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
    var errors = scenes.SelectMany(entry =>
    {
        var frame = Match(entry.Scene, settings);
        var leftOf = entry.Scene.Truth.ToDictionary(
            pair => (pair.RightObject, pair.RightPoint),
            pair => (pair.LeftObject, pair.LeftPoint)
        );
        return frame.Points.Select(match =>
            frame.IdsOf(match) is var ids
            && leftOf.TryGetValue((ids.RightObject, ids.RightPoint), out var left)
            && entry.Truth.TryGetValue(left, out var position)
                ? (match.Position - position).Length
                : double.NaN
        );
    });
    return $"{errors.Where(double.IsFinite).DefaultIfEmpty(double.NaN).Average():G3}";
}

var table = Table(
    "Mean distance from the true point, in the calibration's unit (the paper's, in mm on its own recording, in brackets)",
    ["γ₁ \\ γ₂", .. fars.Select(far => $"{Far(far):G4}")]
);
foreach (var (row, near) in nears.Index())
    table.Add([
        $"{Near(near):G4}",
        .. fars.Select(
            (far, column) =>
                $"{Error("solver=hot", "cost=regularized-ray", $"depth={Near(near)}:{Far(far)}", $"beta={Arg("beta", 100.0)}")} ({paper[row, column]})"
        ),
    ]);
Print(table.Add("coherent, no range", Error("solver=coherent")));
