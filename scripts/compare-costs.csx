// Every cost with every solver of the paper, and the coherent solver, on a recording with a truth.
// hotpot run compare-costs.csx -- [--recording FOLDER] [--depth MIN:MAX]
#load "lib/recording.csx"

var recording = RecordingFromArgs();
var (near, far) = TrueDepths(recording);
string depth = Arg("depth", $"{near:G4}:{far:G4}");
Run[] runs =
[
    .. Sweep(recording, "cost=epipolar|ray", "solver=naive|partial|hot"),
    .. Sweep(recording.With($"depth={depth}"), "cost=regularized-ray", "solver=naive|partial|hot"),
    Match(recording, "solver=coherent"),
];

var table = Table(
    "Errors in percent",
    "cost",
    "solver",
    "points missed",
    "points false",
    "objects missed",
    "objects false"
);
foreach (var run in runs)
{
    var score = Evaluate(run);
    table.Add(
        run.Settings["cost"],
        run.Settings["solver"],
        $"{score.PointsMissed:F1}",
        $"{score.PointsFalse:F1}",
        $"{score.ObjectsMissed:F1}",
        $"{score.ObjectsFalse:F1}"
    );
}

Print(table);
