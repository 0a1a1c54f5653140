using HotPot.Host.Checking;

namespace HotPot.Tests.Host.Checking;

public class RotationCheckTests : Scratch
{
    private static readonly Simulation Scene = new()
    {
        Objects = 2,
        LeftPoints = 30,
        RightPoints = 30,
        IdsLast = true,
    };

    [Theory]
    [InlineData(0.03, 0, 0)]
    [InlineData(0, 0, 0.15)]
    [InlineData(0.02, 0.05, -0.05)]
    public void Turning_back_a_knocked_camera_leaves_only_the_noise(double x, double y, double z)
    {
        var turned = Refit(Scene with { CalibrationError = new(x, y, z) });
        Assert.Matches(@"but by 0\.0[12]° if the cameras are turned", turned.Symptom);
    }

    [Fact]
    public void No_turn_explains_noise_or_a_lag()
    {
        var turned = Refit(Scene with { Size = 3, Objects = 1, Noise = 3, Lag = 3 });
        Assert.True(turned.Gap > 0.01);
        Assert.Null(turned.Symptom);
    }

    [Fact]
    public void A_knocked_camera_is_not_sound_although_its_matches_are_right()
    {
        var large = Scene with { Size = 3, Objects = 1, CalibrationError = new(0.013, 0, 0) };
        var settings = InFolder(large.WriteTo(Folder, 12));
        var run = Match(settings);
        Assert.Equal(0, run.Figures["points_false_percent"]);
        Plausibility.Warn(run, Plugins, Warnings.Add);
        Assert.Contains("if the cameras are turned", Assert.Single(Warnings));
        Assert.StartsWith("Calibrate again", Assert.Single(Findings(settings)).Remedy);
    }

    private RotationCheck Refit(Simulation scene)
    {
        var run = Match(InFolder(scene.WriteTo(Folder, 40)));
        return new(run.Rig, [.. Enumerable.Range(0, 40).Select(run.FrameAt)]);
    }
}
