namespace HotPot;

/// <summary>A ray at angle θ from the axis lands at radius θ (1 + k1 θ² + k2 θ⁴ + k3 θ⁶ + k4 θ⁸).</summary>
internal sealed class FisheyeLens(ReadOnlySpan<double> coefficients) : Lens(coefficients)
{
    private readonly double k1 = coefficients[0];
    private readonly double k2 = coefficients[1];
    private readonly double k3 = coefficients[2];
    private readonly double k4 = coefficients[3];

    public override (double X, double Y) Distort(double x, double y)
    {
        double radius = Math.Sqrt(x * x + y * y);
        double gain = radius == 0 ? 1 : Radius(Math.Atan(radius)).Value / radius;
        return (gain * x, gain * y);
    }

    // Newton's method on θ, kept inside a shrinking bracket within [0, 90°).
    public override (double X, double Y) Undistort(double x, double y)
    {
        double target = Math.Sqrt(x * x + y * y);
        double low = 0;
        double high = Math.PI / 2;
        double angle = Math.Min(target, 1);
        if (target == 0)
            return (0, 0);
        for (int step = 0; step < MaxSteps; step++)
        {
            var (value, slope) = Radius(angle);
            if (Math.Abs(value - target) < Tolerance && slope > 0)
            {
                double gain = Math.Tan(angle) / target;
                return (gain * x, gain * y);
            }

            if (value < target && slope > 0)
                low = angle;
            else
                high = angle;
            angle += (target - value) / slope;
            if (!(angle > low && angle < high))
                angle = (low + high) / 2;
        }

        return (double.NaN, double.NaN);
    }

    // With the gain g(r) = Radius(atan r) / r, the Jacobian is g I + g′ (x, y)(x, y)ᵀ / r.
    internal override LensJacobian JacobianAt(double x, double y)
    {
        double squared = x * x + y * y;
        if (squared == 0)
            return new(1, 0, 0, 1);
        double radius = Math.Sqrt(squared);
        var (value, slope) = Radius(Math.Atan(radius));
        double gain = value / radius;
        double outer = (slope / (1 + squared) - gain) / squared;
        return new(gain + outer * x * x, outer * x * y, outer * x * y, gain + outer * y * y);
    }

    private (double Value, double Slope) Radius(double angle)
    {
        double t = angle * angle;
        return (
            angle * (1 + t * (k1 + t * (k2 + t * (k3 + t * k4)))),
            1 + t * (3 * k1 + t * (5 * k2 + t * (7 * k3 + t * 9 * k4)))
        );
    }
}
