using HotPot.Loaders.Calibrations.Tools;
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
        "Calibrations as YAML, XML, JSON, TOML, .npz or pickle: OpenCV's, and the other tools' in docs/inputs.md";

    public IReadOnlyList<PluginOption> Options => [Zed.Resolution];

    public double Recognize(InputFile file) => CalibrationSyntax.IsKnown(file) ? 0.3 : 0;

    public Calibration Load(IReadOnlyList<InputFile> files, OptionValues options)
    {
        var documents = files.SelectMany(file => DocumentsOf(file, options)).ToList();
        var sheet = new CalibrationSheet(documents, allowsOwnNames: false);

        // Any word may name a camera, but only where one is missing: K_new is no third camera.
        if (
            sheet.Cameras.Count < 2
            && new CalibrationSheet(documents, allowsOwnNames: true) is { Cameras.Count: > 1 } named
        )
            sheet = named;
        var cameras = sheet.AllowsOwnNames ? sheet.Cameras : [.. sheet.Cameras.OrderBy(Rank)];
        var shared = sheet.Owners.Where(owner => !cameras.Contains(owner) && !owner.Name.IsSide).ToList();
        sheet.Account(files[0], cameras);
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

    private static IEnumerable<(InputFile File, Node Root)> DocumentsOf(InputFile file, OptionValues options)
    {
        Node Restated(Node root)
        {
            foreach (var tool in ICalibrationTool.All)
            {
                if (tool.Restate(root, file, options) is not { } restated)
                    continue;
                file.Note($"read as {tool.Description}");
                return restated;
            }

            return root;
        }

        try
        {
            return [.. CalibrationSyntax.Parse(file).Select(root => (file, Restated(root)))];
        }
        catch (InputException error)
        {
            throw error.In(file.Path);
        }
    }
}
