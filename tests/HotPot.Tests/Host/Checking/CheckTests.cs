using HotPot.Host.Checking;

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
    public void A_transposed_rotation_is_named_and_no_scaling_makes_it_sound()
    {
        var scene = Scene with { Roll = 0.3 };
        scene.WriteTo(Folder, 4);
        var pose = scene.Rig.LeftToRight;
        var transposed = new Pose(pose.Rotation.Transposed(), pose.Translation);
        Write("calibration.yml", CalibrationForms.OpenCvYaml(new(scene.Rig.Left, scene.Rig.Right, transposed)));
        Assert.Equal("Add --transpose-rotation.", Findings(InFolder(Folder))[0].Remedy);
        Assert.NotEmpty(Findings(InFolder(Folder).Changed(["left-scale=3", "right-scale=3"])));
    }

    [Theory]
    [InlineData(false, "Add --negate-translation.")]
    [InlineData(true, "Add --transpose-rotation and add --invert-pose.")]
    public void A_translation_that_points_the_other_way_is_named(bool isCentre, string remedy)
    {
        var scene = Scene with { Roll = 0.3 };
        scene.WriteTo(Folder, 4);
        var pose = scene.Rig.LeftToRight;
        var wrong = new Pose(pose.Rotation, isCentre ? pose.Centre : -pose.Translation);
        Write("calibration.yml", CalibrationForms.OpenCvYaml(new(scene.Rig.Left, scene.Rig.Right, wrong)));
        Assert.Equal(remedy, Findings(InFolder(Folder))[0].Remedy);
    }

    [Fact]
    public void An_offset_that_leaves_the_fit_poor_is_no_advice()
    {
        var random = new Random(1);
        Pixel Scattered(Pixel at) => new(at.X + random.Next(-15, 15), at.Y + random.Next(-15, 15));
        var settings = InFolder(Scene.WriteTo(Folder, 50, Scattered, rightOffset: -12));
        Assert.True(OffsetSearch.Run(Open(settings), default).FitsBetter);
        Assert.Contains("none of the usual mistakes", Assert.Single(Findings(settings)).Cause);
    }

    [Fact]
    public void Random_points_are_no_sound_set_up_and_get_no_advice()
    {
        var random = new Random(1);
        Scene.WriteTo(Folder, 4, at => new(at.X + random.Next(-25, 25), at.Y + random.Next(-25, 25)));
        Assert.All(Findings(InFolder(Folder)), finding => Assert.Empty(finding.Fix));
        Assert.NotEmpty(Findings(InFolder(Folder)));
        Plausibility.Warn(Match(InFolder(Folder)), Plugins, Warnings.Add);
        Assert.Contains("hotpot check", Assert.Single(Warnings));
    }

    [Fact]
    public void Coordinates_from_minus_one_to_one_are_read_when_named()
    {
        Scene.WriteTo(Folder, 2, at => new(at.X / 320 - 1, at.Y / 240 - 1));
        Assert.InRange(Match(InFolder(Folder).Changed(["right-units=centred"])).Figures["points_missed_percent"], 0, 2);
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
