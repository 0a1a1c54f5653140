namespace HotPot.Tests.Host.Inputs;

public class PairingTests : Scratch
{
    [Theory]
    [InlineData("", "0-0 1-1 2-2")]
    [InlineData("frame-offset=-4", "4-0 5-1 6-2")]
    [InlineData("left-fps=30 right-fps=10", "0-0 3-1 6-2")]
    [InlineData("left-fps=30 right-fps=10 time-offset=-0.03", "1-0 4-1")]
    [InlineData("pair-by=time", "1-0 3-1 6-2")]
    [InlineData("pair-by=time tolerance=0.006", "1-0 6-2")]
    public void Frames_pair_by_id_rate_or_timestamp(string settings, string expected) =>
        Assert.Equal(expected, Pairs(settings.Split(' ', StringSplitOptions.RemoveEmptyEntries)));

    [Theory]
    [InlineData("0.066\n0.1\n0.165\n")]
    [InlineData("66000\n100000\n165000\n")]
    [InlineData("Frame;Time (ms)\n2;165\n0;66\n1;100\n")]
    [InlineData("frame,timestamp\n0,00:00:00.066\n1,00:00:00.100\n2,00:00:00.165\n")]
    public void Timestamps_may_come_from_a_side_file(string times)
    {
        string path = Write("times.txt", times);
        Assert.Equal("2-0 3-1 5-2", Pairs($"right-times={path}"));
    }

    [Fact]
    public void Unpaired_frames_are_counted_and_their_truth_is_missed()
    {
        new Simulation { Noise = 0 }.WriteTo(Folder, 5);
        var inner = File.ReadAllLines(At("right.csv")).Where(line => line[..2] is not ("0," or "4,"));
        File.WriteAllLines(At("right.csv"), inner);
        var figures = Match(InFolder(Folder)).Figures;
        Assert.Equal(3, figures["frames"]);
        Assert.Equal(2, figures["unpaired_left_frames"]);
        Assert.Equal(0, figures["unpaired_right_frames"]);
        Assert.Equal(40, figures["points_missed_percent"]);
    }

    [Fact]
    public void A_minimum_confidence_leaves_points_out()
    {
        string table = Write("t.csv", "frame,x,y,confidence\n0,100,100,0.9\n0,120,100,0.2\n0,140,100,\n");
        var settings = Given(
            $"calibration={Places.Sample[1]}",
            $"left={table}",
            $"right={table}",
            "min-confidence=0.5"
        );
        Assert.Equal(2, Match(settings).Figures["left_points"]);
    }

    private string Pairs(params string[] settings)
    {
        var rows = Enumerable.Range(0, 7).Select(k => $"{k},{k / 30.0},100,100\n");
        string left = Write("left.csv", "frame,timestamp,x,y\n" + string.Concat(rows));
        string right = Write("right.csv", "frame,timestamp_ms,x,y\n0,35,9,9\n1,110,9,9\n2,201,9,9\n");
        var recording = Open(Given([$"calibration={Places.Sample[1]}", $"left={left}", $"right={right}", .. settings]));
        return string.Join(' ', recording.Moments.Select(moment => string.Join('-', moment.Frames)));
    }
}
