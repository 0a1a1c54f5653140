// Matches every recording in a folder of folders, and writes one CSV for each.
// hotpot run batch.csx -- --from recordings --to results
// Each folder holds calibration*, left* (or rgb*) and right* (or thermal*). One that is faulty does not stop the rest.
string from = Arg("from", Path.Combine(ScriptFolder, ".."));
string to = Arg("to", "results");

bool IsRecording(string folder) => Directory.EnumerateFiles(folder, "calibration*").Any();

var folders = Directory.GetDirectories(from).Where(IsRecording).Order();
Directory.CreateDirectory(to);

var table = Table(
    $"Recordings in {Path.GetFullPath(from)}",
    "recording",
    "run",
    "frames",
    "objects",
    "reprojection error (px)"
);
int faulty = 0;
foreach (string folder in folders)
{
    string name = Path.GetFileName(folder);
    try
    {
        var run = Match(Load(folder), $"name={name}");
        Export(run, Path.Combine(to, name + ".csv"));
        table.Add(
            name,
            run.Id,
            run.FrameCount,
            run.Figures["object_matches"],
            run.Figures["median_reprojection_error_px"]
        );
    }
    catch (InputException error)
    {
        Console.Error.WriteLine(error.Message);
        table.Add(name, "faulty");
        faulty++;
    }
}

Print(table);
return faulty == 0 ? 0 : 2;
