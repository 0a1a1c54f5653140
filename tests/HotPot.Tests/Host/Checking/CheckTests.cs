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
        string[] ofInputs = ["format json", "fractions", "MediaPipe face mesh", "baseline 200"];
        string[] ofFit = ["Depth", "Ray angle", "Residual", "sound"];
        Assert.All([.. ofInputs, .. ofFit], words => Assert.Contains(words, report));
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
    [InlineData("y upwards", "right-mirror", "right-rotate=180")]
    [InlineData("row and column", "right-mirror", "right-rotate=270")]
    public void An_altered_image_is_named_and_its_option_restores_the_matches(string alteration, params string[] fix)
    {
        Pixel Altered(Pixel at) =>
            alteration switch
            {
                "halved" => new(at.X / 2, at.Y / 2),
                "mirrored" => new(639 - at.X, at.Y),
                "turned" => new(479 - at.Y, at.X),
                "y upwards" => new(at.X, 479 - at.Y),
                "row and column" => new(at.Y, at.X),
                _ => new(639 - at.X, 479 - at.Y),
            };
        Scene.WriteTo(Folder, 6, Altered);
        Assert.Equal(Adding(fix), FirstFinding().Remedy);
        Assert.InRange(MissedWith(fix), 0, 2);
    }

    [Fact]
    public void The_size_of_a_resized_image_scales_its_landmarks()
    {
        Scene.WriteTo(Folder, 2, at => new(at.X / 2, at.Y / 2));
        Assert.InRange(MissedWith("right-size=320x240"), 0, 2);
    }

    [Fact]
    public void An_inverted_pose_is_named()
    {
        Scene.WriteTo(Folder, 6);
        WriteCalibration(Scene.Rig.LeftToRight.Inverse());
        Assert.Equal("Add --invert-pose.", FirstFinding().Remedy);
    }

    [Fact]
    public void A_transposed_rotation_is_named_and_no_scaling_makes_it_sound()
    {
        var scene = Scene with { Roll = 0.3 };
        scene.WriteTo(Folder, 4);
        var pose = scene.Rig.LeftToRight;
        WriteCalibration(new(pose.Rotation.Transposed(), pose.Translation));
        Assert.Equal("Add --transpose-rotation.", FirstFinding().Remedy);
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
        WriteCalibration(new(pose.Rotation, isCentre ? pose.Centre : -pose.Translation));
        Assert.Equal(remedy, FirstFinding().Remedy);
    }

    [Fact]
    public void An_offset_that_leaves_the_fit_poor_is_not_approved()
    {
        var random = new Random(1);
        Pixel Scattered(Pixel at) => new(at.X + random.Next(-15, 15), at.Y + random.Next(-15, 15));
        var settings = InFolder(Scene.WriteTo(Folder, 50, Scattered, rightOffset: -12));
        Assert.StartsWith("Add --frame-offset -12.", Assert.Single(Findings(settings)).Remedy);
        Assert.Contains(
            "none of the usual mistakes",
            Assert.Single(Findings(settings.Changed(["frame-offset=-12"]))).Cause
        );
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
    public void A_few_unrelated_points_get_no_advice_by_luck()
    {
        var sparse = Scene with { Objects = 1, LeftPoints = 5, RightPoints = 5 };
        foreach (int seed in Enumerable.Range(1, 12))
        {
            var random = new Random(seed);
            sparse.WriteTo(Folder, 2, at => new(at.X + random.Next(-25, 25), at.Y + random.Next(-25, 25)));
            Assert.All(Findings(InFolder(Folder)), finding => Assert.Empty(finding.Fix));
        }
    }

    [Theory]
    [InlineData(1, 0.2)]
    [InlineData(3, 3)]
    public void One_frame_is_enough_for_advice_if_it_then_fits_surely_or_better_than_decoys(int objects, double noise)
    {
        var body = Scene with { Objects = objects, LeftPoints = 17, RightPoints = 17, Noise = noise };
        body.WriteTo(Folder, 1, at => new(at.X / 2, at.Y / 2));
        Assert.Equal("Add --right-scale 2.", FirstFinding().Remedy);
    }

    [Fact]
    public void Coordinates_from_minus_one_to_one_are_read_when_named()
    {
        Scene.WriteTo(Folder, 2, at => new(at.X / 320 - 1, at.Y / 240 - 1));
        Assert.InRange(MissedWith("right-units=centred"), 0, 2);
    }

    [Fact]
    public void Fractions_read_as_pixels_are_named()
    {
        Scene.WriteTo(Folder, 6, at => new(at.X / 640, at.Y / 480));
        Assert.Contains("fractions are read as pixels", FirstFinding("right-units=pixels").Cause);
    }

    [Fact]
    public void Cameras_that_nearly_coincide_are_named()
    {
        var scene = Scene with { RightCentre = new(2, 0, 0) };
        scene.WriteTo(Folder, 6);
        Assert.Contains("nearly coincide", FirstFinding().Cause);
    }

    [Fact]
    public void A_camera_that_moved_is_a_poor_calibration()
    {
        Scene.WriteTo(Folder, 6, at => at with { Y = at.Y + 14 });
        Assert.Contains("is turned from its calibration", FirstFinding().Cause);
    }

    [Fact]
    public void Cameras_out_of_step_are_named()
    {
        Scene.WriteTo(Folder, 50, rightOffset: -4);
        Assert.StartsWith("Add --frame-offset -4. Or add --refine", FirstFinding().Remedy);
    }

    [Theory]
    [InlineData(2.5, true)]
    [InlineData(25, false)]
    public void Single_points_are_judged_by_their_spacing(double noise, bool isSound)
    {
        var crowd = new SimulatedRig
        {
            Cameras = 2,
            Objects = 8,
            Points = 1,
            Noise = noise,
        };
        var settings = crowd.WriteTo(Folder, 12);
        Plausibility.Warn(Match(settings), Plugins, Warnings.Add);
        Assert.Equal(isSound, Warnings.Count == 0);
        Assert.Equal(isSound, Findings(settings).Count == 0);
    }

    [Theory]
    [InlineData(0, true)]
    [InlineData(1, false)]
    public void A_crowd_beats_chance_though_strangers_lie_as_near_as_partners(int framesApart, bool beatsChance)
    {
        var crowd = new SimulatedRig
        {
            Cameras = 2,
            Objects = 40,
            Points = 1,
            Noise = 0.3,
            Alter = (view, _, at) => at with { Y = at.Y + 20 * view },
        };
        var rig = crowd.Rig.Pair(0, 1);
        FrameResult Frame(int k) =>
            new(k, new(rig.Left, crowd.Seen(0, k)), new(rig.Right, crowd.Seen(1, k + framesApart)));
        string? symptom = DecoyTest.Symptom(rig, [.. Enumerable.Range(0, 24).Select(Frame)], new(Plugins));
        Assert.Equal(beatsChance, symptom is null);
    }

    private Finding FirstFinding(params string[] changes) => Findings(InFolder(Folder).Changed(changes))[0];

    private double MissedWith(params string[] changes) =>
        Match(InFolder(Folder).Changed(changes)).Figures["points_missed_percent"];

    private void WriteCalibration(Pose pose) =>
        Write("calibration.yml", CalibrationForms.OpenCvYaml(new(Scene.Rig.Left, Scene.Rig.Right, pose)));
}
