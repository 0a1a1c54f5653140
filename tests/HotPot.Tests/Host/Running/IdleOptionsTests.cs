namespace HotPot.Tests.Host.Running;

public class IdleOptionsTests : Scratch
{
    [Theory]
    [InlineData("set=origin=1", "--set origin=1")]
    [InlineData("set=resolution=HD", "--set resolution=HD")]
    [InlineData("set=right.camera=top", "--set right.camera=top")]
    [InlineData("set=part=face", "--set part=face")]
    [InlineData("each-pose=true", "--each-pose")]
    [InlineData("skip-bad-files=true", "--skip-bad-files")]
    public void An_option_that_changes_nothing_says_so(string setting, string named)
    {
        OpenWith(setting);
        Assert.StartsWith($"{named} has no effect", Assert.Single(Warnings));
    }

    [Theory]
    [InlineData("set=decimal=point")]
    [InlineData("set=right.decimal=point")]
    [InlineData("set=tables=false")]
    [InlineData("each-pose=true transpose-rotation=true")]
    public void An_option_that_is_used_is_not_warned_of(string settings)
    {
        OpenWith(settings.Split(' '));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void An_option_that_one_view_uses_is_idle_only_if_given_to_the_other()
    {
        string left = $"left={Write("face.pts", "version: 1\nn_points: 2\n{\n10 20\n30 40\n}\n")}";
        OpenWith(left, "set=origin=1");
        Assert.Empty(Warnings);
        OpenWith(left, "set=right.origin=1");
        Assert.StartsWith("--set right.origin=1 has no effect", Assert.Single(Warnings));
    }

    [Fact]
    public void A_least_confidence_without_confidences_says_so_in_the_order_of_the_views()
    {
        var quickOnRight = new Simulation { LeftPoints = 2000, RightPoints = 1 };
        Open(InFolder(quickOnRight.WriteTo(Folder, 2)).Changed(["min-confidence=0.5"]));
        Assert.Equal([At("left.csv"), At("right.csv")], Warnings.Select(warning => warning.Split(": ")[0]));
        Assert.All(Warnings, warning => Assert.Contains("--min-confidence has no effect", warning));
    }

    private void OpenWith(params string[] settings) =>
        Open(InFolder(new Simulation().WriteTo(Folder, 1)).Changed(settings));
}
