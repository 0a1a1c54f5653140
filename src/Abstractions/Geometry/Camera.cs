namespace HotPot;

/// <summary>One calibrated camera. Its frame has x to the right, y down and z forward.</summary>
public sealed record Camera
{
    private readonly Mat3 inverse;

    /// <param name="intrinsics">K: rows (fx, skew, cx), (0, fy, cy), (0, 0, 1).</param>
    /// <exception cref="InputException">K is singular, not finite or not of that form.</exception>
    public Camera(string name, Mat3 intrinsics)
    {
        const string Remedy = "Give K as rows (fx, skew, cx), (0, fy, cy), (0, 0, 1) with fx and fy above 0.";
        if (!intrinsics.IsFinite)
            throw new InputException("the camera matrix holds NaN or an infinite value", Remedy);
        if (!(Math.Abs(intrinsics.Determinant) > 1e-12))
            throw new InputException("the camera matrix is singular", Remedy);
        if (intrinsics is { Row0.Z: 0, Row1.Z: 0, Row2: { X: > 0, Y: > 0, Z: 1 } })
            throw new InputException(
                "the camera matrix is transposed, as MATLAB writes it",
                "Transpose it and R back, and take 1 from cx and cy; "
                    + "or give MATLAB's own jsonencode(toStruct(stereoParams))."
            );
        bool hasFocalLengths = intrinsics.Row0.X > 0 && intrinsics.Row1.Y > 0;
        bool isTriangular = Math.Abs(intrinsics.Row1.X) <= 1e-9 && (intrinsics.Row2 - new Vec3(0, 0, 1)).Length <= 1e-9;
        if (!hasFocalLengths || !isTriangular)
            throw new InputException("the camera matrix does not have the form of one", Remedy);
        Name = name;
        Intrinsics = intrinsics;
        inverse = intrinsics.Inverse();
    }

    public string Name { get; init; }

    public Mat3 Intrinsics { get; }

    public Lens Lens { get; init; } = Lens.None;

    /// <summary>The size of the calibrated image, where known.</summary>
    public ImageSize? Size { get; init; }

    /// <summary>From the world into this camera's frame, where known.</summary>
    public Pose? Pose { get; init; }

    /// <summary>The mean of fx and fy: pixels a radian at the image centre.</summary>
    public double FocalLength => (Intrinsics.Row0.X + Intrinsics.Row1.Y) / 2;

    /// <summary>Where a point of this camera's frame appears, distortion included.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Pixel Project(Vec3 point)
    {
        var (x, y) = Lens.Distort(point.X / point.Z, point.Y / point.Z);
        var pixel = Intrinsics * new Vec3(x, y, 1);
        return new(pixel.X, pixel.Y);
    }

    /// <summary>
    /// The ray (x, y, 1) through a pixel, in this camera's frame; not finite where the lens model has no inverse.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Unproject(Pixel pixel)
    {
        var distorted = inverse * new Vec3(pixel.X, pixel.Y, 1);
        var (x, y) = Lens.Undistort(distorted.X, distorted.Y);
        return new(x, y, 1);
    }
}
