namespace HotPot.Tests.Host.Commands;

public class MatchCommandTests : Scratch
{
    [Fact]
    public void The_sample_is_matched_stored_shown_exported_and_deleted()
    {
        foreach (string file in Directory.GetFiles(Places.InRepository("samples")))
            Write("in/" + Path.GetFileName(file), File.ReadAllBytes(file));
        var match = HotPot(
            "match",
            "--calibration",
            "in/calibration.yml",
            "--left",
            "in/rgb.jsonl",
            "--right",
            "in/thermal.npy",
            "--truth",
            "in/truth.csv",
            "--out",
            "m.csv",
            "--json"
        );
        var figures = match.Json.GetProperty("figures");
        Assert.Equal("", match.Errors);
        Assert.InRange(figures.GetProperty("points_missed_percent").GetDouble(), 0, 2);
        Assert.Equal(0, figures.GetProperty("objects_false_percent").GetInt32());
        Assert.Equal(33, figures.GetProperty("correct_objects").GetInt32());
        Assert.Equal(3, figures.GetProperty("tracks").GetInt32());
        Assert.StartsWith(
            "frame,left_object,left_point,right_object,right_point,cost,x,y,z,confidence,track",
            File.ReadAllText(At("m.csv"))
        );

        Directory.Delete(At("in"), recursive: true);
        string id = match.Json.GetProperty("id").GetString()!;
        Assert.Contains(id, HotPot("runs", "list").Succeeded().Output);
        Assert.Contains("sha256", HotPot("runs", "show", id).Succeeded().Output);
        Assert.Equal(File.ReadAllText(At("m.csv")), HotPot("export", "last", "--out", "-").Succeeded().Output);
        HotPot("runs", "delete", id).Succeeded();
        Assert.Equal(0, HotPot("runs", "list", "--json").Json.GetArrayLength());
    }

    [Theory]
    [InlineData("--solver", "magic", "no solver 'magic'", "coherent")]
    [InlineData("--cost", "regularized-ray", "needs a depth range", "--depth")]
    [InlineData("--set", "speed=9", "option 'speed'", "hotpot plugins")]
    [InlineData("--depth", "9:1", "'9:1'", "MIN:MAX")]
    [InlineData("--shard", "3/2", "--shard", "K/N")]
    [InlineData("--truth", "nowhere.csv", "nowhere.csv", "no such file")]
    [InlineData("--out", "m.xyz", "m.xyz", ".csv")]
    [InlineData("--out", "no/m.csv", "no/m.csv", "folder")]
    [InlineData("--frame-offset", "500", "no frames pair up", "--pair-by")]
    [InlineData("--plugins", "nowhere", "nowhere", "no such folder")]
    [InlineData("--sovler", "hot", "--sovler", "--help")]
    public void Bad_arguments_exit_2_with_a_remedy_and_store_nothing(
        string option,
        string value,
        string problem,
        string remedy
    )
    {
        Assert.Equal("", HotPot(["match", .. Places.Sample, option, value]).Exited(2, problem, remedy).Output);
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Fractions_need_an_image_size()
    {
        var lines = File.ReadLines(Places.Sample[1]);
        var unsized = lines.Where(line => !line.StartsWith("image_", StringComparison.Ordinal));
        string calibration = Write("c.yml", string.Join('\n', unsized));
        string[] arguments = ["match", .. Places.Sample[2..], "--calibration", calibration];
        HotPot(arguments).Exited(2, "rgb.jsonl", "fractions", "--left-size");
        Assert.Contains("33 matched", HotPot([.. arguments, "--left-size", "1920x1080"]).Succeeded().Output);
    }

    [Fact]
    public void An_output_never_replaces_an_input_or_the_database()
    {
        string[] inputs = Places.Case(new Simulation().WriteTo(Folder, 1));
        string before = File.ReadAllText(At("left.csv"));
        File.CreateSymbolicLink(At("link.csv"), At("left.csv"));
        HotPot(["match", .. inputs, "--out", "link.csv"]).Exited(2, "overwritten");
        HotPot(["match", .. inputs]).Succeeded();
        HotPot("export", "last", "--out", "left.csv").Exited(2, "overwritten");
        HotPot("export", "last", "--out", "hotpot.db", "--format", "csv").Exited(2, "overwritten");
        Assert.Equal(before, File.ReadAllText(At("left.csv")));
    }

    [Fact]
    public void An_unreadable_file_in_a_folder_can_fail_its_frame_alone()
    {
        foreach (var (frame, line) in File.ReadLines(Places.Sample[3]).Index())
            Write($"rgb/frame_{frame}.json", frame == 3 ? line[..500] : line);
        string[] arguments = ["match", .. Places.Sample[..2], .. Places.Sample[4..], "--left", "rgb"];
        HotPot(arguments).Exited(2, "frame_3.json, line 1");
        Assert.Contains("12, 1 failed", HotPot([.. arguments, "--skip-bad-files"]).Exited(3, "frame_3.json").Output);
    }

    [Fact]
    public void Names_cannot_reach_the_terminal_as_escape_sequences()
    {
        string[] labels = ["--name", "a\e[2Jb", "--note", " kept\nas is "];
        HotPot(["match", .. Places.Sample, "--solver", "hot", .. labels]).Succeeded();
        Assert.DoesNotContain('\e', HotPot("runs", "list").Output + HotPot("runs", "show", "last").Output);
        Assert.Equal(" kept\nas is ", HotPot("runs", "show", "last", "--json").Json.GetProperty("note").GetString());
    }

    [Fact]
    public void Output_is_UTF_8_whatever_the_locale()
    {
        Assert.SkipWhen(OperatingSystem.IsWindows(), "Needs bash.");
        Workspace.Runs.Label(Match(InFolder(new Simulation().WriteTo(Folder, 1))).Id, new("温度 ≥ 37", ""));
        Assert.Contains("温度 ≥ 37", Shell("LC_ALL=de_DE.ISO-8859-1 \"$0\" runs list").Succeeded().Output);
    }

    [Fact]
    public void Two_runs_are_compared()
    {
        string first = HotPot(["match", .. Places.Sample, "--json"]).Json.GetProperty("id").GetString()!;
        HotPot(["match", .. Places.Sample, "--solver", "hot"]).Succeeded();
        var comparison = HotPot("runs", "compare", first, "last", "--json").Json;
        Assert.Equal(
            ["solver"],
            comparison.GetProperty("differing_settings").EnumerateObject().Select(setting => setting.Name)
        );
        Assert.Equal(12, comparison.GetProperty("disagreeing_frames").GetArrayLength());
        Assert.Contains("disagree in 0 of 12", HotPot("runs", "compare", first, first).Output);
    }

    [Fact]
    public void Browsing_without_a_terminal_says_so() => HotPot("browse").Exited(2, "needs a terminal");
}
