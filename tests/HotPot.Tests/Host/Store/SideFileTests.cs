using HotPot.Host.Files;
using LiteDB;

namespace HotPot.Tests.Host.Store;

/// <summary>LiteDB would take NAME-log.db and NAME-tmp.db for its own, whatever they hold.</summary>
public class SideFileTests : Scratch
{
    [Theory]
    [InlineData("study-tmp.db", false)]
    [InlineData("study-log.db", false)]
    [InlineData("study-tmp.db", true)]
    [InlineData("study-log.db", true)]
    public void A_database_with_the_name_of_a_side_file_is_imported_and_kept(string name, bool targetExists)
    {
        Fixtures.Unpack("format-1.db", At(name));
        if (targetExists)
            Fixtures.Unpack("format-1.db", At("study.db"));
        byte[] before = File.ReadAllBytes(At(name));

        HotPot("runs", "import", name, "--db", "study.db").Succeeded();
        Assert.Equal(targetExists ? 2 : 1, RunsIn("study.db").All().Count);
        Assert.Equal(before, File.ReadAllBytes(At(name)));
    }

    [Theory]
    [InlineData(0, 0)]
    [InlineData(30, (byte)'a')]
    [InlineData(20_000, (byte)'a')]
    [InlineData(16_384, 0)]
    public void Any_other_file_with_the_name_of_the_log_is_kept(int length, byte filling)
    {
        Fixtures.Unpack("format-1.db", At("study.db"));
        byte[] content = [.. Enumerable.Repeat(filling, length)];
        Write("study-log.db", content);
        AssertLabellingSpares("study-log.db");
    }

    [Fact]
    public void The_log_of_a_crash_in_format_1_is_read_in_place_or_folded_in()
    {
        LeaveLog("study");
        new FileInfo(At("study.db")).IsReadOnly = true;
        Assert.Equal("from the log", RunsIn("study.db").Find("last").Name);
        Assert.True(File.Exists(At("study-log.db")));

        new FileInfo(At("study.db")).IsReadOnly = false;
        Assert.Contains("from the log", HotPot("runs", "list", "--db", "study.db").Succeeded().Output);
        Assert.False(File.Exists(At("study-log.db")));
        Assert.Equal("from the log", RunsIn("study.db").Find("last").Name);
    }

    [Fact]
    public void The_log_of_a_database_that_was_moved_away_is_neither_replayed_nor_deleted()
    {
        LeaveLog("study");
        File.Move(At("study.db"), At("moved.db"));
        HotPot(["match", .. Places.Sample, "--solver", "hot", "--db", "study.db"]).Succeeded();
        Assert.Equal("", RunsIn("study.db").All().Single().Name);
        AssertLabellingSpares("study-log.db");
    }

    [Fact]
    public void A_file_with_the_name_of_a_runs_lock_is_kept()
    {
        Fixtures.Unpack("format-1.db", At("study.db"));
        string path = Write($"study.db.{RunsIn("study.db").Find("last").Id}.lock", "mine");
        HotPot("runs", "delete", "last", "--db", "study.db").Exited(2, path, "Rename it");
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Fact]
    public void A_copy_with_the_name_of_the_log_is_kept_although_its_pages_have_checksums()
    {
        HotPot(["match", .. Places.Sample, "--solver", "hot", "--db", "study.db"]).Succeeded();
        File.Copy(At("study.db"), At("study-log.db"));
        AssertLabellingSpares("study-log.db");
    }

    [Fact]
    public void Resuming_removes_what_a_killed_process_left_and_nothing_else()
    {
        string id = Match(InFolder(new Simulation().WriteTo(Folder, 1))).Id;
        string[] leftovers = [Write($"hotpot.db.{id}.lock", ""), Write(".m.csv.hotpot-0123abcd.tmp", "half")];
        string[] others = [Write("hotpot.db.aaaaaa.lock", ""), Write(".m.csv.hotpot-mine.tmp", "mine")];
        using var living = new Draft(At("m.csv"));
        Write(leftovers[1], "half");

        HotPot("resume", "last", "--out", "m.csv").Succeeded();
        Assert.DoesNotContain(leftovers, File.Exists);
        Assert.All([.. others, living.FullName], path => Assert.True(File.Exists(path), path));
    }

    [Fact]
    public void A_command_says_that_it_waits_for_a_locked_database_and_then_goes_on()
    {
        string id = Match(InFolder(new Simulation().WriteTo(Folder, 1))).Id;
        var held = File.OpenHandle(At("hotpot.db"), FileMode.Open, FileAccess.ReadWrite, FileShare.None);
        var process = Start(Places.Command, "runs", "list");
        using (held)
            Assert.Contains("Waiting for hotpot.db", process.StandardError.ReadLine());
        Assert.Contains(id, Outcome.Of(process).Succeeded().Output);
    }

    private void AssertLabellingSpares(string name)
    {
        byte[] before = File.ReadAllBytes(At(name));
        var store = RunsIn("study.db");
        store.Label(store.Find("last").Id, new("new", ""));
        Assert.Equal("new", store.Find("last").Name);
        Assert.Equal(before, File.ReadAllBytes(At(name)));
    }

    // A commit that LiteDB has logged and not yet moved into the file, as a kill leaves it.
    private void LeaveLog(string name)
    {
        Fixtures.Unpack("format-1.db", At("live.db"));
        using var database = new LiteDatabase(At("live.db"));
        var labels = database.GetCollection("labels");
        var label = labels.FindAll().Single();
        label["name"] = "from the log";
        labels.Update(label);
        foreach (string ending in (string[])[".db", "-log.db"])
        {
            using var source = new FileStream(At("live" + ending), FileMode.Open, FileAccess.Read, FileShare.ReadWrite);
            using var copy = File.Create(At(name + ending));
            source.CopyTo(copy);
        }
    }
}
