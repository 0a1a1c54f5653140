using System.IO.Compression;
using static HotPot.Tests.Support.CalibrationForms;

namespace HotPot.Tests.Plugins.Loaders;

public class CalibrationToolTests : Scratch
{
    private static readonly StereoRig Rig = new Simulation { Roll = 0.1 }.Rig;

    private static Camera[] Cameras => [Rig.Left, Rig.Right];

    private static Pose[] Poses => [new(Mat3.Identity, default), Rig.LeftToRight];

    internal static string Json(string tool) =>
        tool switch
        {
            "matlab" => $$"""
                {"CameraParameters1": {{Matlab(Rig.Left)}}, "CameraParameters2": {{Matlab(Rig.Right)}},
                 "RotationOfCamera2": {{Rows(Rig.LeftToRight.Rotation.Transposed().ToArray())}},
                 "TranslationOfCamera2": {{List(Parts(Rig.LeftToRight.Translation))}} }
                """,
            "voxelpose" => $$"""{"0": {{VoxelPose(0)}}, "1": {{VoxelPose(1)}} }""",
            _ => CalibrationForms.Json(Rig, "K1 D1 K2 D2 R T"),
        };

    [Theory]
    [InlineData("matlab")]
    [InlineData("voxelpose")]
    public void A_tool_s_conventions_are_undone(string tool) => AssertIsTheRig(Write("rig.json", Json(tool)));

    [Theory]
    [InlineData("K1 coeffs1 K2 coeffs2 rotation translation_mm")]
    [InlineData("K_event D_event K_thermal D_thermal R T")]
    public void Keys_may_carry_a_unit_or_a_name(string keys)
    {
        var entries = keys.Split(' ').Zip(Matrices(Rig), (key, matrix) => Yaml(matrix with { Name = key }));
        AssertIsTheRig(Write("rig.yml", string.Concat(entries)));
    }

    [Fact]
    public void Kitti_has_numbers_between_spaces() =>
        AssertIsTheRig(
            Write(
                "calib.txt",
                ForBoth(k =>
                    $"S_0{k}: 640 480\nK_0{k}: {Spaced(Cameras[k].Intrinsics.ToArray())}\nD_0{k}: {Spaced(Lens(k))}\n"
                    + $"R_0{k}: {Spaced(Poses[k].Rotation.ToArray())}\nT_0{k}: {Spaced(Parts(Poses[k].Translation))}\n"
                )
            )
        );

    [Fact]
    public void Bodypose3d_has_two_files_a_camera()
    {
        static string Lines(double[] values, int width) => string.Join('\n', values.Chunk(width).Select(Spaced));
        string[] Files(int k) =>
            [
                Write(
                    $"c{k}.dat",
                    $"intrinsic:\n{Lines(Cameras[k].Intrinsics.ToArray(), 3)}\ndistortion:\n{Spaced(Lens(k))}\n"
                ),
                Write(
                    $"rot_trans_c{k}.dat",
                    $"R:\n{Lines(Poses[k].Rotation.ToArray(), 3)}\nT:\n{Lines(Parts(Poses[k].Translation), 1)}\n"
                ),
            ];
        AssertIsTheRig([.. Files(0), .. Files(1)]);
    }

    [Fact]
    public void OrbSlam_maps_the_second_camera_into_the_first() =>
        AssertIsTheRig(
            Write(
                "rig.yaml",
                ForBoth(k => Scalars(k, name => $"Camera{k + 1}.{name}: "))
                    + Yaml(("Stereo.T_c1_c2", 4, Transform(Rig.LeftToRight.Inverse())))
            )
        );

    [Fact]
    public void Kalibr_may_give_poses_from_its_IMU()
    {
        string Of(int k) =>
            $"cam{k}:\n  T_imu_cam: {Rows(Transform(Poses[k].Inverse()), 4)}\n  distortion_model: radtan\n"
            + $"  distortion_coeffs: {List(Lens(k))}\n  intrinsics: {List(FocalsAndCentre(k))}\n";
        AssertIsTheRig(Write("rig.yaml", ForBoth(Of)));
    }

