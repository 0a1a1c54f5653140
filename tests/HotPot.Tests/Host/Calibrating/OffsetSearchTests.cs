using HotPot.Host.Calibrating;

namespace HotPot.Tests.Host.Calibrating;

public class OffsetSearchTests : Scratch
{
    private static readonly Simulation Bodies = new() { LeftPoints = 17, RightPoints = 17 };

    [Theory]
    [InlineData("frame-offset=auto", "frame-offset", 9)]
    [InlineData("time-offset=auto left-fps=25 right-fps=25", "time-offset", 0.36)]
    public void An_unknown_offset_is_estimated_and_stored(string settings, string name, double expected)
    {
        new Simulation { LeftPoints = 60, RightPoints = 40 }.WriteTo(Folder, 36, rightOffset: 9);
        var run = Match(InFolder(Folder).Changed(settings.Split(' ')));
        Assert.Equal(expected, double.Parse(run.Settings[name]), 1e-9);
        Assert.Equal(0, run.Figures["objects_missed_percent"]);
    }

    [Fact]
    public void It_is_found_where_one_camera_sees_only_the_upper_part_of_each_object()
    {
        Bodies.WriteTo(Folder, 30, rightOffset: 5);
        var objects = ReadTable(At("right.csv")).GroupBy(row => (row["frame"], row["object"]));
        var upper = objects.SelectMany(rows => rows.OrderBy(row => double.Parse(row["y"])).Take(8));
        Rewrite("right.csv", upper);
        Assert.Equal(5, Open(InFolder(Folder).Changed(["frame-offset=auto"])).Offset);
        Assert.StartsWith("Add --frame-offset 5.", Assert.Single(Findings(InFolder(Folder))).Remedy);
    }

    [Fact]
    public void It_is_named_where_only_every_fifth_frame_has_landmarks()
    {
        var sparse = Bodies with { IsSeen = (_, _, frame) => frame % 5 == 0 };
        sparse.WriteTo(Folder, 80, rightOffset: 2);
        Assert.StartsWith("Add --frame-offset 2.", Assert.Single(Findings(InFolder(Folder))).Remedy);
    }

    [Theory]
    [InlineData(40, 30)]
    [InlineData(6, 0)]
    public void Cameras_in_step_get_no_advice_however_few_frames_they_share(int frames, int firstOnRight)
    {
        var late = Bodies with { Noise = 1, IsSeen = (_, isLeft, frame) => isLeft || frame >= firstOnRight };
        late.WriteTo(Folder, frames);
        Assert.Empty(Refining.FaultsOf(Open(InFolder(Folder)), default));
    }

    private void Rewrite(string name, IEnumerable<Dictionary<string, string>> rows)
    {
        string header = File.ReadLines(At(name)).First();
        File.WriteAllLines(At(name), [header, .. rows.Select(row => string.Join(',', row.Values))]);
    }
}
