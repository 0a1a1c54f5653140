using System.Text;
using HotPot.Geometry.Cameras;

namespace HotPot.Exporters.Cameras;

/// <summary>Cameras as Anipose's TOML, which Pose2Sim reads too.</summary>
internal static class CalibrationToml
{
    public const string Description =
        "The cameras as Anipose's TOML, and beside it a file for each stretch in which one has moved";

    public static void Write(
        CameraRig rig,
        IReadOnlyList<CameraMove> moves,
        Stream output,
        Action<string, Action<Stream>>? writeBeside
    )
    {
        output.Write(Encoding.UTF8.GetBytes(TextOf(rig.Cameras)));
        foreach (var (view, (first, last), pose) in moves)
        {
            string text = TextOf(rig.Cameras.Select((camera, k) => k == view ? camera with { Pose = pose } : camera));
            writeBeside?.Invoke($"_{Printable.InFileName(rig.Cameras[view].Name)}_frames{first}-{last}", stream =>
                stream.Write(Encoding.UTF8.GetBytes(text))
            );
        }
    }

    private static string TextOf(IEnumerable<Camera> cameras)
    {
        var text = new StringBuilder();
        foreach (var (view, camera) in cameras.Index())
        {
            var (row0, row1, row2) = camera.Intrinsics;

            // Anipose orders its cameras by these keys, as text.
            text.Append($"[cam_{view:D2}]\nname = {Quoted(camera.Name)}\n");
            if (camera.Size is var (width, height))
                text.Append($"size = [{width}, {height}]\n");
            text.Append($"matrix = [{ListOf(row0)}, {ListOf(row1)}, {ListOf(row2)}]\n");
            var distortions = camera.Lens.Coefficients.Count == 0 ? [0, 0, 0, 0] : camera.Lens.Coefficients;
            text.Append($"distortions = {ListOf(distortions)}\n");
            text.Append($"rotation = {ListOf(Rotations.VectorOf(camera.Pose!.Rotation))}\n");
            text.Append($"translation = {ListOf(camera.Pose.Translation)}\n");
            text.Append($"fisheye = {(camera.Lens.IsFisheye ? "true" : "false")}\n\n");
        }

        return text.Append("[metadata]\nadjusted = true\n").ToString();
    }

    private static string ListOf(Vec3 vector) => ListOf([vector.X, vector.Y, vector.Z]);

    // Older readers refuse a list of both whole and real numbers.
    private static string ListOf(IEnumerable<double> values)
    {
        var texts = values.Select(value => $"{value:R}");
        return $"[{string.Join(", ", texts.Select(text => text.AsSpan().ContainsAny(".E") ? text : text + ".0"))}]";
    }

    private static string Quoted(string text)
    {
        static string Escaped(char letter) =>
            letter is '"' or '\\' || char.IsControl(letter) ? $"\\u{(int)letter:X4}" : $"{letter}";
        return $"\"{string.Concat(text.Select(Escaped))}\"";
    }
}
