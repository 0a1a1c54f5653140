// Halves and doubles each constant of the default solver, and lists what that does to recordings with a known truth.
// hotpot run benchmarks/sensitivity.csx --db scratch.db -- --from FOLDER [--constants TEXT] [--recordings A,B]
//   or, to try values of your own together: ... --try Search.Damping=1,Groups.Gate=10
// FOLDER has the recordings in cases/, rigs/ and transfer/.
using System.Reflection;
using System.Runtime.Loader;

const BindingFlags Statics = BindingFlags.Public | BindingFlags.Static;

// In percentage points or pixels. A smaller change is not listed.
double least = Arg("least", 0.3);
string from = Arg("from", Path.Combine(ScriptFolder, "..", "..", "shared"));
string[] wanted = Arg("recordings", "").Split(',');

// This also loads the solver's plugin, whose records of constants are then changed in place.
Match(Sample.Scenes().First());
var constants = Constants().ToList();
var recordings = Recordings().Where(own => wanted.Any(own.Name.Contains)).ToList();
var usual = new Dictionary<string, Dictionary<string, double>>();

if (Arg("try", "") is not "" and var tries)
{
    foreach (string values in tries.Split(';'))
        Print($"{values}: {Effect([.. values.Split(',').Select(Parse)], stopsEarly: false)}");
    return;
}

var table = Table("The change of each figure; above 0 is worse", "constant", "value", "halved", "doubled");
foreach (var constant in constants.Where(own => own.Name.Contains(Arg("constants", ""))))
{
    double value = constant.Value;
    string halved = Effect([(constant, value / 2)], stopsEarly: true);
    string doubled = Effect([(constant, value * 2)], stopsEarly: true);
    Console.Error.WriteLine($"{constant.Name} = {value} | {halved} | {doubled}");
    table.Add(constant.Name, value, halved, doubled);
}

Print(table);

(Constant, double) Parse(string text) =>
    (constants.Single(own => own.Name == text.Split('=')[0]), double.Parse(text.Split('=')[1]));

// A constant matters once one recording gets worse, so a sweep need not try the others.
string Effect((Constant Constant, double Value)[] changes, bool stopsEarly)
{
    List<string> effects = [];
    foreach (
        var recording in recordings.Where(own => changes.Any(change => own.Stages.Contains(change.Constant.Stage)))
    )
    {
        if (!usual.ContainsKey(recording.Name))
            usual[recording.Name] = recording.Score();
        var scores = With(changes, recording.Score);
        if (scores is null)
            return "out of range";
        var differences = scores.Select(own => (own.Key, Change: own.Value - usual[recording.Name][own.Key]));
        var listed = differences.Where(own => !(Math.Abs(own.Change) <= least)).ToList();
        effects.AddRange(listed.Select(own => $"{recording.Name} {own.Key} {own.Change:+0.0;-0.0}"));
        if (stopsEarly && listed.Exists(own => !(own.Change < 0)))
            break;
    }

    return effects.Count == 0 ? "none" : string.Join(", ", effects);
}

// Null where the solver cannot work with the values, as with a share above 1.
Dictionary<string, double> With((Constant Constant, double Value)[] changes, Func<Dictionary<string, double>> score)
{
    double[] before = [.. changes.Select(change => change.Constant.Value)];
    try
    {
        foreach (var (constant, value) in changes)
            constant.Value = value;
        return score();
    }
    catch (Exception error) when (error is not OperationCanceledException)
    {
        return null;
    }
    finally
    {
        foreach (var (change, value) in changes.Zip(before))
            change.Constant.Value = value;
    }
}

IEnumerable<Constant> Constants()
{
    var assemblies = AssemblyLoadContext.All.SelectMany(context => context.Assemblies).ToList();
    Type Named(string name) => assemblies.Select(assembly => assembly.GetType(name)).First(type => type is not null);
    var holders = Named("HotPot.Solvers.Coherent.Tuning").GetProperties(Statics).Select(own => (own.Name, own));
    var surface = ("Surface", Named("HotPot.Geometry.Surfaces.SurfaceTuning").GetProperty("Default", Statics));
    var rig = ("Rig", Named("HotPot.Geometry.RigTuning").GetProperty("Default", Statics));
    foreach (var (stage, holder) in holders.Append(surface).Append(rig))
    {
        foreach (var property in holder.PropertyType.GetProperties(BindingFlags.Public | BindingFlags.Instance))
            yield return new(stage, holder.GetValue(null), property);
    }
}

