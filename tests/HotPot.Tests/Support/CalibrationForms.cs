namespace HotPot.Tests.Support;

/// <summary>One rig as each tool would save it.</summary>
internal static class CalibrationForms
{
    public static string List(IEnumerable<double> values) =>
        $"[{string.Join(", ", values.Select(value => $"{value:0.0###############}"))}]";

    public static string Rows(IEnumerable<double> values, int width = 3) =>
        $"[{string.Join(", ", values.Chunk(width).Select(List))}]";

    public static double[] Parts(Vec3 vector) => [vector.X, vector.Y, vector.Z];

    public static (string Name, int Rows, double[] Values)[] Matrices(StereoRig rig) =>
        [
            ("M1", 3, rig.Left.Intrinsics.ToArray()),
            ("D1", 1, [.. rig.Left.Lens.Coefficients]),
            ("M2", 3, rig.Right.Intrinsics.ToArray()),
            ("D2", 1, [.. rig.Right.Lens.Coefficients]),
            ("R", 3, rig.LeftToRight.Rotation.ToArray()),
            ("T", 3, Parts(rig.LeftToRight.Translation)),
        ];

    public static string OpenCvYaml(StereoRig rig) =>
        "%YAML:1.0\n---\n# Kalibrierung für Gerät 2\n"
        + string.Concat(Matrices(rig).Select(Yaml))
        + "image_width1: 1920\nimage_height1: 1080\nimage_width2: 640\nimage_height2: 480\n";

    public static string Yaml((string Name, int Rows, double[] Values) m) =>
        $"{m.Name}: !!opencv-matrix\n   rows: {m.Rows}\n   cols: {m.Values.Length / m.Rows}\n"
        + $"   dt: d\n   data: {List(m.Values).Replace(".0,", ".,")}\n";

    public static string OpenCvXml(StereoRig rig)
    {
        static string Element((string Name, int Rows, double[] Values) m) =>
            $"<{m.Name} type_id=\"opencv-nd-matrix\"><sizes>{m.Rows} {m.Values.Length / m.Rows}</sizes><dt>d</dt>\n"
            + $"<data>{string.Join(' ', m.Values)}</data></{m.Name}>\n";
        string elements = string.Concat(Matrices(rig).Select(Element));
        return $"<?xml version=\"1.0\"?>\n<!-- Gerät -->\n<opencv_storage>\n{elements}</opencv_storage>\n";
    }

    /// <summary>The keys are those of K1, D1, K2, D2, R and T in turn.</summary>
    public static string Json(StereoRig rig, string keys)
    {
        var values = Matrices(rig).Select(m => Rows(m.Values, m.Values.Length / m.Rows));
        var entries = keys.Split(' ').Zip(values, (key, value) => $"\"{key}\": {value}");
        return "{\"note\": \"Gerät\",\n" + string.Join(",\n", entries.Reverse()) + "}";
    }

    public static string Kalibr(StereoRig rig, string model = "radtan")
    {
        static double[] FocalsAndCentre(Mat3 k) => [k.Row0.X, k.Row1.Y, k.Row0.Z, k.Row1.Z];
        string Of(Camera camera) =>
            $"  camera_model: pinhole\n  distortion_model: {model}\n"
            + $"  distortion_coeffs: {List(camera.Lens.Coefficients.Take(4))}\n"
            + $"  intrinsics: {List(FocalsAndCentre(camera.Intrinsics))}\n";
        var r = rig.LeftToRight.Rotation;
        var t = rig.LeftToRight.Translation;
        double[] link = [.. Parts(r.Row0), t.X, .. Parts(r.Row1), t.Y, .. Parts(r.Row2), t.Z, 0, 0, 0, 1];
        return $"cam0:\n{Of(rig.Left)}cam1:\n  T_cn_cnm1: {Rows(link, 4)}\n{Of(rig.Right)}";
    }

    /// <summary>The rectified frame has its x along the baseline.</summary>
    public static string Ros(StereoRig rig, bool left)
    {
        var camera = left ? rig.Left : rig.Right;
        var rectification = left ? rig.BaselineFrame : rig.BaselineFrame * rig.LeftToRight.Rotation.Transposed();
        static string Matrix(string name, int rows, IReadOnlyCollection<double> values) =>
            $"{name}:\n  rows: {rows}\n  cols: {values.Count / rows}\n  data: {List(values)}\n";
        return $"camera_name: narrow_stereo/{(left ? "left" : "right")}\ndistortion_model: plumb_bob\n"
            + Matrix("camera_matrix", 3, camera.Intrinsics.ToArray())
            + Matrix("distortion_coefficients", 1, camera.Lens.Coefficients)
            + Matrix("rectification_matrix", 3, rectification.ToArray())
            + Matrix("projection_matrix", 3, [900, 0, 300, left ? 0 : -900 * rig.Baseline, 0, 900, 250, 0, 0, 0, 1, 0]);
    }

    public static string Toml(StereoRig rig, string prefix = "cam_", int cameras = 2)
    {
        var world = new Pose(Mat3.FromRodrigues(new(1.7, -0.2, -0.7)), new(120, -300, 900));
        string Of(Camera camera, Pose pose, int k) =>
            $"[{prefix}{k}]\nname = \"{(k < 2 ? camera.Name : "spare")}\"\n"
            + $"size = [{camera.Size?.Width}, {camera.Size?.Height}]\n"
            + $"matrix = {Rows(camera.Intrinsics.ToArray())}\ndistortions = {List(camera.Lens.Coefficients)}\n"
            + $"rotation = {Rows(pose.Rotation.ToArray())}\ntranslation = {List(Parts(pose.Translation))}\n\n";
        return Of(rig.Left, world, 0)
            + Of(rig.Right, world.Then(rig.LeftToRight), 1)
            + (cameras > 2 ? Of(rig.Left, Pose.Identity, 2) : "")
            + "[metadata]\nnote = \"Gerät\"\nerror = 0.3\n";
    }
}
