// The accuracy table of the docs: each recording with a truth in a folder, by the paper's method and by the default.
// hotpot run accuracy.csx -- --from FOLDER
#load "lib/recording.csx"

string from = Arg("from", Path.Combine(ScriptFolder, ".."));
var table = Table(
    "Missed / false, in percent",
    "recording",
    "points: hot",
    "hot, true depths",
    "coherent",
    "objects: hot",
    "coherent",
    "sure points: right",
    "of all right"
);

bool HasTruth(string folder) => Directory.EnumerateFiles(folder, "truth*").Any();

foreach (string folder in Directory.GetDirectories(from).Where(HasTruth).Order())
{
    var recording = Load(folder);
    var (near, far) = TrueDepths(recording);
    var run = Match(recording, $"name={Path.GetFileName(folder)}");
    Score paper = Evaluate(Match(recording, "solver=hot"));
    Score ours = Evaluate(run);
    var told = Evaluate(Match(recording, "solver=hot", "cost=regularized-ray", $"depth={near}:{far}"));

    // "Sure" is a confidence of 0.9 or more.
    List<(bool Sure, bool Right)> matches = [];
    foreach (var (frame, scene) in run.Frames().Zip(recording.Scenes()))
    {
        foreach (var match in frame.Points)
            matches.Add((match.Confidence >= 0.9, scene.Truth.Contains(frame.IdsOf(match))));
    }

    double sureAndRight = 100.0 * matches.Count(match => match.Sure && match.Right);
    table.Add(
        Path.GetFileName(folder),
        Points(paper),
        Points(told),
        Points(ours),
        Objects(paper),
        Objects(ours),
        $"{sureAndRight / matches.Count(match => match.Sure):F1}",
        $"{sureAndRight / matches.Count(match => match.Right):F1}"
    );
}

Print(table);

string Points(Score score) => $"{score.PointsMissed:F1} / {score.PointsFalse:F1}";

string Objects(Score score) => $"{score.ObjectsMissed:F1} / {score.ObjectsFalse:F1}";
