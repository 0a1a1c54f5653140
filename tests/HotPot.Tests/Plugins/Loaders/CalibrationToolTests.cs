using System.IO.Compression;
using HotPot.Tests.Support.Samples;
using static HotPot.Tests.Support.CalibrationForms;

namespace HotPot.Tests.Plugins.Loaders;

public class CalibrationToolTests : Scratch
{
    private static StereoRig Rig => CalibrationSamples.Rig;

    public static TheoryData<string> Tools => [.. CalibrationSamples.All.Keys];

    [Theory]
    [MemberData(nameof(Tools))]
    public void A_tool_s_conventions_are_undone(string tool) =>
        AssertIsTheRig(Write("rig", CalibrationSamples.All[tool]));

    [Theory]
    [InlineData("K1 coeffs1 K2 coeffs2 rotation translation_mm")]
    [InlineData("K_event D_event K_thermal D_thermal R T")]
    public void Keys_may_carry_a_unit_or_a_name(string keys)
    {
        var entries = keys.Split(' ').Zip(Matrices(Rig), (key, matrix) => Yaml(matrix with { Name = key }));
        AssertIsTheRig(Write("rig.yml", string.Concat(entries)));
    }

    [Theory]
    [InlineData("R_thermal_to_rgb", "T_thermal_to_rgb")]
    [InlineData("rgb_from_thermal_rotation", "rgb_from_thermal_translation")]
    [InlineData("R_right2left", "t_right2left_mm")]
    public void Keys_may_say_that_the_pose_maps_back(string rotation, string translation)
    {
        var back = new StereoRig(Rig.Left, Rig.Right, Rig.LeftToRight.Inverse());
        AssertIsTheRig(Write("rig.json", Json(back, $"K_rgb D_rgb K_thermal D_thermal {rotation} {translation}")));
    }

    [Theory]
    [InlineData("K1 D1 K2 D2 R_21 T_21", "'R_21'")]
    [InlineData("K1 D1 K2 D2 rotation_euler T", "'rotation_euler'")]
    [InlineData("K1 D1 K2 D2 R shift", "'shift'")]
    public void A_pose_that_is_not_certain_is_refused_by_its_keys(string keys, string named)
    {
        string path = Write("rig.json", Json(Rig, keys));
        Assert.Contains(named, Refusal(() => RigIn(path)));
    }

    [Fact]
    public void Kitti_s_projections_are_of_rectified_images()
    {
        const string Text = "P0: 700 0 600 0 0 700 180 0 0 0 1 0\nP1: 700 0 600 -350 0 700 180 0 0 0 1 0\n";
        string path = Write("calib.txt", Text);
        var rig = RigIn(path);
        Assert.Equal([-0.5, 0, 0], Parts(rig.LeftToRight.Translation).Select(value => Math.Round(value, 9)));
        Assert.Equal(700, rig.Right.FocalLength);
    }

    [Fact]
    public void A_packed_file_is_unpacked()
    {
        using (var text = new StreamWriter(new GZipStream(File.Create(At("rig.yml.gz")), CompressionMode.Compress)))
            text.Write(OpenCvYaml(Rig));
        AssertIsTheRig(At("rig.yml.gz"));
    }

    [Fact]
    public void OpenCV_s_base64_has_a_header_of_24_bytes()
    {
        static string Packed((string Name, int Rows, double[] Values) matrix)
        {
            byte[] bytes = [.. "1d                      "u8, .. matrix.Values.SelectMany(BitConverter.GetBytes)];
            return $"{matrix.Name}: !!opencv-matrix\n  rows: {matrix.Rows}\n  cols: "
                + $"{matrix.Values.Length / matrix.Rows}\n"
                + $"  dt: d\n  data: !!binary |\n    {Convert.ToBase64String(bytes)}\n";
        }

        AssertIsTheRig(Write("rig.yml", "%YAML:1.0\n---\n" + string.Concat(Matrices(Rig).Select(Packed))));
    }

    [Fact]
    public void A_mat_file_is_refused_with_the_line_that_exports_it()
    {
        string path = Write("rig.mat", "MATLAB 5.0 MAT-file, Platform: GLNXA64\0\0\0\0");
        Assert.Contains("jsonencode", Refusal(() => RigIn(path)));
    }

    [Fact]
    public void An_empty_file_among_several_is_refused()
    {
        string[] paths = Write("rig", CalibrationSamples.All["bodypose3d"]);
        File.WriteAllText(paths[^1], "");
        string message = Refusal(() => AssertIsTheRig(paths));
        Assert.StartsWith($"{paths[^1]}: the file is empty", message);
    }

    [Fact]
    public void Rows_of_numbers_may_end_in_a_carriage_return()
    {
        string[] paths = Write("rig", CalibrationSamples.All["bodypose3d"]);
        foreach (string path in paths)
            File.WriteAllText(path, File.ReadAllText(path).Replace('\n', '\r'));

        AssertIsTheRig(paths);
    }

    [Fact]
    public void A_text_may_hold_a_line_separator()
    {
        string text = File.ReadAllText(Write("rig", CalibrationSamples.All["opencv json"])[0]);
        AssertIsTheRig(Write("rig.json", text.Insert(1, "\"note\": \"one\u2028two\", ")));
    }

    [Fact]
    public void A_missing_number_is_refused_by_the_tool_s_own_key()
    {
        string text = File.ReadAllText(Write("rig", CalibrationSamples.All["matlab"])[0]);
        string path = Write("rig.json", text.Replace("\"RadialDistortion\":[", "\"RadialDistortion\":[null,"));
        Assert.Contains("'RadialDistortion': a number is missing", Refusal(() => AssertIsTheRig(path)));
    }

    private static void AssertIsTheRig(params string[] paths) => CalibrationSamples.AssertIsTheRig(RigIn(paths));
}
