namespace HotPot.Host.Inputs;

/// <summary>The calibration, and the cameras that the settings make of it.</summary>
internal sealed class CalibrationFiles
{
    private readonly string[] paths;
    private readonly Calibration calibration;

    public CalibrationFiles(RunSettings settings, PluginCatalogue plugins, Action<string> warn)
    {
        Notes = new(warn);
        paths = [.. settings.Rig.Paths];
        if (paths.Length == 0 && settings.FindsCameras)
        {
            Known = KnownOfCameras.Sizes;
            calibration = StandInCameras.Placed(StandInCameras.OfSizes(ViewPatterns.ExpandByFiles(settings)));
            return;
        }

        if (paths.Length == 0 || paths.Contains(""))
            throw KnownSettings.Calibration.Missing();
        var files = Array.ConvertAll(paths, path => new InputFile(path, settings.Encoding) { Notes = Notes });
        var loader = settings.Rig.Format is { } format
            ? plugins.Named<ICalibrationLoader>(format)
            : Recognize(files[0], plugins);
        var options = new PluginSettings(settings.Method.Assignments).For(loader);
        Loaders = [new(loader, options)];
        calibration = Reading.Step(paths, loader, () => loader.As<ICalibrationLoader>().Load(files, options));
        if (!settings.FindsCameras || StandInCameras.ArePlaced(Cameras))
            return;
        Known = KnownOfCameras.Lenses;
        calibration = StandInCameras.Placed(Cameras);
    }

    /// <summary>None where there is no file.</summary>
    public IReadOnlyList<PluginUse> Loaders { get; } = [];

    /// <summary>Whatever more the cameras have only stands in.</summary>
    public KnownOfCameras Known { get; }

    public InputNotes Notes { get; }

    public IReadOnlyList<Camera> Cameras => calibration.Cameras;

    /// <summary>A camera for each view.</summary>
    public IReadOnlyList<PlacedCamera> Arrange(RunSettings settings)
    {
        bool mendsEach = settings.Views.Count > 2 || settings.Rig.MendsEachPose;
        var source = mendsEach ? WithMendedPoses(settings.Rig) : calibration;
        Camera[] named = settings.Views[0].IsNamed ? Named(source, settings.Views) : [];
        if (named.Length > 2)
            return
            [
                .. named.Zip(settings.Views, (camera, view) =>
                    Place(camera, named[0].Pose!.Inverse().Then(camera.Pose!), view)
                ),
            ];
        var rig = named is [var left, var right]
            ? StereoRig.Between(left, right)
            : Choose(source, settings.Rig.CameraNames);
        if (!mendsEach)
            rig = new(rig.Left, rig.Right, settings.Rig.Corrected(rig.LeftToRight));
        if (settings.Rig.SwapsSides)
            rig = rig.Swapped();
        if (named.Length > 0)
            rig = InWorld(rig, named[0].Name, named[1].Name);
        return
        [
            Place(rig.Left, Pose.Identity, settings.Views[0]),
            Place(rig.Right, rig.LeftToRight, settings.Views[1]),
        ];
    }

    // Under the views' names, and with the right camera where the corrected pose puts it.
    private static StereoRig InWorld(StereoRig rig, string leftName, string rightName)
    {
        var left = rig.Left with { Name = leftName };
        var right = rig.Right with { Name = rightName, Pose = left.Pose!.Then(rig.LeftToRight) };
        return new(left, right, rig.LeftToRight);
    }

    private static LoadedPlugin Recognize(InputFile file, PluginCatalogue plugins)
    {
        string problem =
            file.Length == 0 ? "the file is empty" : "its start is not that of any known calibration format";
        return plugins.Recognize<ICalibrationLoader>(file)
            ?? throw new InputException(problem, "`hotpot plugins` lists the formats.", file.Path);
    }

    private static PlacedCamera Place(Camera camera, Pose fromFirst, ViewSettings view)
    {
        if (view.IsFisheye)
        {
            double[] coefficients = camera.Lens.Coefficients.Count == 0 ? [0, 0, 0, 0] : [.. camera.Lens.Coefficients];
            camera = camera with { Lens = Lens.Fisheye(coefficients) };
        }

        if (view.Size is not { } given || given == camera.Size)
            return new(camera, fromFirst, ResizedTo: null);

        // Of two sizes, the calibrated one has the principal point nearer its middle.
        if (camera.Size is { } stated && OffCentre(camera, stated) < OffCentre(camera, given))
            return new(camera, fromFirst, ResizedTo: given);
        return new(camera with { Size = given }, fromFirst, ResizedTo: null);
    }

    private static double OffCentre(Camera camera, ImageSize size) =>
        Math.Abs(camera.Intrinsics.Row0.Z / size.Width - 0.5) + Math.Abs(camera.Intrinsics.Row1.Z / size.Height - 0.5);

    private Calibration WithMendedPoses(RigSettings settings)
    {
        Camera Mended(Camera camera) =>
            camera.Pose is { } pose ? camera with { Pose = settings.Corrected(pose) } : camera;
        return new([.. Cameras.Select(Mended)]);
    }

    // Under their views' names.
    private Camera[] Named(Calibration source, IReadOnlyList<ViewSettings> views)
    {
        string place = Reading.PlaceOf(paths);
        string known = string.Join(", ", Cameras.Select(camera => camera.Name));
        Camera Find(ViewSettings view) =>
            source.Named(view.Name)
            ?? throw new InputException(
                $"there is no camera '{view.Name}'",
                $"Name each {KnownSettings.View} after one of {known}.",
                place
            );
        Camera[] found = [.. views.Select(Find)];
        if (Array.Find(found, camera => camera.Pose is null) is { } unplaced)
            throw new InputException(
                $"the camera '{unplaced.Name}' has no pose (R and T)",
                "Add the file with the extrinsics as a further --calibration, or find them with `hotpot calibrate`.",
                place
            );
        if (found.GroupBy(camera => camera.Pose!.Centre).FirstOrDefault(same => same.Count() > 1) is { } twins)
            throw new InputException(
                $"the views of '{twins.First().Name}' and '{twins.Last().Name}' stand at one place",
                "Name each camera once, and check that the calibration has its pose.",
                place
            );
        return [.. found.Zip(views, (camera, view) => camera with { Name = view.Name })];
    }

    private StereoRig Choose(Calibration source, IReadOnlyList<string>? names)
    {
        try
        {
            return names is null ? source.Pair() : source.Pair(names[0], names[1]);
        }
        catch (InputException error)
        {
            throw error.In(Reading.PlaceOf(paths));
        }
    }
}
