using HotPot.Host.Files;

namespace HotPot.Tests.Host.Store;

/// <summary>
/// Three runs are written to a disk that records every call, and the power is then cut between two of them.
/// </summary>
public class PowerCutTests : Scratch
{
    private const int Frames = 6;
    private const int FramesEachCommit = 2;
    private const int Cuts = 1000;

    private static readonly Simulation Scene = new()
    {
        LeftPoints = 20,
        RightPoints = 15,
        Noise = 0.5,
    };

    [Fact]
    public void No_power_cut_loses_a_finished_run_and_the_one_in_progress_resumes() => Assert.Null(FirstFault(new()));

    [Theory]
    [InlineData("journal")]
    [InlineData("pages")]
    [InlineData("folder")]
    public void Every_sync_is_needed(string ignored)
    {
        static string SyncAfter(RecordingDisk.Call? call) =>
            call switch
            {
                RecordingDisk.FolderSynced => "folder",
                RecordingDisk.Written { IsJournal: true } => "journal",
                _ => "pages",
            };
        Assert.NotNull(FirstFault(new(call => SyncAfter(call) == ignored)));
    }

    private static string Contents(StoredRun run) =>
        string.Join(
            '\n',
            run.Frames().Select(frame => $"{frame.Frame} {string.Concat(frame.Points)} {string.Concat(frame.Objects)}")
        );

    // What went wrong at the first cut at which something did.
    private string? FirstFault(RecordingDisk disk)
    {
        var original = Match(InFolder(Scene.WriteTo(Folder, Frames)).Changed(["solver=hot"]));
        string expected = Contents(original);
        var recorded = new Workspace(At("recorded.db"), [], Assert.Fail);
        recorded.Database.Place.Disk = disk;
        List<(string Id, int Calls)> finished = [];
        for (int k = 0; k < 3; k++)
            finished.Add((WriteAgain(original, recorded.Runs), disk.Calls.Count));

        var random = new Random(22);
        var after = new Workspace(At("cut.db"), [], Warnings.Add);
        after.Database.Place.Disk = new UnsyncedDisk();
        for (int cut = 0; cut < Cuts; cut++)
        {
            int calls = 1 + cut % disk.Calls.Count;
            File.Delete(At("cut.db"));
            if (disk.AfterPowerCut(calls, random) is { } bytes)
                Write("cut.db", bytes);
            string[] owed = [.. finished.Where(run => run.Calls <= calls).Select(run => run.Id)];
            if (FaultIn(after, owed, expected) is { } fault)
                return $"After call {calls}: {fault}";
        }

        ExportTo(At("original.csv"), original);
        ExportTo(At("last.csv"), recorded.Runs.Find("last"));
        Assert.Equal(File.ReadAllText(At("original.csv")), File.ReadAllText(At("last.csv")));
        return null;
    }

    private string? FaultIn(Workspace workspace, string[] owed, string expected)
    {
        try
        {
            var runs = workspace.Runs.All();
            if (owed.Except(runs.Where(run => run.Status == Status.Finished).Select(run => run.Id)).Any())
                return "a finished run is gone";
            var whole = runs.Select(run =>
                run.Status == Status.Finished ? run : new Runner(workspace, default).Resume(run)
            );
            if (whole.Any(run => Contents(run) != expected))
                return "a run differs";
            workspace.Database.Write(data =>
                data.Put(Collections.Sessions, SessionDocuments.From(new("", "", []) { Id = "aaaaaa" }))
            );
            return workspace.Database.Survey().Damaged > 0
                ? "a page is damaged"
                : Warnings.Find(warning => warning.Contains("damaged"));
        }
        catch (InputException error)
        {
            return error.Message;
        }
    }

    // The pipeline commits by the clock, which would give so short a run a single commit.
    private static string WriteAgain(StoredRun original, RunStore runs)
    {
        var record = original.Record with { Id = "", StartedUtc = DateTime.UtcNow, Status = Status.Running, Done = 0 };
        using var writer = runs.Create(record, labels: null);
        foreach (var batch in original.PackedFrames().Chunk(FramesEachCommit))
        {
            Array.ForEach(batch, writer.Append);
            writer.BeginCommit(record.Counts);
        }

        writer.WaitForCommit();
        writer.Close(Status.Finished, "", record.Medians, original.TrackLayer);
        return writer.Record.Id;
    }

    // No power is cut a second time, so this saves the test its waiting.
    private sealed class UnsyncedDisk : Disk
    {
        public override void Sync(Microsoft.Win32.SafeHandles.SafeFileHandle file) { }

        public override void SyncFolderOf(string path) { }
    }
}
