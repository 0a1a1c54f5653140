namespace HotPot.Tests.Host.Commands;

/// <summary>The built command is told to stop while it is in code that never returns.</summary>
public class StoppingTests : Scratch
{
    private const string EndlessPlugins = """
        using HotPot;
        static class Endless
        {
            public static T Work<T>()
            {
                System.IO.File.WriteAllText("working", "");
                while (true) System.Threading.Thread.Sleep(1000);
            }
        }
        public class Solver : ISolver
        {
            public string Name => "endless"; public string Description => "";
            public Matching Solve(MatchProblem problem, OptionValues options) => Endless.Work<Matching>();
        }
        public class Exporter : IExporter
        {
            public string Name => "endless"; public string Description => "";
            public IReadOnlyList<string> Extensions => [".endless"];
            public void Export(ExportJob job, System.IO.Stream output, OptionValues options) => Endless.Work<int>();
        }
        """;

    public StoppingTests() =>
        Compiling.Library(At("home/plugins/Endless/Endless.dll"), EndlessPlugins, Compiling.Contract);

    [Fact]
    public void A_long_frame_shows_that_it_is_working_and_a_signal_stops_it()
    {
        var process = StartInterruptible(["match", .. Places.Sample, "--solver", "endless"]);
        WaitUntilWorking();
        WaitUntil(() =>
            process.StandardError.ReadLine()!.StartsWith("Still working on frame 1 of 12", StringComparison.Ordinal)
        );
        Signal(process, "TERM");
        Outcome.Of(process).Exited(130, "hotpot resume");
        Assert.Equal(Status.Interrupted, Workspace.Runs.Find("last").Status);
    }

    [Fact]
    public void A_signal_stops_an_export_and_leaves_no_draft()
    {
        Directory.CreateDirectory(At("out"));
        var process = StartInterruptible(["match", .. Places.Sample, "--solver", "hot", "--out", "out/m.endless"]);
        WaitUntilWorking();
        Signal(process, "TERM");
        Outcome.Of(process).Exited(130);
        Assert.Empty(Directory.GetFiles(At("out")));
    }

    [Theory]
    [InlineData("")]
    [InlineData("trap '' HUP;")]
    public void The_browser_ends_with_its_terminal_and_leaves_its_run_resumable(string before)
    {
        SkipUnlessInstalled("tmux");
        Match(InFolder(new Simulation().WriteTo(Folder, 1)));
        Write("browse.sh", $"{before} echo $$ > pid; exec '{Places.Command}' browse");
        Outcome Tmux(string command) => Shell($"tmux -f /dev/null -S socket {command}").Succeeded();
        bool IsAlive() => Shell("ps -o stat= -p $(cat pid) | grep -qv Z").Code == 0;
        Tmux("new-session -d -x 80 -y 24 bash browse.sh");
        try
        {
            WaitUntil(() => Tmux("capture-pane -p").Output.Contains("coherent/ray"));
            Tmux("send-keys r");
            WaitUntil(() => Tmux("capture-pane -p").Output.Contains("Change"));
            Tmux("send-keys C-u solver=endless Enter");
            WaitUntilWorking();
            Tmux("kill-server");
            WaitUntil(() => !IsAlive());
        }
        finally
        {
            Shell("tmux -S socket kill-server; kill -KILL $(cat pid)");
        }

        Assert.Equal(Status.Interrupted, Workspace.Runs.Find("last").Status);
    }

    private void WaitUntilWorking() => WaitUntil(() => File.Exists(At("working")));
}
