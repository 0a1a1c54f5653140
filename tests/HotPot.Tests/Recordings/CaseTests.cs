namespace HotPot.Tests.Recordings;

/// <summary>Two cameras' recordings with their true matches. Skipped where those files are absent.</summary>
public class CaseTests : Scratch
{
    private static readonly string[] Shelves = ["shelf-01", "shelf-23", "shelf-34"];

    [Theory]
    [InlineData("chessboard", 2.6)]
    [InlineData("rgb-thermal-board", 23.2)]
    [InlineData("stereo-face", 98.2)]
    public void The_papers_method_gives_the_reference_figures(string name, double missed) =>
        Assert.Equal(missed, Match(Case(name).Changed(["solver=hot"])).Figures["points_missed_percent"], 0.5);

    [Theory]
    [InlineData("chessboard", 0)]
    [InlineData("rgb-thermal-board", 0.1)]
    [InlineData("rgb-thermal-board-occluded", 0.2)]
    [InlineData("stereo-face", 7.5)]
    [InlineData("four-faces", 7)]
    [InlineData("four-faces-468-70", 14.5)]
    public void The_default_meets_its_targets_also_with_the_sides_exchanged_and_in_another_unit(
        string name,
        double most
    )
    {
        var settings = Case(name);
        var run = Match(settings);
        string truthFile = settings[KnownSettings.Truth]!;
        var trueFrames = new TruthFile(truthFile, Open(settings)).Frames();
        var truth = trueFrames.ToDictionary(frame => frame.Number, frame => frame.Pairs);

        var rig = run.Rig;
        var pose = rig.LeftToRight;
        var scaled = new StereoRig(rig.Left, rig.Right, new(pose.Rotation, 1000 * pose.Translation));
        string calibration = Write("scaled.json", CalibrationForms.Json(scaled, "K1 D1 K2 D2 R T"));
        string[] turnedTruth =
        [
            "frame,right_object,right_point,left_object,left_point",
            .. File.ReadLines(truthFile).Skip(1),
        ];
        string turnedFile = Write("truth.csv", string.Join('\n', turnedTruth));
        var exchanged = Exchanged(settings)
            .Changed(["swap-sides", $"calibration={calibration}", $"truth={turnedFile}"]);
        foreach (var score in new[] { run, Match(exchanged) }.Select(ScriptApi.Evaluate))
        {
            Assert.InRange(Math.Max(score.PointsMissed, score.PointsFalse), 0, most);
            Assert.Equal((0, 0), (score.ObjectsMissed, score.ObjectsFalse));
        }

        List<bool> sure = [];
        foreach (var frame in run.Frames())
        {
            foreach (var match in frame.Points.Where(match => match.Confidence >= 0.9))
                sure.Add(truth[frame.Frame].Contains(frame.IdsOf(match)));
        }

        double fewestRight = Math.Max(0.9 * sure.Count, 0.5 * run.Figures["correct_points"]);
        Assert.InRange(sure.Count(right => right), fewestRight, sure.Count);
    }

    [Theory]
    [InlineData("solver=hot", 3.2, 4.2, 7.4)]
    [InlineData("solver=coherent", 0, 3, 3)]
    [InlineData("same-landmarks", 0, 0.5, 0.5)]
    public void People_on_the_shelf_are_told_apart(
        string setting,
        double leastMissed,
        double mostMissed,
        double mostFalse
    )
    {
        var runs = Shelves.Select(name => Match(Case(name).Changed([setting]))).ToList();
        double Total(string figure) => runs.Sum(run => run.Figures[figure]);
        Assert.InRange(100 * (1 - Total("correct_objects") / Total("true_objects")), leastMissed, mostMissed);
        Assert.InRange(100 * (1 - Total("correct_objects") / Total("object_matches")), 0, mostFalse);
    }

    [Fact]
    public void Check_passes_every_case()
    {
        string[] folders = Directory.GetDirectories(Places.Shared("cases"));
        Assert.All(folders, folder => Assert.Empty(Findings(InFolder(folder))));
    }

    [Theory]
    [InlineData("chessboard", 13)]
    [InlineData("stereo-face", 5)]
    public void Check_names_exchanged_sides_and_halved_pixels(string name, int frames)
    {
        var settings = WithFirstFrames(Case(name), frames);
        Assert.Equal("Add --swap-sides.", Findings(Exchanged(settings))[0].Remedy);
        var halved = WithRightAltered(settings, row => [.. row[..3], row[3] / 2, row[4] / 2]);
        Assert.Equal("Add --right-scale 2.", Findings(halved)[0].Remedy);
    }

    [Fact]
    public void An_offset_of_seven_frames_is_found()
    {
        var shifted = WithRightAltered(Case("shelf-23"), row => [row[0] + 7, .. row[1..]]);
        Assert.Equal(7, Open(shifted.Changed(["frame-offset=auto"])).Offset);
        Assert.StartsWith("Add --frame-offset 7.", Findings(shifted).Single().Remedy);
    }

    private static SettingTexts Case(string name) => InFolder(Places.Shared("cases/" + name));

    private static SettingTexts Exchanged(SettingTexts settings) =>
        settings.Changed([
            $"left={settings[KnownSettings.Landmarks[1]]}",
            $"right={settings[KnownSettings.Landmarks[0]]}",
        ]);

    // Those of the right view that then lack a partner are left out by the pairing.
    private SettingTexts WithFirstFrames(SettingTexts settings, int frames)
    {
        var left = KnownSettings.Landmarks[0];
        var headerAndFrames = File.ReadLines(settings[left]!).GroupBy(line => line.Split(',')[0]);
        var lines = headerAndFrames.Take(1 + frames).SelectMany(rows => rows);
        return settings.With(left, Write("first.csv", string.Join('\n', lines)));
    }

    private SettingTexts WithRightAltered(SettingTexts settings, Func<double[], double[]> alter)
    {
        var right = KnownSettings.Landmarks[1];
        var table = File.ReadLines(settings[right]!);
        var rows = table.Skip(1).Select(line => Array.ConvertAll(line.Split(','), double.Parse));
        string[] lines = ["frame,object,point,x,y", .. rows.Select(row => string.Join(',', alter(row)))];
        return settings.With(right, Write("altered.csv", string.Join('\n', lines)));
    }
}
