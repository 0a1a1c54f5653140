using System.Text.Json.Nodes;
using static HotPot.Tests.Support.CalibrationForms;
using static HotPot.Tests.Support.Samples.TreeSample;
using static HotPot.Tests.Support.Samples.TreeSyntaxes;

namespace HotPot.Tests.Support.Samples;

/// <summary>One rig in each tool's keys, conventions and syntax.</summary>
internal static class CalibrationSamples
{
    public static readonly StereoRig Rig = new Simulation { Roll = 0.1 }.Rig;

    public static readonly Pose World = new(Mat3.FromRodrigues(new(1.7, -0.2, -0.7)), new(120, -300, 900));

    private static readonly Camera[] Cameras = [Rig.Left, Rig.Right];

    // From a world that is neither camera.
    private static readonly Pose[] Poses = [World, World.Then(Rig.LeftToRight)];

    private static readonly int[] Both = [0, 1];

    public static readonly Dictionary<string, TreeSample> All = new()
    {
        ["opencv json"] = Of(TreeSyntaxes.Json, OpenCv(Grid)),
        ["opencv yaml"] = Of(TreeSyntaxes.Yaml, OpenCv(Storage)),
        ["opencv xml"] = Of(Xml, OpenCv(Storage)),
        ["npz"] = Of(Npz, OpenCv(Grid)),
        ["pickle"] = Of(Pickle, OpenCv(Grid)),
        ["own keys"] = Of(TreeSyntaxes.Yaml, OwnKeys()),
        ["single numbers"] = Of(TreeSyntaxes.Json, WithSingleNumbers()),
        ["anipose"] = Of(TreeSyntaxes.Toml, Tables(k => $"cam_{k}", Anipose)),
        ["ros"] = new(TreeSyntaxes.Yaml, Files(k => k == 0 ? "left.yaml" : "right.yaml", Ros)),
        ["kalibr"] = Of(TreeSyntaxes.Yaml, Tables(k => $"cam{k}", KalibrChain)),
        ["kalibr with imu"] = Of(TreeSyntaxes.Yaml, Tables(k => $"cam{k}", KalibrImu)),
        ["matlab"] = Of(TreeSyntaxes.Json, Matlab()),
        ["voxelpose"] = Of(TreeSyntaxes.Json, Tables(k => $"{k}", VoxelPose)),
        ["opencap"] = new(Pickle, Files(k => $"Cam{k}/cameraIntrinsicsExtrinsics.pickle", OpenCap)),
        ["openpose"] = new(Xml, Files(k => $"1707922{k}.xml", OpenPose)),
        ["bodypose3d"] = new(KeyedRows, BodyPose3D()),
        ["kitti"] = Of(KeyedLines, Joined(Both.Select(Kitti))),
        ["zed"] = Of(TreeSyntaxes.Toml, Zed()),
        ["orb-slam 2"] = Of(TreeSyntaxes.Yaml, Joined(Both.Select(OrbSlam2))),
        ["orb-slam 3"] = Of(TreeSyntaxes.Yaml, OrbSlam3()),
    };

    public static void AssertIsTheRig(StereoRig read)
    {
        foreach (var (wanted, found) in Matrices(Rig).Zip(Matrices(read)))
            Assert.All(wanted.Values.Zip(found.Values), pair => Assert.Equal(pair.First, pair.Second, 1e-6));
        Assert.All(Matrices(read), matrix => Assert.True(matrix.Values.Length >= 3));
    }

    private static double[] K(int camera) => Cameras[camera].Intrinsics.ToArray();

    private static double[] D(int camera) => [.. Cameras[camera].Lens.Coefficients.Take(4)];

    private static double[] R(int camera) => Poses[camera].Rotation.ToArray();

    private static double[] T(int camera) => Parts(Poses[camera].Translation);

    private static double[] FocalsAndCentre(int camera) => [K(camera)[0], K(camera)[4], K(camera)[2], K(camera)[5]];

    private static double[] Transform(Pose pose)
    {
        var r = pose.Rotation;
        var t = pose.Translation;
        return [.. Parts(r.Row0), t.X, .. Parts(r.Row1), t.Y, .. Parts(r.Row2), t.Z, 0, 0, 0, 1];
    }

    private static JsonNode Grid(double[] values, int rows) => Tree(values.Chunk(values.Length / rows));

    private static JsonNode Storage(double[] values, int rows) =>
        new JsonObject
        {
            ["rows"] = rows,
            ["cols"] = values.Length / rows,
            ["dt"] = "d",
            ["data"] = Tree(values),
        };

