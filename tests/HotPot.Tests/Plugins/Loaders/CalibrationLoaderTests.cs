using static HotPot.Tests.Support.CalibrationForms;

namespace HotPot.Tests.Plugins.Loaders;

public class CalibrationLoaderTests : Scratch
{
    private static readonly StereoRig Rig = new Simulation { Roll = 0.1 }.Rig;

    public static TheoryData<string> Forms => ["yaml", "xml", "json", "kalibr", "anipose", "caliscope", "nested"];

    internal static string Form(string name) =>
        name switch
        {
            "yaml" => OpenCvYaml(Rig),
            "xml" => OpenCvXml(Rig),
            "json" => Json(Rig, "K1 D1 K2 D2 R T"),
            "kalibr" => Kalibr(Rig),
            "anipose" => Toml(Rig),
            "caliscope" => Toml(Rig, "cameras."),
            _ => Nested(),
        };

    private static string Nested()
    {
        string matrix = Rows(Rig.Right.Intrinsics.ToArray());
        string distortion = List(Rig.Right.Lens.Coefficients);
        string rotation = Rows(Rig.LeftToRight.Rotation.ToArray());
        string translation = List(Parts(Rig.LeftToRight.Translation));
        return $$"""
            {"right": {"K": {{matrix}}, "dist": {{distortion}} },
             "left": {"intrinsics": {"fx": 1400, "fy": 1390, "cx": 960, "cy": 540},
                      "distortion": {"k1": -0.1, "k2": 0.03, "p1": 0.001, "p2": 0} },
             "stereo": {"rotation": {{rotation}}, "translation": {{translation}} } }
            """;
    }

    [Theory]
    [MemberData(nameof(Forms))]
    public void Every_form_gives_the_rig_however_it_is_saved(string form)
    {
        foreach (byte[] saved in Resaving.All(Form(form)).Concat(Resaving.All(Form(form).ToLowerInvariant())))
            AssertHoldsTheRig("rig", saved);
    }

    [Theory]
    [InlineData("mtxL distL mtxR distR R T")]
    [InlineData("mtx_left dist_left mtx_right dist_right rot trans")]
    [InlineData("mtx0 dist0 mtx1 dist1 R t")]
    [InlineData("cameraMatrix1 distCoeffs1 cameraMatrix2 distCoeffs2 R T")]
    [InlineData(
        "camera_matrix_left dist_coeffs_left camera_matrix_right dist_coeffs_right rotation_matrix translation_vector"
    )]
    [InlineData("left_camera_matrix left_distortion right_camera_matrix right_distortion Rotation Translation")]
    [InlineData("CameraMatrixL DistortionL CameraMatrixR DistortionR R T")]
    [InlineData("intrinsic_left distortion_left intrinsic_right distortion_right R T")]
    [InlineData("KL DL KR DR R T")]
    [InlineData("K_rgb D_rgb K_thermal D_thermal R T")]
    [InlineData("cam1_K cam1_dist cam2_K cam2_dist stereo_R stereo_T")]
    public void Keys_are_understood_by_rule(string keys)
    {
        string json = Write("rig.json", Json(Rig, keys));
        AssertIsTheRig(RigIn(json));
        var files = Matrices(Rig).Select(m => BinaryForms.Npy($"{m.Rows}, {m.Values.Length / m.Rows}", m.Values));
        var arrays = keys.Split(' ').Zip(files);
        AssertHoldsTheRig("rig.npz", BinaryForms.Npz([.. arrays]));
    }

    [Fact]
    public void Two_files_make_one_rig_and_rectification_is_not_the_pose()
    {
        string intrinsics = Write("i.yml", string.Concat(Matrices(Rig)[..4].Select(Yaml)));
        string rectification = Yaml(("R1", 3, Mat3.Identity.ToArray())) + Yaml(("P2", 3, new double[12]));
        string extrinsics = Write("e.yml", rectification + string.Concat(Matrices(Rig)[4..].Select(Yaml)));
        AssertIsTheRig(RigIn(extrinsics, intrinsics));
        Assert.Contains("pose between the cameras (R and T) is missing", Refusal(() => RigIn(intrinsics)));
    }

