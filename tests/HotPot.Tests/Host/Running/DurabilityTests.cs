using System.Diagnostics;

namespace HotPot.Tests.Host.Running;

/// <summary>The real command is killed, starved of space and run side by side.</summary>
public class DurabilityTests : Scratch
{
    private static readonly Simulation Scene = new()
    {
        LeftPoints = 60,
        RightPoints = 35,
        Noise = 0.5,
        Lag = 0.2,
        IsSeen = (k, left, frame) => left || (frame / 7 + k) % 4 > 0,
    };

    [Fact]
    public void Killing_at_random_moments_and_resuming_gives_the_same_bytes()
    {
        string[] match = ["match", .. Inputs(1500)];
        HotPot([.. match, "--db", "whole.db", "--out", "whole.csv"]).Succeeded();
        var random = new Random(4);
        int kills = 0;
        while (true)
        {
            var process = Start(Places.Command, kills == 0 ? [.. match, "--out", "broken.csv"] : ["resume", "last"]);
            WaitForMoreFrames(process);
            Thread.Sleep(random.Next(300));
            if (kills < 4)
                process.Kill();
            if (Outcome.Of(process).Code == 0)
                break;
            kills++;
            Assert.Contains(Workspace.Runs.Find("last").Status, (string[])[Status.Interrupted, Status.Finished]);
        }

        Assert.True(kills > 0);
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("broken.csv")));
        Assert.Equal(Counts(RunsIn("whole.db").Find("last")), Counts(Workspace.Runs.Find("last")));
    }

    [Fact]
    public void Ctrl_C_exits_130_and_a_changed_input_is_not_resumed()
    {
        var process = StartInterruptible(["match", .. Inputs(2500), "--threads", "1", "--out", "m.csv"]);
        WaitForMoreFrames(process);
        Assert.Equal(Status.Running, Workspace.Runs.Find("last").Status);
        Assert.Throws<InputException>(() => Workspace.Runs.Delete(Workspace.Runs.Find("last")));
        Signal(process, "INT");
        Outcome.Of(process).Exited(130, "hotpot resume");
        Assert.Equal(Status.Interrupted, Workspace.Runs.Find("last").Status);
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
        const string Limited = "trap '' XFSZ; ulimit -f 3000; DOTNET_EnableWriteXorExecute=0 exec \"$0\" \"$@\"";
        Outcome.Of(Start("bash", ["-c", Limited, Places.Command, .. match])).Exited(1, "free space", "hotpot resume");
        Assert.Contains("interrupted", HotPot("runs", "list").Succeeded().Output);
        HotPot("resume", "last", "--out", "resumed.csv").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("resumed.csv")));
    }

    [Theory]
    [InlineData(4)]
    [InlineData(160)]
    [InlineData(400)]
    public void A_limit_on_files_is_named_wherever_it_strikes_the_default_solver(int kilobytes)
    {
        Assert.SkipUnless(OperatingSystem.IsLinux(), "Needs ulimit.");
        string match = $"\"$0\" match {string.Join(' ', Inputs(200))}";
        var full = Shell($"trap '' XFSZ; ulimit -f {kilobytes}; DOTNET_EnableWriteXorExecute=0 {match}");
        full.Exited(1, "hotpot.db", "free space");

        bool wasStarted = Workspace.Runs.All().Count > 0;
        Assert.Equal(kilobytes > 4, wasStarted);
        Assert.Equal(wasStarted, full.Errors.Contains("hotpot resume"));
    }

    [Fact]
    public void A_really_full_disk_can_still_be_read_and_is_resumed_once_it_has_room()
    {
        Directory.CreateDirectory(At("disk"));
        string commands = $"""
            mount -t tmpfs -o size=300k tmpfs disk
            export HOTPOT_DB=disk/study.db
            "$0" match {string.Join(' ', Inputs(200))}; echo "match: $?"
            cat /dev/zero > disk/rest 2> /dev/null
            "$0" runs list
            mount -o remount,size=20m disk
            "$0" resume last
            """;
        var outcome = Outcome.Of(StartWithOwnMounts(commands));
        outcome.Exited(0, "disk/study.db", "No space left", "hotpot resume");
        Assert.Matches(@"match: 1[\s\S]*interrupted[\s\S]*done[\s\S]*Frames +200", outcome.Output);
    }

    [Fact]
    public void Writers_with_temporary_folders_of_their_own_lose_nothing()
    {
        string script = Precompiled(
            Write(
                "many.csx",
                """
                var recording = Load(".");
                for (int k = 0; k < 25; k++) Match(recording, "solver=hot");
                """
            )
        );
        Inputs(2);

        // The scratch folder lies in the temporary one, so only the runtime's part of that is replaced.
        string commands = $"""
            mkdir -p /tmp/.dotnet && mount -t tmpfs tmpfs /tmp/.dotnet || exit
            (umask 0 && mkdir -p /tmp/.dotnet/shm/global /tmp/.dotnet/lockfiles/global)
            "$0" run {script}
            """;
        var writers = Enumerable.Range(0, 3).Select(_ => StartWithOwnMounts(commands)).ToList();
        writers.ForEach(writer => Outcome.Of(writer).Succeeded());
        Assert.Equal(Enumerable.Repeat(2, 75), Workspace.Runs.All().Select(run => run.Frames().Count()));
    }

    [Fact]
    public void Four_writers_at_once_lose_nothing()
    {
        string[] match = ["match", .. Inputs(300), "--solver", "hot"];
        File.CreateSymbolicLink(At("alias.db"), At("hotpot.db"));
        List<string> names = ["hotpot.db", "alias.db", "hotpot.db", "alias.db"];
        var writers = names.ConvertAll(name => Start(Places.Command, [.. match, "--db", name]));
        while (!writers.TrueForAll(writer => writer.HasExited))
            Workspace.Runs.All();
        writers.ForEach(writer => Outcome.Of(writer).Succeeded());
        var runs = Workspace.Runs.All();
        Assert.Equal([300, 300, 300, 300], runs.Select(run => run.Frames().Count()));
        Assert.All(runs, run =>
            Assert.Equal(
                runs[0].Frames().SelectMany(frame => frame.Points),
                run.Frames().SelectMany(frame => frame.Points)
            )
        );
    }

    [Fact]
    public void Shards_run_by_GNU_parallel_join_into_the_single_run()
    {
        SkipUnlessInstalled("parallel");
        string[] match = ["match", .. Inputs(50)];
        HotPot([.. match, "--db", "whole.db", "--threads", "1", "--out", "whole.csv"]).Succeeded();
        string[] shard = [Places.Command, .. match, "--shard", "{}/3", "--db", "part{}.db"];
        Outcome.Of(Start("parallel", ["--quote", .. shard, ":::", "1", "2", "3"])).Succeeded();
        HotPot([.. match, "--shard", "2/3", "--db", "other.db", "--solver", "hot"]).Succeeded();

        HotPot("runs", "import", "part1.db", "part3.db").Exited(2, "shard 2 of 3 is missing");
        HotPot("runs", "import", "part1.db", "other.db", "part3.db").Exited(2, "--solver");
        HotPot("runs", "import", "part1.db", "part1.db", "part2.db", "part3.db").Exited(2, "both hold part 1/3");
        HotPot("runs", "import", "shard*.db").Exited(2, "shard*.db", "no such file");
        HotPot("runs", "import", "part*.db", "--db", "by-pattern.db").Succeeded();
        HotPot("runs", "import", "part3.db", "part1.db", "part2.db").Succeeded();
        HotPot("export", "last", "--out", "joined.csv").Succeeded();
        Assert.Equal(File.ReadAllBytes(At("whole.csv")), File.ReadAllBytes(At("joined.csv")));
        Assert.Equal(Counts(RunsIn("whole.db").Find("last")), Counts(Workspace.Runs.All().Single()));
    }

    private static Dictionary<string, double> Counts(Run run)
    {
        var untimed = run.Figures.Where(figure => !figure.Key.StartsWith("seconds", StringComparison.Ordinal));
        return untimed.ToDictionary(figure => figure.Key, figure => Math.Round(figure.Value, 6));
    }

    private string[] Inputs(int frames) => [.. Places.Case(Scene.WriteTo(Folder, frames)), "--truth", At("truth.csv")];

    private void WaitForMoreFrames(Process process)
    {
        int Stored() => Workspace.Runs.All().LastOrDefault()?.FrameCount ?? 0;
        int before = Stored();
        while (!process.HasExited && Stored() == before)
            Thread.Sleep(30);
    }
}
