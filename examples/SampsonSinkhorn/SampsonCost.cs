using HotPot;

namespace SampsonSinkhorn;

/// <summary>
/// To first order, how far two undistorted pixels must move in all to share an epipolar plane:
/// |yᵀ F x| / √((F x)₁² + (F x)₂² + (Fᵀ y)₁² + (Fᵀ y)₂²).
/// </summary>
public sealed class SampsonCost : ICost
{
    public string Name => "sampson";

    public string Description => "Sampson distance, in undistorted pixels";

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options)
    {
        // On rays, F x is K_r⁻ᵀ (t × R x) and Fᵀ y is K_l⁻ᵀ Rᵀ (y × t).
        var t = rig.LeftToRight.Translation;
        Vec3[] planes =
        [
            .. Enumerable.Range(0, left.Count).Select(i => t.Cross(rig.LeftToRight.Rotation * left.Ray(i))),
        ];
        double[] leftSlopes = [.. planes.Select(plane => SquaredSlope(rig.Right, plane))];
        double RightSlope(int j) => SquaredSlope(rig.Left, rig.InLeftFrame(right.Ray(j).Cross(t)));
        double[] rightSlopes = [.. Enumerable.Range(0, right.Count).Select(RightSlope)];
        return CostMatrix.From(left.Count, right.Count, (i, j) =>
            Math.Abs(planes[i].Dot(right.Ray(j))) / Math.Sqrt(leftSlopes[i] + rightSlopes[j] + double.Epsilon)
        );
    }

    private static double SquaredSlope(Camera camera, Vec3 plane)
    {
        var line = camera.Intrinsics.Inverse().Transposed() * plane;
        return line.X * line.X + line.Y * line.Y;
    }
}
