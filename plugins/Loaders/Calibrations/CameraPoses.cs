using HotPot.Tables;

namespace HotPot.Loaders.Calibrations;

/// <summary>The world-to-camera poses of a calibration's cameras, in each of the ways that tools record them.</summary>
internal static class CameraPoses
{
    /// <summary>A pose for each camera; null where the files give none.</summary>
    public static Pose?[] Of(
        IReadOnlyList<CalibrationOwner> cameras,
        IReadOnlyList<CalibrationOwner> shared,
        List<CameraLink> links
    )
    {
        var linked = CameraLink.Poses(links, cameras.Count);
        if (links.Count > 0 && !linked.Contains(null))
            return linked;

        // OpenCV: one R and T for the pair. R1 and R2 beside them are rectification results.
        if (cameras.Count == 2 && Written(shared) is { } relative)
            return [Pose.Identity, Apart(relative, shared)];

        VerifyOneUnit(cameras);
        var poses = cameras.Select(camera => Written([camera])).ToArray();
        if (poses.Any(pose => pose is not null))
            return WithOrigin(poses, cameras);
        if (links.Count > 0)
            return linked;

        bool hasBaseline = cameras.Any(camera => camera[Role.Projection]?.Numbers() is [_, _, _, not 0, ..]);
        poses = [.. cameras.Select(camera => Rectified(camera, hasBaseline))];
        return poses.Any(pose => pose?.Translation.Length > 0) ? poses : new Pose?[cameras.Count];
    }

    /// <summary>Of a 3 × 4 or 4 × 4 transform, which its last row shows to be by rows or by columns.</summary>
    public static Pose FromRows(double[] m) =>
        m switch
        {
            [_, _, _, 0, _, _, _, 0, _, _, _, 0, var x, var y, var z, 1] when (x, y, z) != (0, 0, 0) => new(
                Mat3.FromRows([.. m[..3], .. m[4..7], .. m[8..11]]).Transposed(),
                new(x, y, z)
            ),
            _ => new(Mat3.FromRows([.. m[..3], .. m[4..7], .. m[8..11]]), new(m[3], m[7], m[11])),
        };

    /// <summary>Null unless the owners have a whole one between them.</summary>
    public static Pose? Written(IReadOnlyList<CalibrationOwner> owners) =>
        Written(owners, Role.Rotation, Role.Translation, Role.Transform)
        ?? Written(owners, Role.InverseRotation, Role.InverseTranslation, Role.InverseTransform)?.Inverse()
        ?? FromCentre(owners);

    public static Pose FromTransform(CalibrationEntry entry) =>
        entry.Numbers() is { Length: 12 or 16 } m
            ? entry.At(() => FromRows(m))
            : throw entry.Error("this is not a 4 × 4 transform", "Give its 16 numbers, or the first 12.");

    public static Mat3 RotationOf(CalibrationEntry entry) =>
        entry.Numbers() switch
        {
            { Length: 9 } values => Mat3.FromRows(values),
            [var x, var y, var z] => Mat3.FromRodrigues(new(x, y, z)),
            var values => throw entry.Error(
                $"the rotation has {values.Length} values",
                "Give a 3 × 3 matrix or a Rodrigues vector."
            ),
        };

    private static void VerifyOneUnit(IReadOnlyList<CalibrationOwner> cameras)
    {
        static string UnitOf(CalibrationEntry entry) => Names.Normalize(KeyWords.UnitOf(entry.Key));

        var translations = cameras.Select(camera => camera[Role.Translation] ?? camera[Role.InverseTranslation]);
        var withUnit = translations.OfType<CalibrationEntry>().Where(entry => UnitOf(entry) != "");
        if (withUnit.DistinctBy(UnitOf).ToList() is [var first, var other, ..])
            throw other.Error($"its unit is not that of {first.Place}", "Give all translations in one unit.");
    }

