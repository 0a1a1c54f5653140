using static HotPot.Tests.Support.Compiling;

namespace HotPot.Tests.Host.Inputs;

public class ConventionsTests : Scratch
{
    private static readonly Simulation Bodies = new()
    {
        LeftPoints = 16,
        RightPoints = 16,
        Noise = 4,
        RightCentre = new(900, 0, 300),
        IdsLast = true,
    };

    [Fact]
    public void An_exported_table_settles_a_single_frame()
    {
        string[] recording = Places.Case(Bodies.WriteTo(At("long"), 60));
        string summary = HotPot(["match", .. recording, "--out", "t.conventions.csv"]).Succeeded().Output;
        Assert.Contains("point ids last: 16 of 16", summary);
        Assert.Contains("point ids last: 16 of 16", HotPot(["check", .. recording]).Output);

        var single = InFolder(Bodies.WriteTo(At("short"), 1));
        Assert.InRange(ScriptApi.Evaluate(Match(single)).PointsMissed, 10, 100);
        Assert.Equal(
            0,
            ScriptApi.Evaluate(Match(single.Changed([$"conventions={At("t.conventions.csv")}"]))).PointsMissed
        );
    }

    [Fact]
    public void A_partial_table_is_kept_and_the_rest_is_learned()
    {
        int[] lefts = Simulation.Numbering(16, isLeft: true);
        int[] rights = Simulation.Numbering(16, isLeft: false);
        string file = Write("own.csv", $"Left;Right\r\n{lefts[0]};{rights[1]}\r\n{lefts[1]};\r\n;{rights[0]}\r\n");
        var run = Match(InFolder(Bodies.WriteTo(Folder, 60)).Changed([$"conventions={file}"]));
        var expected = lefts.Zip(rights).Skip(2).Append((lefts[0], rights[1]));
        var pairs = run.Lesson!.Tables.Single().Pairs.Select(pair => ((int)pair.Left.Number, (int)pair.Right.Number));
        Assert.Equal(expected.Order(), pairs.Order());
    }

    [Theory]
    [InlineData("a,b\n1,2\n", "line 1", "left_point,right_point")]
    [InlineData("left_point,right_point\n", "no rows", "--conventions")]
    [InlineData("left_point,right_point\n1,2\n1,3\n", "line 3", "another partner")]
    [InlineData("left_point,right_point,probability\n1,2,7\n", "line 2", "from 0 to 1")]
    [InlineData("left_point,right_point\nnose,tip\n", "nose", "none of")]
    public void A_bad_table_is_refused_with_its_place(string text, string place, string remedy)
    {
        string table = Write("bad.csv", text);
        var settings = InFolder(Bodies.WriteTo(Folder, 3)).Changed([$"conventions={table}"]);
        string message = Refusal(() => Match(settings));
        Assert.All(["bad.csv", place, remedy], word => Assert.Contains(word, message));
    }

    [Fact]
    public void A_plugin_learns_once_and_matches_with_its_lesson()
    {
        const string Source = """
            using HotPot;
            public class Diagonal : ILearningSolver
            {
                private int count;
                public string Name => "diagonal";
                public string Description => "";
                public Lesson Learn(LearningSample sample, OptionValues options) =>
                    new() { Remarks = ["saw " + sample.Frames.Count], Data = new byte[] { (byte)sample.Given[0].Pairs.Count } };
                public ISolver Apply(Lesson lesson) => new Diagonal { count = lesson.Data.Span[0] };
                public Matching Solve(MatchProblem problem, OptionValues options) => new([new Pair(count, count, 0)]);
            }
            """;
        Library(At("extra/Own/Own.dll"), Source, Contract);
        Write("two.csv", "left_point,right_point\n0,1\n1,0\n");
        string[] match = ["match", .. Places.Case(Bodies.WriteTo(Folder, 5)), "--conventions", "two.csv"];
        Assert.Contains("saw 5", HotPot([.. match, "--plugins", "extra", "--solver", "diagonal"]).Succeeded().Output);
        Assert.All(Workspace.Runs.Find("last").Frames(), frame => Assert.Equal(2, frame.Points.Single().Left));
        HotPot([.. match, "--solver", "hot"]).Exited(2, "cannot use --conventions");
    }
}
