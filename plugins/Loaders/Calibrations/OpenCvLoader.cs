using HotPot.Loaders.Calibrations.Tools;
using HotPot.Loaders.Syntax;
using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// Every calibration in OpenCV's camera model. The syntax is told from the content and the keys by rule, so the tools'
/// forms can be mixed.
/// </summary>
public sealed class OpenCvLoader : ICalibrationLoader
{
    public string Name => "opencv";

    public string Description =>
        "Calibrations as YAML, XML, JSON, TOML, INI, .npz or pickle: OpenCV's, and the other tools' in docs/inputs.md";

    public IReadOnlyList<PluginOption> Options => [Zed.Resolution];

    public double Recognize(InputFile file) => CalibrationSyntax.IsKnown(file) ? 0.3 : 0;

    public Calibration Load(IReadOnlyList<InputFile> files, OptionValues options)
    {
        var sheet = SheetOf([.. files.SelectMany(file => DocumentsOf(file, options))]);
        var cameras = sheet.AllowsOwnNames ? sheet.Cameras : [.. sheet.Cameras.OrderBy(Rank)];
        if (cameras.Count == 0 || (cameras.Count == 1 && sheet.Leftovers.Mattering.Any()))
            throw CameraMissing(cameras.Count, sheet);

        var posed = Build(sheet, cameras, files[0]);
        if (cameras.Count > 1 && posed.TrueForAll(camera => camera.Pose is null) && StrayPose(sheet) is { } stray)
            throw stray;

        sheet.Account(files[0], cameras);
        return new(posed);
    }

    private static List<Camera> Build(CalibrationSheet sheet, List<CalibrationOwner> cameras, InputFile first)
    {
        void LeaveUnread(CalibrationEntry entry) =>
            sheet.Leftovers.Add(first, entry.Key, entry.Value, isAmongNumbers: false);

        var others = sheet.Owners.Except(cameras).ToList();
        var unnamed = others.Where(owner => owner.Name is { IsSide: false, Link: null });

        // A table with a name of its own may be a target's, so the top of a file counts first.
        var shared = unnamed.OrderBy(owner => owner.Name.IsTable).ToList();
        try
        {
            var links = CameraLink.Among(cameras, others, LeaveUnread);
            var unposed = cameras.ConvertAll(camera => CameraParts.Build(camera, shared));
            var poses = CameraPoses.Of(cameras, shared, links);
            if (poses is [{ } left, { } right])
                RivalPoses.Report(left.Inverse().Then(right), cameras, shared, first);

            return [.. unposed.Zip(poses, (camera, pose) => camera with { Pose = pose })];
        }
        catch (InputException)
        {
            // What is missing may stand under one of these.
            sheet.Leftovers.Report();
            throw;
        }
    }

    // Any words may name a camera, but only where one is missing: K_new is no third camera. Nor is K_old the second,
    // if that leaves its distortion without one.
    private static CalibrationSheet SheetOf(List<(InputFile File, Node Root)> documents)
    {
        var sheet = new CalibrationSheet(documents, allowsOwnNames: false);
        if (sheet.Cameras.Count > 1)
            return sheet;

        var named = new CalibrationSheet(documents, allowsOwnNames: true);
        bool hasOrphans = named.Owners.Except(named.Cameras).Any(owner => owner[Role.Distortion] is not null);
        bool hasBareCameras = named.Cameras.Exists(camera => camera[Role.Distortion] is null);
        return named.Cameras.Count > 1 && !(hasOrphans && hasBareCameras) ? named : sheet;
    }

    private static InputException CameraMissing(int found, CalibrationSheet sheet)
    {
        string problem =
            found == 0
                ? "there is no camera matrix"
                : "the second camera matrix and the pose between the cameras are missing";
        var projections = sheet.Owners.SelectMany(owner => owner.All(Role.Projection), (_, entry) => entry.Key);
        if (found == 0 && projections.Any())
            problem += $", which the projections {Names.Listed(projections)} do not stand in for";

        string unread = Names.Listed(sheet.Leftovers.Mattering.Concat(sheet.Leftovers.All));
        return new(
            unread == "" ? problem : $"{problem}; not understood: {unread}",
            "Name the two K1 and K2 (or M1, mtxL, camera_matrix_left, …), or give each camera's fx, fy, cx and cy. "
                + "If they are in another file, add it as a second --calibration."
        );
    }

    // Null if nothing in the files looks like a pose.
    private static InputException? StrayPose(CalibrationSheet sheet)
    {
        static bool IsOfPose(CalibrationEntry entry) => entry.Role is >= Role.Rotation and <= Role.InverseTransform;

        var halves = sheet.Owners.SelectMany(owner => owner.Written).Where(IsOfPose).Select(entry => entry.Key);
        string keys = Names.Listed(sheet.Leftovers.Mattering.Concat(halves));
        if (keys == "")
            return null;

        string cameras = Names.Listed(sheet.Cameras.Select(camera => camera.Name.Shown));
        if (sheet.Cameras.Count > 2)
            return new(
                $"there are the cameras {cameras}, and it is not clear whose pose this is: {keys}",
                "Give each camera its own R and T, or say the direction, as in R_rgb_to_thermal."
            );

        return new(
            $"the pose between the cameras (R and T) is missing; not understood as one: {keys}",
            "Name a matrix or Rodrigues vector R and a translation T, from the first camera into the second. "
                + "Or say the direction, as in R_rgb_to_thermal, or in T_cam_to_world for each camera."
        );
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
        try
        {
            var roots = CalibrationSyntax.Parse(file);
            if (roots is [{ Kind: NodeKind.Text or NodeKind.Number }])
                throw new InputException(
                    "it has no keys that say what it holds",
                    "Put a name and a colon before each matrix, such as K1, D1, K2, D2, R and T.",
                    "line 1"
                );

            return [.. roots.Select(root => (file, CalibrationTools.Restate(root, file, options)))];
        }
        catch (InputException error)
        {
            throw error.In(file.Path);
        }
    }
}
