using System.Diagnostics;
using HotPot.Host.Store;

namespace HotPot.Tests;

/// <summary>The real command is killed, starved of space and run side by side.</summary>
public class DurabilityTests : Scratch
{
    private static readonly Simulation Scene =
        new() { LeftPoints = 60, RightPoints = 35, Noise = 0.5, Lag = 0.2, IsSeen = (k, left, frame) => left || (frame / 7 + k) % 4 > 0 };

    [Fact]
    public void Killing_at_random_moments_and_resuming_gives_the_same_bytes()
    {
        string[] match = ["match", .. Inputs(1500)];
        HotPot([.. match, "--db", "whole.db", "--out", "whole.csv"]).Succeeded();
        var random = new Random(4);
        int kills = 0;
        for (var process = Start(Places.Command, [.. match, "--out", "broken.csv"]); ; process = Start(Places.Command, "resume", "last"))
        {
            WaitForMoreFrames(process);
            Thread.Sleep(random.Next(300));
            if (kills < 4) process.Kill();
            if (Outcome.Of(process).Code == 0) break;
            kills++;
            Assert.Contains(Workspace.Store.Find("last").Status, (string[])[RunRecord.Interrupted, RunRecord.Finished]);
        }

        Assert.True(kills > 0);
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("broken.csv")));
        Assert.Equal(Counts(new RunStore(new(At("whole.db"))).Find("last")), Counts(Workspace.Store.Find("last")));
    }

    [Fact]
    public void Ctrl_C_exits_130_and_a_changed_input_is_not_resumed()
    {
        var process = StartInterruptible(["match", .. Inputs(2500), "--threads", "1", "--out", "m.csv"]);
        WaitForMoreFrames(process);
        Assert.Equal(RunRecord.Running, Workspace.Store.Find("last").Status);
        Assert.Throws<InputException>(() => Workspace.Store.Delete(Workspace.Store.Find("last")));
        Outcome.Of(Start("bash", "-c", $"kill -INT {process.Id}")).Succeeded();
        Outcome.Of(process).Exited(130, "hotpot resume");
        Assert.Equal(RunRecord.Interrupted, Workspace.Store.Find("last").Status);
        Assert.False(File.Exists(At("m.csv")));
        File.AppendAllText(At("left.csv"), "2499,7,0,5,5\n");
        HotPot("resume", "last").Exited(2, "left.csv", "changed");
    }

    [Fact]
    public void A_disk_that_fills_up_leaves_a_run_that_can_be_resumed()
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs ulimit.");
        string[] match = ["match", .. Inputs(1200), "--solver", "hot"];
        HotPot([.. match, "--db", "whole.db", "--out", "whole.csv"]).Succeeded();

        // The runtime's own double mapping of code counts as a file too, so it is turned off.
        const string Limited = "trap '' XFSZ; ulimit -f 5000; DOTNET_EnableWriteXorExecute=0 exec \"$0\" \"$@\"";
        Outcome.Of(Start("bash", ["-c", Limited, Places.Command, .. match])).Exited(1, "free space", "hotpot resume");
        Assert.Contains("interrupted", HotPot("runs", "list").Succeeded().Output);
        HotPot("resume", "last", "--out", "resumed.csv").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("resumed.csv")));
    }

    [Fact]
    public void Four_writers_at_once_lose_nothing()
    {
        string[] match = ["match", .. Inputs(300), "--solver", "hot"];
        File.CreateSymbolicLink(At("alias.db"), At("hotpot.db"));
        var writers = Enumerable.Range(0, 4)
            .Select(k => Start(Places.Command, [.. match, "--db", k % 2 == 0 ? "hotpot.db" : "alias.db"])).ToList();
        while (!writers.TrueForAll(writer => writer.HasExited)) Workspace.Store.Runs();
        writers.ForEach(writer => Outcome.Of(writer).Succeeded());
        var runs = Workspace.Store.Runs();
        Assert.Equal([300, 300, 300, 300], runs.Select(run => run.Frames().Count()));
        Assert.All(runs,
            run => Assert.Equal(runs[0].Frames().SelectMany(frame => frame.Points), run.Frames().SelectMany(frame => frame.Points)));
    }

    [Fact]
    public void Shards_run_by_GNU_parallel_join_into_the_single_run()
    {
        Assert.SkipUnless(Environment.GetEnvironmentVariable("PATH")!.Split(':')
            .Any(folder => File.Exists(Path.Combine(folder, "parallel"))), "GNU parallel is not installed.");
        string[] match = ["match", .. Inputs(50)];
        HotPot([.. match, "--db", "whole.db", "--threads", "1", "--out", "whole.csv"]).Succeeded();
        Outcome.Of(Start("parallel",
            ["--quote", Places.Command, .. match, "--shard", "{}/3", "--db", "part{}.db", ":::", "1", "2", "3"])).Succeeded();
        HotPot([.. match, "--shard", "2/3", "--db", "other.db", "--solver", "hot"]).Succeeded();

        HotPot("runs", "import", "part1.db", "part3.db").Exited(2, "shard 2 of 3 is missing");
        HotPot("runs", "import", "part1.db", "other.db", "part3.db").Exited(2, "--solver");
        HotPot("runs", "import", "part1.db", "part1.db", "part2.db", "part3.db").Exited(2, "both hold part 1/3");
        HotPot("runs", "import", "part3.db", "part1.db", "part2.db").Succeeded();
        HotPot("export", "last", "--out", "joined.csv").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("joined.csv")));
        Assert.Equal(Counts(new RunStore(new(At("whole.db"))).Find("last")), Counts(Workspace.Store.Runs().Single()));
    }

    private static Dictionary<string, double> Counts(Run run) =>
        run.Figures.Where(figure => !figure.Key.StartsWith("seconds", StringComparison.Ordinal))
            .ToDictionary(figure => figure.Key, figure => Math.Round(figure.Value, 6));

    private string[] Inputs(int frames) => [.. Places.Case(Scene.WriteTo(Folder, frames)), "--truth", At("truth.csv")];

    private void WaitForMoreFrames(Process process)
    {
        int Stored() => Workspace.Store.Runs().LastOrDefault()?.FrameCount ?? 0;
        for (int before = Stored(); !process.HasExited && Stored() == before;) Thread.Sleep(30);
    }
}
