using System.IO.Compression;
using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// Every calibration in OpenCV's camera model. The syntax is told from the content and the keys by rule, so the tools'
/// forms can be mixed.
/// </summary>
public sealed class OpenCvLoader : ICalibrationLoader
{
    public string Name => "opencv";

    public string Description =>
        "OpenCV FileStorage (YAML, XML, JSON), .npz, pickle, plain JSON, Kalibr, ROS, "
        + "and Anipose, Pose2Sim or Caliscope TOML";

    public double Recognize(InputFile file) =>
        file.Head != "" || NumpyArray.IsNpz(file.Start) || PickleSyntax.IsPickle(file.Start) ? 0.3 : 0;

    public Calibration Load(IReadOnlyList<InputFile> files, OptionValues options)
    {
        var sheet = new CalibrationSheet();
        foreach (var file in files)
        {
            try
            {
                sheet.Add(file.Path, Parse(file));
            }
            catch (InputException error)
            {
                throw error.In(file.Path);
            }
        }

        var cameras = sheet.Owners.Where(owner => owner[Role.Intrinsics] is not null).OrderBy(Rank).ToList();
        var shared = sheet.Owners.Where(owner => !cameras.Contains(owner) && !owner.Name.IsSide).ToList();
        if (cameras.Count == 0)
        {
            throw new InputException(
                "there is no camera matrix",
                "Name the two K1 and K2 (or M1, mtxL, camera_matrix_left, …). "
                    + "If they are in another file, add it as a second --calibration."
            );
        }

        return new([
            .. cameras.Zip(CameraPoses.Of(cameras, shared), (camera, pose) =>
                CameraParts.Build(camera, shared) with
                {
                    Pose = pose,
                }
            ),
        ]);
    }

    // A file a camera is bound by its name, not by the order of the arguments.
    private static long Rank(CalibrationOwner camera)
    {
        if (camera.Name.IsSide)
            return camera.Name.Rank;
        string name = $"{camera[Role.Name]?.Value} {camera.Name.Shown}".ToLowerInvariant();
        if (name.Contains("right"))
            return 1;
        return name.Contains("left") ? -1 : 0;
    }

    private static Node Parse(InputFile file)
    {
        if (file.Length > Limits.CalibrationBytes)
            throw new InputException(
                $"it is larger than {Limits.CalibrationBytes >> 20} MB, the limit for a calibration",
                "Give the calibration file, without rectification maps."
            );
        if (NumpyArray.IsNpz(file.Start))
            return FromArchive(file);
        if (PickleSyntax.IsPickle(file.Start))
        {
            using var stream = file.OpenRead();
            return PickleSyntax.Parse(stream, file.Length);
        }

        using var reader = file.OpenText();
        string text = reader.ReadToEnd().Replace('\u00A0', ' ');
        var lines = file.Head.Split('\n', '\r').Select(line => line.Trim());
        string first = lines.FirstOrDefault(line => line is not ("" or ['#', ..] or ['/', '/', ..]), "");
        if (first is ['<', ..])
            return XmlSyntax.Parse(text);
        if (
            first is ['[', not ('{' or '['), ..] or ['[', '[', > '9', ..]
            || (first.IndexOfAny(['=', ':', '{']) is > 0 and var at && first[at] == '=')
        )
            return TomlSyntax.Parse(text);
        if (
            first is not ['{' or '[', ..]
            || Path.GetExtension(file.Path).StartsWith(".y", StringComparison.OrdinalIgnoreCase)
        )
            return YamlSyntax.Parse(text);
        using var json = new JsonCursor(file);
        return json.Read();
    }

    // Rectification maps and the like are never unpacked.
    private static Node FromArchive(InputFile file)
    {
        using var archive = new ZipArchive(file.OpenRead());
        static bool IsWanted(string name) =>
            CalibrationKey.Parse(name).Role != Role.None || name.Contains("dist", StringComparison.OrdinalIgnoreCase);
        static bool IsSmall(NumpyArray array) => array.Shape.Aggregate(1.0, (product, size) => product * size) < 1000;
        var wanted = NumpyArray.InArchive(archive).Where(entry => IsWanted(entry.Name));
        var opened = wanted.Select(entry => (entry.Name, Array: entry.Open()));
        var arrays = opened.Where(named => IsSmall(named.Array)).ToList();
        return Node.Map([.. arrays.Select(named => named.Name)], [.. arrays.Select(named => named.Array.ReadAll())]);
    }
}
