namespace HotPot.Host.Inputs;

/// <summary>How much a recording's calibration says.</summary>
internal enum KnownOfCameras
{
    Poses,
    Lenses,
    Sizes,
}

/// <summary>Cameras under which a recording can be read while its real ones are still to be found.</summary>
internal static class StandInCameras
{
    /// <summary>Tools that have only the lenses may write every pose as zero.</summary>
    public static bool ArePlaced(IReadOnlyList<Camera> cameras) =>
        cameras.All(camera => camera.Pose is not null)
        && cameras.DistinctBy(camera => camera.Pose!.Centre).Skip(1).Any();

    /// <summary>In a row, which nothing relies on.</summary>
    public static Calibration Placed(IEnumerable<Camera> cameras) =>
        new([.. cameras.Select((camera, k) => camera with { Pose = new(Mat3.Identity, new(k, 0, 0)) })]);

    /// <summary>With a normal lens, whose axis meets the image's middle.</summary>
    public static IEnumerable<Camera> OfSizes(RunSettings settings)
    {
        foreach (var view in settings.Views)
        {
            var (width, height) = view.Size
                ?? throw new InputException(
                    $"nothing is known of the camera '{view.Name}'",
                    $"Give its lens with {KnownSettings.Calibration}, or add {KnownSettings.Size.For(view, "WxH")}."
                );
            double focal = Math.Max(width, height);
            yield return new(
                view.Name,
                Mat3.FromRows(focal, 0, (width - 1) / 2.0, 0, focal, (height - 1) / 2.0, 0, 0, 1)
            )
            {
                Size = new(width, height),
            };
        }
    }
}
