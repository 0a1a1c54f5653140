namespace HotPot.Loaders.Calibrations;

/// <summary>A camera may give one quantity in two forms, as K and as fx, or as R and T and as a transform.</summary>
internal static class Contradictions
{
    /// <summary>Warns where two forms disagree, since only one is used.</summary>
    public static void Report(CalibrationOwner owner, InputFile file)
    {
        Func<CalibrationEntry, double[]?>[] quantities =
        [
            IntrinsicsIn,
            RadialIn,
            entry => RotationIn(entry)?.ToArray(),
            entry => DirectionIn(entry, owner),
        ];
        foreach (var quantity in quantities)
        {
            var forms = owner.Written.Select(entry =>
                (entry.Key, Numbers: UnusedValues.TryRead(() => quantity(entry)))
            );
            var given = forms.Where(form => form.Numbers is not null).ToList();
            if (given.Find(form => Differ(form.Numbers!, given[0].Numbers!)).Key is { } other)
                file.Warn(
                    $"'{given[0].Key}' and '{other}' of '{owner.Name.Shown}' disagree, and only one is used. "
                        + "Remove that which is not meant."
                );
        }
    }

    private static bool Differ(double[] one, double[] other) =>
        UnusedValues.Differ(one, other, scale: Math.Max(1, one.Max(Math.Abs)));

    private static double[]? IntrinsicsIn(CalibrationEntry entry) =>
        (entry.Role == Role.Intrinsics ? entry.Numbers() : []) switch
        {
            [var fx, _, var cx, _, var fy, var cy, _, _, _] => [fx, fy, cx, cy],
            { Length: 4 } numbers => numbers,
            _ => null,
        };

    private static double[]? RadialIn(CalibrationEntry entry) =>
        entry.Role is Role.Distortion or Role.Radial && entry.Numbers() is [var k1, var k2, ..] ? [k1, k2] : null;

    private static Mat3? RotationIn(CalibrationEntry entry) =>
        entry.Role switch
        {
            Role.Rotation => CameraPoses.RotationOf(entry),
            Role.InverseRotation => CameraPoses.RotationOf(entry).Transposed(),
            _ => TransformIn(entry)?.Rotation,
        };

    // Only the direction of a translation, as it may be given in two units.
    private static double[]? DirectionIn(CalibrationEntry entry, CalibrationOwner owner)
    {
        Vec3? translation = (entry.Role, owner[Role.Rotation]) switch
        {
            (Role.Translation, _) => VectorIn(entry),
            (Role.Centre, { } r) when VectorIn(entry) is { } centre => -(CameraPoses.RotationOf(r) * centre),
            _ => TransformIn(entry)?.Translation,
        };
        if (translation is not { Length: > 0 } whole)
            return null;

        var direction = whole.Normalized();
        return [direction.X, direction.Y, direction.Z];
    }

    private static Vec3? VectorIn(CalibrationEntry entry) =>
        entry.Numbers() is [var x, var y, var z] ? new Vec3(x, y, z) : null;

    private static Pose? TransformIn(CalibrationEntry entry) =>
        entry.Role switch
        {
            Role.Transform => CameraPoses.FromTransform(entry),
            Role.InverseTransform => CameraPoses.FromTransform(entry).Inverse(),
            _ => null,
        };
}
