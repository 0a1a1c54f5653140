using HotPot.Host.Checking;

namespace HotPot.Tests.Host.Checking;

public class RigDiagnosisTests : Scratch
{
    private const int Frames = 6;

    // Cameras that all look at the origin would have equal translations.
    private static readonly Pose FromCorner = new(Mat3.Identity, new(2, 1, -1));

    [Theory]
    [InlineData("inverted", "invert-pose")]
    [InlineData("transposed", "transpose-rotation")]
    [InlineData("centre", "transpose-rotation", "invert-pose")]
    [InlineData("negated", "negate-translation")]
    public void A_convention_that_all_poses_share_is_named_and_mended(string mistake, params string[] fix)
    {
        var settings = Written(new() { Miswrite = pose => Miswritten(pose, mistake) });
        Assert.Equal(Adding(fix), Assert.Single(Findings(settings)).Remedy);
        Assert.Equal(0, Match(settings.Changed(fix)).Figures["points_missed_percent"]);
    }

    [Theory]
    [InlineData("inverted", "invert-pose", "each-pose")]
    [InlineData("transposed", "transpose-rotation", "each-pose")]
    [InlineData("centre", "transpose-rotation", "invert-pose", "each-pose")]
    public void So_it_is_for_two_cameras_that_are_placed_in_a_world(string mistake, params string[] fix)
    {
        var settings = Written(new() { Cameras = 2, Miswrite = pose => Miswritten(pose, mistake) });
        Assert.Equal(Adding(fix), Findings(settings)[0].Remedy);
        Assert.Equal(0, Match(settings.Changed(fix)).Figures["points_missed_percent"]);
    }

    [Fact]
    public void One_camera_s_mistake_is_found_under_mended_poses()
    {
        var scene = new SimulatedRig
        {
            Miswrite = pose => Miswritten(pose, "inverted"),
            Alter = (view, _, at) => view == 2 ? new(1279 - at.X, 959 - at.Y) : at,
        };
        var finding = Assert.Single(Findings(Written(scene).Changed(["invert-pose"])));
        Assert.Equal("Add --view-rotate c2=180.", finding.Remedy);
    }

    [Theory]
    [InlineData(3, 8)]
    [InlineData(30, 1)]
    public void Cameras_that_all_fit_equally_badly_are_not_sound(int objects, int points)
    {
        var scene = new SimulatedRig { Objects = objects, Points = points };
        Assert.Empty(Findings(Written(scene)));

        var settings = Written(scene with { Noise = 14 });
        Assert.StartsWith("The cameras do not fit each other", Assert.Single(Findings(settings)).Cause);
        Plausibility.Warn(Match(settings), Plugins, Warnings.Add);
        Assert.Contains("reprojection error", Assert.Single(Warnings));
    }

    [Fact]
    public void Trying_mistakes_repeats_no_warning()
    {
        var settings = Written(new() { Miswrite = pose => Miswritten(pose, "inverted") });
        File.AppendAllText(At("calibration.toml"), "mystery = [1.5, 2.5, 3.5]\n");
        Assert.NotEmpty(Findings(settings));
        Assert.Contains("mystery", Assert.Single(Warnings));
    }

    private static Pose Miswritten(Pose fromMiddle, string mistake)
    {
        var pose = FromCorner.Then(fromMiddle);
        return mistake switch
        {
            "inverted" => pose.Inverse(),
            "transposed" => new(pose.Rotation.Transposed(), pose.Translation),
            "centre" => new(pose.Rotation, pose.Centre),
            _ => new(pose.Rotation, -pose.Translation),
        };
    }

    private SettingTexts Written(SimulatedRig scene) => scene.WriteTo(Folder, Frames).Changed(["same-landmarks"]);
}