    [Fact]
    public void OpenPose_calls_the_pose_a_camera_matrix()
    {
        string FileOf(int k) =>
            Write(
                $"{k}.yml",
                Yaml(("CameraMatrix", 3, Transform(Poses[k])[..12]))
                    + Yaml(("Intrinsics", 3, Cameras[k].Intrinsics.ToArray()))
                    + Yaml(("Distortion", 1, Lens(k)))
            );
        AssertIsTheRig(FileOf(0), FileOf(1));
    }

    [Fact]
    public void A_ZED_s_baseline_points_to_the_right()
    {
        string cameras =
            $"[LEFT_CAM_HD]\n{Scalars(0, name => name + "=")}[RIGHT_CAM_HD]\n{Scalars(1, name => name + "=")}";
        var rig = LoadRig($"calibration={Write("SN1.conf", cameras + "[STEREO]\nBaseline=120\nTY=0.5\nCV_HD=0\n")}");
        Assert.Equal(new Vec3(-120, 0.5, 0), rig.LeftToRight.Translation);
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
        Assert.Contains("jsonencode", Assert.Throws<InputException>(() => LoadRig($"calibration={path}")).Message);
    }

    private static string ForBoth(Func<int, string> ofCamera) => ofCamera(0) + ofCamera(1);

    private static string Spaced(double[] values) => string.Join(' ', values);

    private static double[] Lens(int camera) => [.. Cameras[camera].Lens.Coefficients.Take(4)];

    private static double[] FocalsAndCentre(int camera)
    {
        var k = Cameras[camera].Intrinsics;
        return [k.Row0.X, k.Row1.Y, k.Row0.Z, k.Row1.Z];
    }

    private static string Scalars(int camera, Func<string, string> keyOf)
    {
        string[] names = ["fx", "fy", "cx", "cy", "k1", "k2", "p1", "p2"];
        return string.Concat(
            names.Zip([.. FocalsAndCentre(camera), .. Lens(camera)], (name, value) => $"{keyOf(name)}{value}\n")
        );
    }

    private static double[] Transform(Pose pose)
    {
        var r = pose.Rotation;
        var t = pose.Translation;
        return [.. Parts(r.Row0), t.X, .. Parts(r.Row1), t.Y, .. Parts(r.Row2), t.Z, 0, 0, 0, 1];
    }

    private static string Matlab(Camera camera)
    {
        var k = camera.Intrinsics;
        var fromOne = new Mat3(k.Row0 + new Vec3(0, 0, 1), k.Row1 + new Vec3(0, 0, 1), k.Row2);
        double[] lens = [.. camera.Lens.Coefficients];
        return $$"""
            {"IntrinsicMatrix": {{Rows(fromOne.Transposed().ToArray())}},
             "RadialDistortion": {{List(lens[..2])}}, "TangentialDistortion": {{List(lens[2..4])}} }
            """;
    }

    private static string VoxelPose(int camera)
    {
        double[] k = FocalsAndCentre(camera);
        return $$"""
            {"fx": {{k[0]}}, "fy": {{k[1]}}, "cx": {{k[2]}}, "cy": {{k[3]}},
             "k": {{List(Lens(camera)[..2])}}, "p": {{List(Lens(camera)[2..])}},
             "R": {{Rows(Poses[camera].Rotation.ToArray())}}, "T": {{List(
                Parts(Poses[camera].Inverse().Translation)
            )}} }
            """;
    }

    private static void AssertIsTheRig(params string[] paths)
    {
        var read = LoadRig([.. paths.Select(path => $"calibration={path}")]);
        foreach (var (wanted, found) in Matrices(Rig).Zip(Matrices(read)))
            Assert.All(wanted.Values.Zip(found.Values), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.All(Matrices(read), matrix => Assert.True(matrix.Values.Length >= 3));
    }
}
