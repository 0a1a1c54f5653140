using HotPot.Host.Pipeline;
using HotPot.Host.Plugins;

namespace HotPot.Host.Inputs;

/// <summary>The calibration files, and the rig that the settings make of them.</summary>
internal sealed class RigLoading
{
    private readonly string place;

    public RigLoading(Settings settings, Workspace workspace)
    {
        InputFile[] files =
        [
            .. settings.Required("calibration").Select(path => new InputFile(path, settings["encoding"])),
        ];
        place = string.Join(" + ", files.Select(file => file.Path));
        Loader = settings["calibration-format"] is { } format
            ? workspace.Plugins.Named<ICalibrationLoader>(format)
            : workspace.Plugins.Recognize<ICalibrationLoader>(files[0])
                ?? throw new InputException(
                    files[0].Length == 0
                        ? "the file is empty"
                        : "its start is not that of any known calibration format",
                    "`hotpot plugins` lists the formats.",
                    files[0].Path
                );
        var options = new PluginSettings(settings.All("set")).For(Loader);
        Calibration = Reading.Step([.. files.Select(file => file.Path)], Loader, () =>
            ((ICalibrationLoader)Loader.Plugin).Load(files, options)
        );
    }

    public LoadedPlugin Loader { get; }

    public Calibration Calibration { get; }

    /// <summary>
    /// The rig, and for each side the size of the image that the detector saw if that is a resized one.
    /// </summary>
    public (StereoRig Rig, ImageSize? LeftResized, ImageSize? RightResized) Arrange(Settings settings)
    {
        string[]? names = settings["cameras"]?.Split(',', StringSplitOptions.TrimEntries);
        if (names is not (null or [_, _]))
            throw settings.Bad("cameras", "two names, as in cam0,cam1");
        StereoRig rig;
        try
        {
            rig = names is null ? Calibration.Pair() : Calibration.Pair(names[0], names[1]);
        }
        catch (InputException error)
        {
            throw error.In(place);
        }

        if (settings.Flag("invert-pose"))
            rig = new(rig.Left, rig.Right, rig.LeftToRight.Inverse());
        if (settings.Flag("swap-sides"))
            rig = rig.Swapped();
        var (left, leftResized) = Adjust(rig.Left, "left", settings);
        var (right, rightResized) = Adjust(rig.Right, "right", settings);
        return (new(left, right, rig.LeftToRight), leftResized, rightResized);
    }

    private static (Camera Camera, ImageSize? Resized) Adjust(Camera camera, string side, Settings settings)
    {
        if (settings.Choice("fisheye", "left", "right", "both") is { } which && (which == side || which == "both"))
            camera = camera with
            {
                Lens =
                    camera.Lens.Coefficients.Count == 0
                        ? Lens.Fisheye(0, 0, 0, 0)
                        : Lens.Fisheye([.. camera.Lens.Coefficients]),
            };
        if (settings.Size(side + "-size") is not { } given || given == camera.Size)
            return (camera, null);

        // Of two sizes, the calibrated one has the principal point nearer its middle.
        double OffCentre(ImageSize size) =>
            Math.Abs(camera.Intrinsics.Row0.Z / size.Width - 0.5)
            + Math.Abs(camera.Intrinsics.Row1.Z / size.Height - 0.5);
        return camera.Size is { } stated && OffCentre(stated) < OffCentre(given)
            ? (camera, given)
            : (camera with { Size = given }, null);
    }
}