    [Fact]
    public void A_Rodrigues_vector_is_a_rotation()
    {
        string intrinsics = string.Concat(Matrices(Rig)[..4].Select(Yaml));
        string file = Write("r.yml", intrinsics + "om: [0, 0, 1.5707963267948966]\nt: [1, 0, 0]");
        var rig = RigIn(file);
        Assert.True((rig.LeftToRight.Rotation * new Vec3(1, 0, 0) - new Vec3(0, 1, 0)).Length < 1e-12);
    }

    [Fact]
    public void Ros_files_are_bound_by_name()
    {
        string right = Write("a.yaml", Ros(Rig, left: false));
        string left = Write("b.yaml", Ros(Rig, left: true));
        AssertIsTheRig(RigIn(right, left));
    }

    [Fact]
    public void Fisheye_takes_the_files_word_or_the_option()
    {
        string equidistant = Write("e.yaml", Kalibr(Rig, "equidistant"));
        Assert.True(RigIn(equidistant).Left.Lens.IsFisheye);
        string pinhole = Write("p.yaml", Kalibr(Rig));
        var rig = LoadRig($"calibration={pinhole}", "fisheye=right");
        Assert.Equal((false, true), (rig.Left.Lens.IsFisheye, rig.Right.Lens.IsFisheye));
    }

    [Fact]
    public void More_than_two_cameras_need_a_choice()
    {
        string file = Write("three.toml", Toml(Rig, cameras: 3));
        Assert.Contains("rgb, thermal, spare", Refusal(() => RigIn(file)));
        AssertIsTheRig(LoadRig($"calibration={file}", "cameras=rgb,thermal"));
        AssertIsTheRig(LoadRig($"calibration={file}", "cameras=thermal,rgb", "swap-sides"));
    }

    [Fact]
    public void One_size_for_two_unlike_cameras_goes_to_the_one_it_fits()
    {
        string file = Write("s.yml", string.Concat(Matrices(Rig).Select(Yaml)) + "image_size: [1920, 1080]");
        var rig = RigIn(file);
        Assert.Equal((new ImageSize(1920, 1080), null), (rig.Left.Size, rig.Right.Size));
    }

    [Theory]
    [InlineData("M1", "1400, 0, 960, 0, 0, 540, 0, 0, 1", "singular")]
    [InlineData("M2", ".Nan, 0, 960, 0, 900, 540, 0, 0, 1", "NaN")]
    [InlineData("R", "1, 0, 0, 0, 2, 0, 0, 0, 1", "not a rotation")]
    [InlineData("R", "1, 0, 0, 0, 1, 0, 0, 0, -1", "not a rotation")]
    [InlineData("T", "0, 0, 0", "baseline")]
    [InlineData("T", "1, 2", "2 values")]
    [InlineData("D1", "0.1, 0.2, 0.3", "3 coefficients")]
    public void A_bad_value_is_refused_with_its_place(string key, string values, string problem)
    {
        var others = Matrices(Rig).Where(m => m.Name != key);
        string file = Write("bad.yml", $"{key}: [{values}]\n" + string.Concat(others.Select(Yaml)));
        string message = Refusal(() => RigIn(file));
        Assert.StartsWith($"{file}, line 1, '{key}': ", message);
        Assert.Contains(problem, message);
    }

    [Fact]
    public void A_distortion_that_belongs_to_nobody_is_not_dropped_in_silence()
    {
        string path = Write("d.json", Json(Rig, "K1 first_dist K2 other_dist R T"));
        Assert.Contains("whose distortion", Refusal(() => RigIn(path)));
    }

    private static void AssertIsTheRig(StereoRig read)
    {
        var point = new Vec3(300, -200, 1400);
        var left = Rig.Left.Project(point);
        var right = Rig.Right.Project(Rig.LeftToRight.Apply(point));
        Assert.InRange(read.ReprojectionError(point, left, right), 0, 1e-8);
    }

    private void AssertHoldsTheRig(string name, byte[] content)
    {
        string path = Write(name, content);
        AssertIsTheRig(RigIn(path));
    }
}
