namespace HotPot.Tests.Abstractions;

public class RunQualityTests : Scratch
{
    [Theory]
    [InlineData(true)]
    [InlineData(false)]
    public void Agreement_over_time_ranks_runs_as_the_truth_does_where_the_reprojection_error_does_not(bool idsLast)
    {
        var settings = InFolder(
            new Simulation
            {
                IdsLast = idsLast,
                LeftPoints = 300,
                Noise = 0.5,
            }.WriteTo(Folder, 6)
        );
        var good = Match(settings);
        var bad = Match(settings.Changed(["solver=hot"]));
        Assert.True(good.Figures["points_false_percent"] + 20 < bad.Figures["points_false_percent"]);
        Assert.True(good.Figures["median_reprojection_error_px"] > bad.Figures["median_reprojection_error_px"]);
        Assert.True(RunQuality.Of(good).Agreement > RunQuality.Of(bad).Agreement + 0.1);
    }

    [Fact]
    public void One_frame_has_nothing_to_agree_with() =>
        Assert.Equal(double.NaN, RunQuality.Of(Match(InFolder(new Simulation().WriteTo(Folder, 1)))).Agreement);
}
