using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>Makes a camera's lens from its coefficients, and from what the files say of its model.</summary>
internal static class CameraLenses
{
    private static readonly string[] OtherModels =
    [
        "omni",
        "omnidir",
        "ds",
        "eucm",
        "ucm",
        "fov",
        "mei",
        "doublesphere",
        "ftheta",
        "division",
        "scaramuzza",
    ];

    public static Lens Of(CalibrationOwner own, IReadOnlyList<CalibrationOwner> shared)
    {
        var owners = shared.Prepend(own).ToList();
        var models = owners.SelectMany(owner => owner.All(Role.Model)).ToList();
        if (models.Find(model => IsUnsupported(WordOf(model), own)) is { } other)
            throw other.Error(
                $"the camera model '{other.Value}' is not supported",
                "Calibrate with a pinhole model and radtan or equidistant distortion."
            );

        bool isFlagged = owners.Exists(owner =>
            owner[Role.Fisheye] is { } flag && WordOf(flag) is "true" or "1" or "yes"
        );
        bool isFisheye = isFlagged || models.Select(WordOf).Any(NamesFisheye);
        if (own.Single(Role.Distortion) is { } entry)
            return entry.At(() => isFisheye ? Lens.Fisheye(entry.Numbers()) : Lens.Pinhole(entry.Numbers()));
        if (own.Single(Role.Radial) is { } radial)
            return radial.At(() => FromParts(radial.Numbers(), own.Single(Role.Tangential)?.Numbers(), isFisheye));

        var doubtful = owners.Select(owner =>
            owner.Unplaced ?? owner[Role.Distortion] ?? owner[Role.Radial] ?? owner[Role.Tangential]
        );
        if (doubtful.FirstOrDefault(found => found is not null) is { } unplaced)
            throw unplaced.Error(
                "it is not clear whose distortion this is",
                "Name it like the camera matrix, as in K1 and D1, or mtx_left and dist_left."
            );

        return isFisheye ? Lens.Fisheye(0, 0, 0, 0) : Lens.None;
    }

    /// <summary>In OpenCV's order, where the two tangential ones follow the second radial one.</summary>
    public static double[] Interleaved(double[] radial, double[] tangential) =>
        [.. radial[..2], .. tangential, .. radial[2..]];

    private static Lens FromParts(double[] radial, double[]? tangential, bool isFisheye)
    {
        if (isFisheye)
            return Lens.Fisheye(radial);

        return Lens.Pinhole(Interleaved(radial.Length < 2 ? [.. radial, 0] : radial, tangential ?? [0, 0]));
    }

    private static string WordOf(CalibrationEntry entry) => Names.Normalize(entry.Value.ToString());

    private static bool NamesFisheye(string model) =>
        model.Contains("fisheye")
        || model.StartsWith("equi", StringComparison.Ordinal)
        || model.StartsWith("kannala", StringComparison.Ordinal)
        || model == "kb4";

    // RealSense's inverse model is harmless where its coefficients are zero, as they usually are.
    private static bool IsUnsupported(string model, CalibrationOwner own) =>
        OtherModels.Contains(model)
        || (model.Contains("inversebrown") && own[Role.Distortion]?.Numbers().Any(value => value != 0) == true);
}