// The quick ones first. Each is tried for the stages that decide its result.
IEnumerable<Scored> Recordings()
{
    string[] Folders(string kind) => [.. Directory.GetDirectories(Path.Combine(from, kind)).OrderBy(Bytes)];
    foreach (string folder in Folders("cases"))
        yield return new($"cases/{Path.GetFileName(folder)}", ["Common", "Search", "Objects"], () =>
            ScorePairs([Load(folder)])
        );

    foreach (string folder in Folders("rigs").Where(own => !Directory.Exists(own + "-renumbered")))
    {
        string[] cameras = CamerasIn(folder);
        var rig = LoadViews($"{folder}/calibration.toml", $"{folder}/{{camera}}.csv").With($"truth={folder}/truth.csv");
        string[] stages = folder.EndsWith("-renumbered") ? ["Common", "Objects", "Tables"] : ["Common", "Objects"];
        yield return new($"pairs/{Path.GetFileName(folder)}", stages, () => ScorePairs(PairsOf(folder, cameras)));
        if (cameras.Length > 2)
            yield return new($"rig/{Path.GetFileName(folder)}", ["Groups", "Rig"], () => Errors([Match(rig)]));
    }

    foreach (var alike in Folders("transfer").GroupBy(folder => folder.Split('-')[^1]))
        yield return new($"transfer/{alike.Key}", ["Surface"], () => ScoreTransfer(alike));
}

long Bytes(string folder) => new DirectoryInfo(folder).EnumerateFiles().Sum(file => file.Length);

string[] CamerasIn(string folder)
{
    var tables = Directory.GetFiles(folder, "*.csv").Select(Path.GetFileNameWithoutExtension);
    return [.. tables.Except(["truth", "world"]).Order(StringComparer.Ordinal)];
}

// The first two pairs of cameras, and the last.
IEnumerable<Recording> PairsOf(string folder, string[] cameras)
{
    var all = cameras.SelectMany((left, k) => cameras.Skip(k + 1).Select(right => (left, right))).ToList();
    foreach (var (left, right) in all.Take(2).Union([all[^1]]))
    {
        var pair = Load($"{folder}/calibration.toml", $"{folder}/{left}.csv", $"{folder}/{right}.csv");
        yield return pair.With($"cameras={left},{right}", $"truth={folder}/truth.csv");
    }
}

Dictionary<string, double> Errors(List<Run> runs)
{
    double Lacking(string part, string whole) =>
        100 - 100 * runs.Sum(run => run.Figures[part]) / Math.Max(1, runs.Sum(run => run.Figures[whole]));
    return new()
    {
        ["missed"] = Lacking("correct_points", "true_points"),
        ["false"] = Lacking("correct_points", "point_matches"),
        ["objects missed"] = Lacking("correct_objects", "true_objects"),
        ["objects false"] = Lacking("correct_objects", "object_matches"),
    };
}

Dictionary<string, double> ScorePairs(IEnumerable<Recording> pairs)
{
    List<Run> runs = [];
    List<bool> sure = [];
    foreach (var recording in pairs)
    {
        runs.Add(Match(recording));
        foreach (var (frame, scene) in runs[^1].Frames().Zip(recording.Scenes()))
        {
            var confident = frame.Points.Where(match => match.Confidence >= 0.9);
            sure.AddRange(confident.Select(match => scene.Truth.Contains(frame.IdsOf(match))));
        }
    }

    var scores = Errors(runs);
    scores["sure but false"] = 100.0 * sure.Count(isRight => !isRight) / Math.Max(1, sure.Count);
    scores["true but unsure"] =
        100 - 100 * sure.Count(isRight => isRight) / runs.Sum(run => run.Figures["true_points"]);
    return scores;
}

Dictionary<string, double> ScoreTransfer(IEnumerable<string> folders)
{
    List<double> errors = [];
    foreach (string folder in folders)
    {
        string[][] rows = [.. File.ReadLines($"{folder}/places.csv").Select(line => line.Split(','))];
        double Cell(string[] row, string column) => double.Parse(row[Array.IndexOf(rows[0], column)]);
        var places = rows[1..]
            .ToDictionary(
                row => (Cell(row, "frame"), Cell(row, "point")),
                row => new Pixel(Cell(row, "x"), Cell(row, "y"))
            );
        foreach (
            var frame in Transfer(Match(Load($"{folder}/calibration.yml", $"{folder}/left.csv", $"{folder}/right.csv")))
        )
        {
            foreach (var landmark in frame.Objects.Where(own => own.IsFromLeft).SelectMany(own => own.Landmarks))
            {
                if (places.TryGetValue((frame.Frame, landmark.Source.Id.Number), out var place))
                    errors.Add(place.DistanceTo(landmark.Target));
            }
        }
    }

    errors.Sort();
    return new() { ["median"] = errors[errors.Count / 2], ["ninetieth"] = errors[errors.Count * 9 / 10] };
}

record Scored(string Name, string[] Stages, Func<Dictionary<string, double>> Score);

record Constant(string Stage, object Record, PropertyInfo Property)
{
    public string Name => $"{Stage}.{Property.Name}";

    public double Value
    {
        get => Convert.ToDouble(Property.GetValue(Record));
        set => Property.SetValue(Record, Convert.ChangeType(value, Property.PropertyType));
    }
}
