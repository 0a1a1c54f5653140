namespace HotPot.Tests.Host.Checking;

public class CheckTests : Scratch
{
    private static readonly Simulation Scene = new()
    {
        LeftPoints = 60,
        RightPoints = 40,
        Roll = 0.05,
    };

    [Fact]
    public void A_sound_set_up_exits_0_and_shows_what_was_understood()
    {
        string report = HotPot(["check", .. Places.Sample]).Succeeded().Output;
        Assert.All(
            [
                "format json",
                "fractions",
                "MediaPipe face mesh",
                "baseline 200",
                "Depth",
                "Ray angle",
                "Residual",
                "sound",
            ],
            word => Assert.Contains(word, report)
        );
        Assert.Empty(Directory.GetFiles(Folder));
    }

    [Fact]
    public void Match_points_to_check_which_exits_2_and_names_the_option()
    {
        string[] exchanged =
        [
            "--calibration",
            At("calibration.yml"),
            "--left",
            At("right.csv"),
            "--right",
            At("left.csv"),
        ];
        Scene.WriteTo(Folder, 6);
        Assert.Single(HotPot(["match", .. exchanged]).Exited(0, "hotpot check").Errors.Trim().Split('\n'));
        Assert.Contains("Add --swap-sides.", HotPot(["check", .. exchanged]).Exited(2).Output);
        HotPot(["check", .. exchanged, "--swap-sides"]).Succeeded();
    }

    [Theory]
    [InlineData("halved", "right-scale=2")]
    [InlineData("mirrored", "right-mirror")]
    [InlineData("turned", "right-rotate=270")]
    [InlineData("upside down", "right-rotate=180")]
    public void An_altered_image_is_named_and_its_option_restores_the_matches(string alteration, string fix)
    {
        Scene.WriteTo(Folder, 6, at => alteration switch
            {
                "halved" => new(at.X / 2, at.Y / 2),
                "mirrored" => new(639 - at.X, at.Y),
                "turned" => new(479 - at.Y, at.X),
                _ => new(639 - at.X, 479 - at.Y),
            });
        Assert.Equal($"Add --{fix.Replace('=', ' ')}.", Findings(InFolder(Folder))[0].Remedy);
        Assert.InRange(Match(InFolder(Folder).Changed([fix])).Figures["points_missed_percent"], 0, 2);
    }

    [Fact]
    public void The_size_of_a_resized_image_scales_its_landmarks()
    {
        Scene.WriteTo(Folder, 2, at => new(at.X / 2, at.Y / 2));
        Assert.InRange(Match(InFolder(Folder).Changed(["right-size=320x240"])).Figures["points_missed_percent"], 0, 2);
    }

    [Fact]
    public void An_inverted_pose_is_named()
    {
        Scene.WriteTo(Folder, 6);
        Write(
            "calibration.yml",
            CalibrationForms.OpenCvYaml(new(Scene.Rig.Left, Scene.Rig.Right, Scene.Rig.LeftToRight.Inverse()))
        );
        Assert.Equal("Add --invert-pose.", Findings(InFolder(Folder))[0].Remedy);
    }

    [Fact]
    public void Fractions_read_as_pixels_are_named() =>
        Assert.Contains(
            "fractions are read as pixels",
            Findings(
                InFolder(Scene.WriteTo(Folder, 6, at => new(at.X / 640, at.Y / 480))).Changed(["right-units=pixels"])
            )[0].Cause
        );

    [Fact]
    public void Cameras_that_nearly_coincide_are_named() =>
        Assert.Contains(
            "nearly coincide",
            Findings(InFolder((Scene with { RightCentre = new(2, 0, 0) }).WriteTo(Folder, 6)))[0].Cause
        );

    [Fact]
    public void A_camera_that_moved_is_a_poor_calibration() =>
        Assert.Contains(
            "calibration is poor",
            Findings(InFolder(Scene.WriteTo(Folder, 6, at => at with { Y = at.Y + 14 })))[0].Cause
        );

    [Fact]
    public void Cameras_out_of_step_are_named() =>
        Assert.Equal(
            "Add --frame-offset -4.",
            Findings(InFolder(Scene.WriteTo(Folder, 50, rightOffset: -4)))[0].Remedy
        );
}
