namespace HotPot.Geometry.Cameras;

/// <summary>
/// Rotation vectors ω and their derivatives. <see cref="Mat3.FromRodrigues"/> is the exponential map.
/// </summary>
internal static class Rotations
{
    /// <summary>[v]×, for which [v]× u = v × u.</summary>
    public static Mat3 CrossMatrix(Vec3 v) => new(new(0, -v.Z, v.Y), new(v.Z, 0, -v.X), new(-v.Y, v.X, 0));

    /// <summary>
    /// The J of exp(ω + δ) ≈ exp(J δ) exp(ω): I + (1 − cos θ) / θ · [a]× + (1 − sin θ / θ) · [a]×², for ω = θ a.
    /// </summary>
    public static Mat3 LeftJacobian(Vec3 rotation)
    {
        double angle = rotation.Length;
        if (angle == 0)
            return Mat3.Identity;
        var cross = CrossMatrix(rotation / angle);
        var (sin, cos) = Math.SinCos(angle);
        return Mat3.Identity.Plus((1 - cos) / angle, cross).Plus(1 - sin / angle, cross * cross);
    }

    /// <summary>The logarithm, by way of the quaternion's largest part, which is exact near a half turn too.</summary>
    public static Vec3 VectorOf(in Mat3 rotation)
    {
        var (x, y, z) = rotation;
        var skew = new Vec3(z.Y - y.Z, x.Z - z.X, y.X - x.Y);
        double rest = 1 - rotation.Trace;

        // The rows of 4 q qᵀ, for q = (w, v).
        (double Size, double W, Vec3 V)[] rows =
        [
            (1 + rotation.Trace, 1 + rotation.Trace, skew),
            (rest + 2 * x.X, skew.X, new(rest + 2 * x.X, x.Y + y.X, x.Z + z.X)),
            (rest + 2 * y.Y, skew.Y, new(x.Y + y.X, rest + 2 * y.Y, y.Z + z.Y)),
            (rest + 2 * z.Z, skew.Z, new(x.Z + z.X, y.Z + z.Y, rest + 2 * z.Z)),
        ];
        var (_, w, v) = rows.MaxBy(row => row.Size);
        return v.Length == 0 ? default : 2 * Math.Atan(v.Length / w) * v.Normalized();
    }

    /// <summary>a + factor · b.</summary>
    public static Mat3 Plus(this in Mat3 a, double factor, in Mat3 b) =>
        new(a.Row0 + factor * b.Row0, a.Row1 + factor * b.Row1, a.Row2 + factor * b.Row2);

    public static Mat3 Times(this in Mat3 a, double factor) => new(factor * a.Row0, factor * a.Row1, factor * a.Row2);

    /// <summary>The angle between two directions, in radians.</summary>
    public static double AngleBetween(Vec3 a, Vec3 b) => Math.Atan2(a.Cross(b).Length, a.Dot(b));
}