    private static JsonObject Map(IEnumerable<(string Key, JsonNode Value)> entries) =>
        new(entries.Select(entry => KeyValuePair.Create(entry.Key, (JsonNode?)entry.Value.DeepClone())));

    private static JsonObject Tables(Func<int, string> keyOf, Func<int, JsonNode> tableOf) =>
        Map(Both.Select(k => (keyOf(k), tableOf(k))));

    private static (string, JsonNode)[] Files(Func<int, string> nameOf, Func<int, JsonNode> rootOf) =>
        [.. Both.Select(k => (nameOf(k), rootOf(k)))];

    private static JsonObject Joined(params IEnumerable<JsonObject> maps) =>
        Map(maps.SelectMany(map => map).Select(entry => (entry.Key, entry.Value!)));

    private static JsonObject SingleNumbers(int camera, string prefix = "")
    {
        string[] names = ["fx", "fy", "cx", "cy", "k1", "k2", "p1", "p2"];
        double[] values = [.. FocalsAndCentre(camera), .. D(camera)];
        return Map(names.Zip(values, (name, value) => (prefix + name, Tree(value))));
    }

    private static JsonObject OpenCv(Func<double[], int, JsonNode> form) =>
        Map(Matrices(Rig).Select(matrix => (matrix.Name, form(matrix.Values, matrix.Rows))));

    private static JsonObject OwnKeys() =>
        new()
        {
            ["K_event"] = Grid(K(0), 3),
            ["dist_event"] = Tree(D(0)),
            ["K_thermal"] = Grid(K(1), 3),
            ["dist_thermal"] = Tree(D(1)),
            ["R_thermal_to_event"] = Grid(Rig.LeftToRight.Inverse().Rotation.ToArray(), 3),
            ["T_thermal_to_event_mm"] = Tree(Parts(Rig.LeftToRight.Inverse().Translation)),
        };

    private static JsonObject WithSingleNumbers() =>
        new()
        {
            ["left"] = SingleNumbers(0),
            ["right"] = SingleNumbers(1),
            ["transform"] = Grid(Transform(Rig.LeftToRight), 4),
        };

    private static JsonObject Anipose(int camera) =>
        new()
        {
            ["name"] = $"{camera}",
            ["matrix"] = Grid(K(camera), 3),
            ["distortions"] = Tree(D(camera)),
            ["rotation"] = Grid(R(camera), 3),
            ["translation"] = Tree(T(camera)),
        };

    // The rectified frame has its x along the baseline.
    private static JsonNode Rectification(int camera) =>
        Storage((Rig.BaselineFrame * R0(camera).Transposed()).ToArray(), 3);

    private static Mat3 R0(int camera) => camera == 0 ? Mat3.Identity : Rig.LeftToRight.Rotation;

    private static JsonNode Projection(int camera) =>
        Storage([900, 0, 300, -900 * camera * Rig.Baseline, 0, 900, 250, 0, 0, 0, 1, 0], 3);

    private static JsonObject Ros(int camera) =>
        new()
        {
            ["distortion_model"] = "plumb_bob",
            ["camera_matrix"] = Storage(K(camera), 3),
            ["distortion_coefficients"] = Storage(D(camera), 1),
            ["rectification_matrix"] = Rectification(camera),
            ["projection_matrix"] = Projection(camera),
        };

    private static JsonObject Kalibr(int camera) =>
        new()
        {
            ["camera_model"] = "pinhole",
            ["distortion_model"] = "radtan",
            ["distortion_coeffs"] = Tree(D(camera)),
            ["intrinsics"] = Tree(FocalsAndCentre(camera)),
        };

    private static JsonObject KalibrChain(int camera) =>
        Joined(Kalibr(camera), camera == 0 ? [] : new() { ["T_cn_cnm1"] = Grid(Transform(Rig.LeftToRight), 4) });

    private static JsonObject KalibrImu(int camera) =>
        Joined(Kalibr(camera), new() { ["T_imu_cam"] = Grid(Transform(Poses[camera].Inverse()), 4) });

