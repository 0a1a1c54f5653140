using HotPot.Loaders.Syntax;

namespace HotPot.Loaders.Calibrations;

/// <summary>
/// Makes a camera's intrinsics and size from its values, and from those that the whole calibration shares.
/// </summary>
internal static class CameraParts
{
    public static Camera Build(CalibrationOwner own, IReadOnlyList<CalibrationOwner> shared)
    {
        // An unknown model comes first, since it also has other intrinsics.
        var lens = CameraLenses.Of(own, shared);
        var entry = own.Single(Role.Intrinsics)!;
        var camera = entry.At(() =>
            new Camera(
                own[Role.Name]?.Value.ToString() is { Length: > 0 } name ? name : own.Name.Shown,
                entry.Numbers() switch
                {
                    { Length: 9 } values => Mat3.FromRows(values),
                    [var fx, var fy, var cx, var cy] => Mat3.FromRows(fx, 0, cx, 0, fy, cy, 0, 0, 1),
                    var values => throw new InputException(
                        $"the camera matrix has {values.Length} values",
                        "Give a 3 × 3 matrix, or fx, fy, cx, cy of a pinhole camera."
                    ),
                }
            )
        );

        // One size in a file of two unlike cameras is only one's. A principal point near its middle tells whose.
        bool Centres(ImageSize size) =>
            Math.Abs(camera.Intrinsics.Row0.Z / size.Width - 0.5) < 0.15
            && Math.Abs(camera.Intrinsics.Row1.Z / size.Height - 0.5) < 0.2;
        // It also tells a size that has the height first.
        ImageSize? Upright(ImageSize? size) =>
            size is var (first, second) && !Centres(new(first, second)) && Centres(new(second, first))
                ? new(second, first)
                : size;
        return camera with
        {
            Lens = lens,
            Size = Upright(SizeOf(own))
                ?? shared.Select(SizeOf).FirstOrDefault(size => size is { } known && Centres(known)),
        };
    }

    private static ImageSize? SizeOf(CalibrationOwner owner)
    {
        double[] Values(Role role) =>
            owner[role] is { Value.Kind: not NodeKind.Text } or { Role: Role.Width or Role.Height }
                ? owner[role]!.Numbers()
                : [];
        double[] size = Values(Role.Shape) is [var rows, var columns, ..]
            ? [columns, rows]
            : [.. Values(Role.Size), .. Values(Role.Width), .. Values(Role.Height)];
        return size is [>= 1 and < 1e6 and var width, >= 1 and < 1e6 and var height, ..]
            ? new((int)width, (int)height)
            : null;
    }
}
