using static HotPot.Tests.Support.CalibrationForms;
using static HotPot.Tests.Support.Samples.CalibrationSamples;

namespace HotPot.Tests.Plugins.Loaders;

/// <summary>Calibrations as people's own scripts spread, print and annotate them.</summary>
public class UsersCalibrationTests : Scratch
{
    private static string LeftLens => LensOf(Rig.Left);

    private static string RightLens => LensOf(Rig.Right);

    private static string LeftPose => PoseOf(World);

    private static string RightPose => PoseOf(World.Then(Rig.LeftToRight));

    [Theory]
    [InlineData("intr_Zed.json intr_Ace.json extr_Zed.json extr_Ace.json")]
    [InlineData("day1/lens1.json day1/lens2.json day1/pose1.json day1/pose2.json")]
    [InlineData("door/lens.json window/lens.json door/pose.json window/pose.json")]
    public void A_pose_goes_to_the_camera_that_its_file_is_named_after(string names)
    {
        string[] texts = [LeftLens, RightLens, LeftPose, RightPose];
        string[] paths = [.. names.Split(' ').Zip(texts, (name, text) => Write(name, $"{{{text}}}"))];
        AssertIsTheRig(Read(paths[0], paths[1], paths[3], paths[2]));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_pose_goes_to_the_camera_whose_table_has_its_name()
    {
        string lenses = $$""" "lenses": {"door": {{{LeftLens}}}, "window": {{{RightLens}}} } """;
        string poses = $$""" "poses": {"window": {{{RightPose}}}, "door": {{{LeftPose}}} } """;
        AssertIsTheRig(Read(Write("rig.json", $"{{{lenses}, {poses}}}")));
        Assert.Empty(Warnings);
    }

    [Fact]
    public void A_target_s_pose_is_not_taken_for_that_between_the_cameras()
    {
        AssertIsTheRig(ReadWith($$""" "board": {{{LeftPose}}}, {{PoseOf(Rig.LeftToRight)}} """));
        Assert.Contains("the pose of 'board' is not used", Assert.Single(Warnings));
    }

    [Fact]
    public void Nor_is_that_of_an_IMU()
    {
        string ofImu = PoseOf(World, "R_imu_to_cam", "t_imu_to_cam");
        AssertIsTheRig(ReadWith($"{ofImu}, {PoseOf(Rig.LeftToRight, "R_cam0_to_cam1", "t_cam0_to_cam1")}"));
        Assert.Contains("is not used", Assert.Single(Warnings));
    }

    [Fact]
    public void A_key_such_as_a_T_b_maps_b_into_a()
    {
        var back = Rig.LeftToRight.Inverse();
        AssertIsTheRig(ReadWith(PoseOf(back, "cam0_R_cam1", "cam0_t_cam1")));

        string left = PoseOf(World.Inverse(), "body_R_cam0", "body_t_cam0");
        string right = PoseOf(back.Then(World.Inverse()), "body_R_cam1", "body_t_cam1");
        AssertIsTheRig(ReadWith($"{left}, {right}"));
        Assert.Empty(Warnings);
    }

    [Theory]
    [InlineData(":\n")]
    [InlineData(" = ")]
    public void Matrices_may_be_printed_as_NumPy_does(string afterLabel)
    {
        static string Printed(double[] values, int rows) =>
            Rows(values, values.Length / rows).Replace("], [", "]\n [").Replace(",", "");
        var matrices = Matrices(Rig).Select(own => $"{own.Name}{afterLabel}{Printed(own.Values, own.Rows)}\n");
        string text = string.Concat(matrices);
        AssertIsTheRig(Read(Write("rig.txt", text)));
        Assert.Throws<InputException>(() => Read(Write("cut.txt", text[..^6])));
    }

    [Theory]
    [InlineData("\"world2cam\": false", "'world2cam'")]
    [InlineData("\"convention\": \"camera_to_world\"", "'convention'")]
    [InlineData("\"image_scale\": 0.5", "'image_scale'")]
    [InlineData("\"rotation_type\": \"euler_xyz\"", "'rotation_type'")]
    [InlineData("\"order\": \"k1, k2, k3, p1, p2\"", "'order'")]
    [InlineData("\"flipped\": true", "'flipped'")]
    [InlineData("\"flipped\": false, \"order\": \"k1, k2, p1, p2, k3\"", null)]
    [InlineData("\"yaw\": 0.2", "'yaw'")]
    [InlineData("\"world2cam\": true, \"convention\": \"world_to_camera\", \"names\": [\"01\", \"02\"]", null)]
    public void A_remark_that_would_change_the_numbers_is_warned_of(string remark, string? named)
    {
        ReadWith($"{PoseOf(Rig.LeftToRight)}, {remark}");
        AssertWarnsOf(named);
    }

    [Theory]
    [InlineData("\"fx\": 700, \"fy\": 695, \"cx\": 480, \"cy\": 270", "'K' and 'fx, fy, cx, cy'")]
    [InlineData("\"k1\": 0.3, \"k2\": 0.03", "'D' and 'k1, …'")]
    [InlineData("\"rvec\": [0, 0, 0.1]", "'R' and 'rvec'")]
    [InlineData("\"centre\": [0, 0, 100]", "'T' and 'centre'")]
    [InlineData("\"rvec\": [1.7, -0.2, -0.7], \"fx\": 1400, \"fy\": 1390, \"cx\": 960, \"cy\": 540", null)]
    public void Two_forms_of_one_quantity_must_agree(string second, string? named)
    {
        string left = $"{LeftLens}, {LeftPose}, {second}";
        Read(Write("rig.json", $$"""{"cam0": {{{left}}}, "cam1": {{{RightLens}}, {{RightPose}}} }"""));
        AssertWarnsOf(named);
    }

    [Fact]
    public void A_projection_may_be_a_word_for_the_lens()
    {
        string camera = """{"K": [700, 700, 320, 240], "D": [0.1, 0, 0, 0], "projection": "fisheye"}""";
        string text = $$"""{"cam0": {{camera}}, "cam1": {{camera}}, {{PoseOf(Rig.LeftToRight)}} }""";
        Assert.True(Read(Write("rig.json", text)).Left.Lens.IsFisheye);
    }

    [Fact]
    public void A_distortion_that_only_one_camera_has_is_warned_of()
    {
        var five = Matrices(Rig).Where(matrix => matrix.Name != "D2");
        Read(Write("rig.yml", string.Concat(five.Select(Yaml))));
        Assert.Contains("'2' has none", Assert.Single(Warnings));
    }

    [Fact]
    public void Translations_in_two_units_are_refused()
    {
        string poses = $"{PoseOf(World, "R0", "t0_mm")}, {PoseOf(World, "R1", "t1_m")}";
        Assert.Contains("one unit", Refusal(() => ReadWith(poses)));
    }

    [Theory]
    [InlineData("700 0 600\n0 700 180\n0 0 1\n", "no keys")]
    [InlineData("""{"P1": [7, 0, 6, 0, 0, 7, 1, 0, 0, 0, 1, 0], "D1": [0, 0, 0, 0]}""", "the projections 'P1'")]
    public void A_refusal_says_what_is_there(string text, string reason) =>
        Assert.Contains(reason, Refusal(() => Read(Write("rig.txt", text))));

    [Fact]
    public void Deep_nesting_is_not_taken_for_a_printed_matrix()
    {
        string path = Write("rig.toml", $"meta = {new string('[', 100)}1{new string(']', 100)}\n");
        Assert.Contains("nested more than", Refusal(() => Read(path)));
    }

    [Fact]
    public void MATLAB_s_focal_length_and_principal_point_serve_without_a_matrix()
    {
        const string Camera = """
            {"Intrinsics": {"FocalLength": [700, 710], "PrincipalPoint": [321, 241], "Skew": 0,
                            "RadialDistortion": [0, 0], "TangentialDistortion": [0, 0]}}
            """;
        const string Text = $$"""
            {"CameraParameters1": {{Camera}}, "CameraParameters2": {{Camera}},
             "RotationOfCamera2": [1, 0, 0, 0, 1, 0, 0, 0, 1], "TranslationOfCamera2": [-100, 0, 0]}
            """;
        Assert.Equal(Mat3.FromRows(700, 0, 320, 0, 710, 240, 0, 0, 1), Read(Write("rig.json", Text)).Right.Intrinsics);
    }

    private static string LensOf(Camera camera) =>
        $"\"K\": {Rows(camera.Intrinsics.ToArray())}, \"D\": {List(camera.Lens.Coefficients)}";

    private static string PoseOf(Pose pose, string ofRotation = "R", string ofTranslation = "T") =>
        $"\"{ofRotation}\": {Rows(pose.Rotation.ToArray())}, \"{ofTranslation}\": {List(Parts(pose.Translation))}";

    private void AssertWarnsOf(string? named)
    {
        if (named is null)
            Assert.Empty(Warnings);
        else
            Assert.Contains(named, Assert.Single(Warnings));
    }

    private StereoRig ReadWith(string entries) =>
        Read(Write("rig.json", $$"""{"cam0": {{{LeftLens}}}, "cam1": {{{RightLens}}}, {{entries}} }"""));

    private StereoRig Read(params string[] paths) =>
        LoadRig(Warnings.Add, [.. paths.Select(path => $"calibration={path}")]);
}