    private static JsonObject Matlab()
    {
        static JsonObject CameraOf(int camera)
        {
            var k = Cameras[camera].Intrinsics;
            var fromOne = new Mat3(k.Row0 + new Vec3(0, 0, 1), k.Row1 + new Vec3(0, 0, 1), k.Row2);
            return new()
            {
                ["IntrinsicMatrix"] = Grid(fromOne.Transposed().ToArray(), 3),
                ["RadialDistortion"] = Tree(D(camera)[..2]),
                ["TangentialDistortion"] = Tree(D(camera)[2..]),
            };
        }

        return new()
        {
            ["CameraParameters1"] = CameraOf(0),
            ["CameraParameters2"] = CameraOf(1),
            ["RotationOfCamera2"] = Grid(Rig.LeftToRight.Rotation.Transposed().ToArray(), 3),
            ["TranslationOfCamera2"] = Tree(Parts(Rig.LeftToRight.Translation)),
        };
    }

    private static JsonObject VoxelPose(int camera) =>
        new()
        {
            ["fx"] = K(camera)[0],
            ["fy"] = K(camera)[4],
            ["cx"] = K(camera)[2],
            ["cy"] = K(camera)[5],
            ["k"] = Tree(D(camera)[..2]),
            ["p"] = Tree(D(camera)[2..]),
            ["R"] = Grid(R(camera), 3),
            ["T"] = Grid(Parts(Poses[camera].Inverse().Translation), 3),
        };

    private static JsonObject OpenCap(int camera) =>
        new()
        {
            ["intrinsicMat"] = Grid(K(camera), 3),
            ["distortion"] = Grid(D(camera), 1),
            ["imageSize"] = Grid([Cameras[camera].Size!.Value.Height, Cameras[camera].Size!.Value.Width], 2),
            ["rotation"] = Grid(R(camera), 3),
            ["translation"] = Grid(T(camera), 3),
        };

    private static JsonObject OpenPose(int camera) =>
        new()
        {
            ["CameraMatrix"] = Storage(Transform(Poses[camera])[..12], 3),
            ["Intrinsics"] = Storage(K(camera), 3),
            ["Distortion"] = Storage(D(camera), 4),
        };

    private static (string, JsonNode)[] BodyPose3D()
    {
        static JsonObject Inner(int k) => new() { ["intrinsic"] = Grid(K(k), 3), ["distortion"] = Grid(D(k), 1) };
        static JsonObject Outer(int k) => new() { ["R"] = Grid(R(k), 3), ["T"] = Grid(T(k), 3) };
        return [.. Files(k => $"c{k}.dat", Inner), .. Files(k => $"rot_trans_c{k}.dat", Outer)];
    }

    private static JsonObject Kitti(int camera) =>
        new()
        {
            [$"S_0{camera}"] = Tree(new[] { Cameras[camera].Size!.Value.Width, Cameras[camera].Size!.Value.Height }),
            [$"K_0{camera}"] = Tree(K(camera)),
            [$"D_0{camera}"] = Tree(D(camera)),
            [$"R_0{camera}"] = Tree(R(camera)),
            [$"T_0{camera}"] = Tree(T(camera)),
        };

    private static JsonObject Zed()
    {
        // θ · axis, from R − Rᵀ = 2 sin θ [axis]ₓ.
        var r = Rig.LeftToRight.Rotation;
        var sine = 0.5 * new Vec3(r.Row2.Y - r.Row1.Z, r.Row0.Z - r.Row2.X, r.Row1.X - r.Row0.Y);
        var angles = Math.Asin(sine.Length) * sine.Normalized();
        var shift = Rig.LeftToRight.Translation;
        JsonObject stereo = new()
        {
            ["Baseline"] = -shift.X,
            ["TY"] = shift.Y,
            ["TZ"] = shift.Z,
            ["RX_HD"] = angles.X,
            ["CV_HD"] = angles.Y,
            ["RZ_HD"] = angles.Z,
        };
        return new()
        {
            ["LEFT_CAM_HD"] = SingleNumbers(0),
            ["RIGHT_CAM_HD"] = SingleNumbers(1),
            ["STEREO"] = stereo,
        };
    }

    private static JsonObject OrbSlam2(int camera)
    {
        string side = camera == 0 ? "LEFT" : "RIGHT";
        return new()
        {
            [$"{side}.K"] = Storage(K(camera), 3),
            [$"{side}.D"] = Storage(D(camera), 1),
            [$"{side}.R"] = Rectification(camera),
            [$"{side}.P"] = Projection(camera),
        };
    }

    private static JsonObject OrbSlam3() =>
        Joined(
            new JsonObject { ["Camera.type"] = "PinHole" },
            SingleNumbers(0, "Camera1."),
            SingleNumbers(1, "Camera2."),
            new JsonObject { ["Stereo.T_c1_c2"] = Storage(Transform(Rig.LeftToRight.Inverse()), 4) }
        );
}