    // The first camera, or either of two, is the origin if only the others have a pose.
    private static Pose?[] WithOrigin(Pose?[] poses, IReadOnlyList<CalibrationOwner> cameras)
    {
        int origin = Array.IndexOf(poses, null);
        bool isAlone = poses.Count(pose => pose is null) == 1 && (poses.Length == 2 || origin == 0);
        if (!isAlone || cameras.Any(camera => camera[Role.Unposed] is not null))
            return poses;

        var own = cameras[origin];
        if (own[Role.Translation] is { } t && t.Numbers().Any(value => value != 0))
            throw t.Error("this translation has no rotation beside it", "Give that camera's R too.");
        if (own[Role.Rotation] is { } r && own[Role.Projection] is null && RotationOf(r) != Mat3.Identity)
            throw r.Error("this rotation has no translation beside it", "Give that camera's T too.");

        poses[origin] = Pose.Identity;
        return poses;
    }

    // x = R (X − C).
    private static Pose? FromCentre(IReadOnlyList<CalibrationOwner> owners)
    {
        if (owners is not [var own] || own[Role.Rotation] is not { } r)
            return null;

        return own[Role.Centre]?.Numbers() is [var x, var y, var z]
            ? r.At(() => new Pose(RotationOf(r), -(RotationOf(r) * new Vec3(x, y, z))))
            : null;
    }

    private static Pose Apart(Pose relative, IReadOnlyList<CalibrationOwner> shared)
    {
        if (relative.Translation.Length > 0)
            return relative;
        var entries = shared.Select(owner =>
            owner[Role.Translation]
            ?? owner[Role.Transform]
            ?? owner[Role.InverseTranslation]
            ?? owner[Role.InverseTransform]
        );
        var written = entries.OfType<CalibrationEntry>().FirstOrDefault() ?? shared[0][Role.Centre]!;
        throw written.Error(
            "the baseline (the length of T) is zero",
            "Give the translation between two cameras that stand apart."
        );
    }

    private static Pose? Written(
        IReadOnlyList<CalibrationOwner> owners,
        Role ofRotation,
        Role ofTranslation,
        Role ofTransform
    )
    {
        CalibrationEntry? Entry(Role role) =>
            owners.Select(owner => owner.Single(role)).FirstOrDefault(entry => entry is not null);
        if (Entry(ofTranslation) is not { } t)
            return Entry(ofTransform) is { } transform && transform.Numbers().Length is 12 or 16
                ? FromTransform(transform)
                : null;
        if (Entry(ofRotation) is not { } r)
            return t.Numbers().Length is 12 or 16 ? FromTransform(t) : null;
        var translation = t.Numbers() switch
        {
            [var x, var y, var z] when double.IsFinite(x + y + z) => new Vec3(x, y, z),
            { Length: 3 } => throw t.Error(
                "the translation holds NaN or an infinite value",
                "Calibrate again: this calibration did not converge."
            ),
            var values => throw t.Error($"the translation has {values.Length} values", "Give its x, y and z."),
        };
        return r.At(() => new Pose(RotationOf(r), translation));
    }

    // ROS: the rectification R turns the camera into the common frame, where P = K′ [I | b]. So w maps to Rᵀ (w + b).
    private static Pose? Rectified(CalibrationOwner camera, bool hasBaseline)
    {
        bool isOpenCvs = camera.Name is { IsSide: true, IsTable: false };
        var projection = camera[Role.Projection];
        if (isOpenCvs || projection?.Numbers() is not { Length: 12 } p)
            return null;

        var r = camera[Role.Rectification] ?? camera[Role.Rotation];
        if (r is null && hasBaseline)
            throw projection.Error(
                "this projection has no rectification beside it",
                "Give that camera's R, which ROS calls rectification_matrix."
            );
        if (r is null)
            return null;

        var back = RotationOf(r).Transposed();
        var intrinsics = Mat3.FromRows(p[0], p[1], p[2], p[4], p[5], p[6], p[8], p[9], p[10]);
        var shift = intrinsics.Inverse() * new Vec3(p[3], p[7], p[11]);
        return r.At(() => new Pose(back, back * shift));
    }
}
