using MathNet.Numerics.LinearAlgebra;

namespace HotPot;

/// <summary>A rigid motion into a camera's frame: a point w becomes <c>Rotation · w + Translation</c>.</summary>
public sealed class Pose
{
    // Wide enough for a matrix typed with three decimals.
    private const double RotationTolerance = 5e-3;

    // Below this, the rows are orthonormal as far as single precision goes.
    private const double Rounding = 1e-6;

    /// <summary>A rotation that was rounded when saved is replaced by the nearest exact one.</summary>
    /// <exception cref="InputException">The matrix is no rotation, or a value is not finite.</exception>
    public Pose(Mat3 rotation, Vec3 translation)
    {
        if (!rotation.IsFinite || !translation.IsFinite)
            throw new InputException(
                "the pose (R, T) holds NaN or an infinite value",
                "Calibrate again: this calibration did not converge."
            );
        var gram = rotation * rotation.Transposed();
        double error = Math.Max(
            (gram.Row0 - Mat3.Identity.Row0).Length,
            Math.Max((gram.Row1 - Mat3.Identity.Row1).Length, (gram.Row2 - Mat3.Identity.Row2).Length)
        );
        if (!(error <= RotationTolerance) || rotation.Determinant < 0)
        {
            throw new InputException(
                $"R is not a rotation (determinant {rotation.Determinant:G4}, "
                    + $"R·Rᵀ differs from the identity by {error:G3})",
                "Give the rotation from stereoCalibrate, as a 3 × 3 matrix or a Rodrigues vector."
            );
        }

        Rotation = error > Rounding ? NearestRotation(rotation) : rotation;
        Translation = translation;
    }

    public static Pose Identity { get; } = new(Mat3.Identity, default);

    public Mat3 Rotation { get; }

    public Vec3 Translation { get; }

    /// <summary>Where the camera stands: −Rᵀ t.</summary>
    public Vec3 Centre => -(Rotation.Transposed() * Translation);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 Apply(Vec3 point) => Rotation * point + Translation;

    public Pose Inverse() => new(Rotation.Transposed(), Centre);

    /// <summary>This motion, followed by <paramref name="next"/>.</summary>
    public Pose Then(Pose next) => new(next.Rotation * Rotation, next.Apply(Translation));

    // U Vᵀ of the singular value decomposition.
    private static Mat3 NearestRotation(Mat3 matrix)
    {
        var svd = Matrix<double>.Build.DenseOfRowMajor(3, 3, matrix.ToArray()).Svd();
        return Mat3.FromRows((svd.U * svd.VT).ToRowMajorArray());
    }
}
