namespace HotPot;

/// <summary>A 3 × 3 matrix by rows. It is a value, so that geometry for each point allocates nothing.</summary>
public readonly record struct Mat3(Vec3 Row0, Vec3 Row1, Vec3 Row2)
{
    public static Mat3 Identity => new(new(1, 0, 0), new(0, 1, 0), new(0, 0, 1));

    public double Determinant => Row0.Dot(Row1.Cross(Row2));

    public bool IsFinite => Row0.IsFinite && Row1.IsFinite && Row2.IsFinite;

    internal double Trace => Row0.X + Row1.Y + Row2.Z;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static Vec3 operator *(in Mat3 m, Vec3 v) => new(m.Row0.Dot(v), m.Row1.Dot(v), m.Row2.Dot(v));

    public static Mat3 operator *(in Mat3 a, in Mat3 b)
    {
        var columns = b.Transposed();
        return new(columns * a.Row0, columns * a.Row1, columns * a.Row2);
    }

    /// <summary>The matrix of nine values in row-major order.</summary>
    public static Mat3 FromRows(params ReadOnlySpan<double> values)
    {
        ArgumentOutOfRangeException.ThrowIfNotEqual(values.Length, 9);
        return new(
            new(values[0], values[1], values[2]),
            new(values[3], values[4], values[5]),
            new(values[6], values[7], values[8])
        );
    }

    /// <summary>The rotation about the vector by its length in radians (OpenCV's Rodrigues vector).</summary>
    public static Mat3 FromRodrigues(Vec3 vector)
    {
        double angle = vector.Length;
        if (angle == 0)
            return Identity;
        var axis = vector / angle;
        var (sin, cos) = Math.SinCos(angle);
        Vec3 Turn(Vec3 v) => cos * v + sin * axis.Cross(v) + (1 - cos) * axis.Dot(v) * axis;
        return new Mat3(Turn(Identity.Row0), Turn(Identity.Row1), Turn(Identity.Row2)).Transposed();
    }

    public Mat3 Transposed() =>
        new(new(Row0.X, Row1.X, Row2.X), new(Row0.Y, Row1.Y, Row2.Y), new(Row0.Z, Row1.Z, Row2.Z));

    public Mat3 Inverse()
    {
        double determinant = Determinant;
        return new Mat3(
            Row1.Cross(Row2) / determinant,
            Row2.Cross(Row0) / determinant,
            Row0.Cross(Row1) / determinant
        ).Transposed();
    }

    /// <summary>The nine values in row-major order.</summary>
    public double[] ToArray() => [Row0.X, Row0.Y, Row0.Z, Row1.X, Row1.Y, Row1.Z, Row2.X, Row2.Y, Row2.Z];
}
