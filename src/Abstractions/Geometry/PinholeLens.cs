namespace HotPot;

/// <summary>Rational radial, tangential, thin-prism and tilted-sensor distortion.</summary>
internal sealed class PinholeLens : Lens
{
    private const double LastStepMargin = 0.1;
    private const double ClearOfFold = 0.5;

    private readonly double k1;
    private readonly double k2;
    private readonly double p1;
    private readonly double p2;
    private readonly double k3;
    private readonly double k4;
    private readonly double k5;
    private readonly double k6;
    private readonly double s1;
    private readonly double s2;
    private readonly double s3;
    private readonly double s4;
    private readonly bool tilted;
    private readonly Mat3 tilt;
    private readonly Mat3 untilt;

    public PinholeLens(ReadOnlySpan<double> coefficients)
        : base(coefficients)
    {
        var c = new double[14];
        coefficients.CopyTo(c);
        k1 = c[0];
        k2 = c[1];
        p1 = c[2];
        p2 = c[3];
        k3 = c[4];
        k4 = c[5];
        k5 = c[6];
        k6 = c[7];
        s1 = c[8];
        s2 = c[9];
        s3 = c[10];
        s4 = c[11];
        tilted = c[12] != 0 || c[13] != 0;
        if (!tilted)
            return;

        // Turn the sensor by τx, then τy, and project back along the optical axis.
        var turn = Mat3.FromRodrigues(new(0, -c[13], 0)) * Mat3.FromRodrigues(new(-c[12], 0, 0));
        tilt = Mat3.FromRows(turn.Row2.Z, 0, -turn.Row0.Z, 0, turn.Row2.Z, -turn.Row1.Z, 0, 0, 1) * turn;
        untilt = tilt.Inverse();
    }

    public override (double X, double Y) Distort(double x, double y)
    {
        var bent = Bend(x, y);
        return tilted ? Project(tilt, bent.X, bent.Y) : (bent.X, bent.Y);
    }

    // Newton's method, halving any step that leaves the part of the model where it is one-to-one or gets no closer.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override (double X, double Y) Undistort(double x, double y)
    {
        if (tilted)
            (x, y) = Project(untilt, x, y);
        double u = 0;
        double v = 0;
        double du = x;
        double dv = y;
        double miss = double.PositiveInfinity;
        for (int step = 0; step < MaxSteps; step++)
        {
            var at = Bend(u + du, v + dv);
            double ex = x - at.X;
            double ey = y - at.Y;
            double error = Math.Abs(ex) + Math.Abs(ey);
            double determinant = at.Xx * at.Yy - at.Xy * at.Yx;
            if (!(error < miss && determinant > 0 && at.Xx > 0))
            {
                du /= 2;
                dv /= 2;
                continue;
            }

            u += du;
            v += dv;
            miss = error;
            if (error < Tolerance)
                return (u, v);
            double inverse = 1 / determinant;
            du = (at.Yy * ex - at.Xy * ey) * inverse;
            dv = (at.Xx * ey - at.Yx * ex) * inverse;

            // A step squares the error, so away from a fold this one needs no check.
            if (error * error < Tolerance * LastStepMargin && determinant > ClearOfFold)
                return (u + du, v + dv);
        }

        return (double.NaN, double.NaN);
    }

    // The tilt is a homography H, under which ∂(h₀ / h₂) = (∂h₀ − (h₀ / h₂) ∂h₂) / h₂.
    internal override LensJacobian JacobianAt(double x, double y)
    {
        var bent = Bend(x, y);
        var homography = tilted ? tilt : Mat3.Identity;
        var point = homography * new Vec3(bent.X, bent.Y, 1);
        Vec3 Tilted(Vec3 change) => (change - change.Z / point.Z * point) / point.Z;
        var byX = Tilted(homography * new Vec3(bent.Xx, bent.Yx, 0));
        var byY = Tilted(homography * new Vec3(bent.Xy, bent.Yy, 0));
        return new(byX.X, byY.X, byX.Y, byY.Y);
    }

    private static (double X, double Y) Project(in Mat3 homography, double x, double y)
    {
        var point = homography * new Vec3(x, y, 1);
        return (point.X / point.Z, point.Y / point.Z);
    }

    // The distorted point before the tilt, and its Jacobian (Xy is ∂X/∂y).
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private (double X, double Y, double Xx, double Xy, double Yx, double Yy) Bend(double x, double y)
    {
        double r2 = x * x + y * y;
        double over = 1 / (1 + r2 * (k4 + r2 * (k5 + r2 * k6)));
        double radial = (1 + r2 * (k1 + r2 * (k2 + r2 * k3))) * over;
        double slope = (k1 + r2 * (2 * k2 + r2 * 3 * k3) - radial * (k4 + r2 * (2 * k5 + r2 * 3 * k6))) * over;
        double xByR2 = x * slope + p2 + s1 + 2 * s2 * r2;
        double yByR2 = y * slope + p1 + s3 + 2 * s4 * r2;
        double gain = radial + 2 * (p1 * y + p2 * x);
        return (
            x * gain + r2 * (p2 + s1 + s2 * r2),
            y * gain + r2 * (p1 + s3 + s4 * r2),
            gain + 2 * x * (p2 + xByR2),
            2 * (p1 * x + y * xByR2),
            2 * (p2 * y + x * yByR2),
            gain + 2 * y * (p1 + yByR2)
        );
    }
}
