namespace HotPot.Loaders.Calibrations;

/// <summary>The world-to-camera poses of a calibration's cameras, in each of the ways that tools record them.</summary>
internal static class CameraPoses
{
    /// <summary>A pose for each camera; null where the files give none.</summary>
    public static Pose?[] Of(IReadOnlyList<CalibrationOwner> cameras, IReadOnlyList<CalibrationOwner> shared)
    {
        // OpenCV: one R and T for the pair. R1 and R2 beside them are rectification results.
        if (cameras.Count == 2 && Written(shared) is { } relative)
            return [Pose.Identity, Apart(relative, shared)];
        if (cameras.Any(camera => camera[Role.Chain] is not null))
            return Chained(cameras);
        var poses = cameras.Select(camera => Written([camera])).ToArray();
        bool mayBeOrigin = cameras.All(camera => camera[Role.Unposed] is null);
        if (
            mayBeOrigin
            && poses.Count(pose => pose is null) == 1
            && poses.Length > 1
            && (poses.Length == 2 || poses[0] is null)
        )
            return [.. poses.Select(pose => pose ?? Pose.Identity)];
        if (poses.Any(pose => pose is not null))
            return poses;
        poses = [.. cameras.Select(Rectified)];
        return poses.Any(pose => pose?.Translation.Length > 0) ? poses : new Pose?[cameras.Count];
    }

    /// <summary>Of a 3 × 4 or 4 × 4 transform.</summary>
    public static Pose FromRows(double[] m) =>
        new(Mat3.FromRows(m[0], m[1], m[2], m[4], m[5], m[6], m[8], m[9], m[10]), new(m[3], m[7], m[11]));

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
        var written = entries.OfType<CalibrationEntry>().First();
        throw written.Error(
            "the baseline (the length of T) is zero",
            "Give the translation between two cameras that stand apart."
        );
    }

    private static Pose? Written(IReadOnlyList<CalibrationOwner> owners) =>
        Written(owners, Role.Rotation, Role.Translation, Role.Transform)
        ?? Written(owners, Role.InverseRotation, Role.InverseTranslation, Role.InverseTransform)?.Inverse();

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

    private static Mat3 RotationOf(CalibrationEntry entry) =>
        entry.Numbers() switch
        {
            { Length: 9 } values => Mat3.FromRows(values),
            [var x, var y, var z] => Mat3.FromRodrigues(new(x, y, z)),
            var values => throw entry.Error(
                $"the rotation has {values.Length} values",
                "Give a 3 × 3 matrix or a Rodrigues vector."
            ),
        };

    private static Pose FromTransform(CalibrationEntry entry) =>
        entry.Numbers() is { Length: 12 or 16 } m
            ? entry.At(() => FromRows(m))
            : throw entry.Error("this is not a 4 × 4 transform", "If the file is cut off, copy or write it again.");

    // Kalibr: T_cn_cnm1 maps the previous camera's frame into this one's.
    private static Pose?[] Chained(IReadOnlyList<CalibrationOwner> cameras)
    {
        var poses = new Pose?[cameras.Count];
        poses[0] = Pose.Identity;
        for (int k = 1; k < poses.Length; k++)
            poses[k] = cameras[k][Role.Chain] is { } link ? poses[k - 1]?.Then(FromTransform(link)) : null;
        return poses;
    }

    // ROS: the rectification R turns the camera into the common frame, where P = K′ [I | b]. So w maps to Rᵀ (w + b).
    private static Pose? Rectified(CalibrationOwner camera)
    {
        if (
            camera.Name is { IsSide: true, IsTable: false }
            || (camera[Role.Rectification] ?? camera[Role.Rotation]) is not { } r
        )
            return null;
        if (camera[Role.Projection]?.Numbers() is not { Length: 12 } p)
            return null;
        var back = RotationOf(r).Transposed();
        var intrinsics = Mat3.FromRows(p[0], p[1], p[2], p[4], p[5], p[6], p[8], p[9], p[10]);
        var shift = intrinsics.Inverse() * new Vec3(p[3], p[7], p[11]);
        return r.At(() => new Pose(back, back * shift));
    }
}
