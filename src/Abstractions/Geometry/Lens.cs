namespace HotPot;

/// <summary>The derivatives of the distorted point (X, Y) by the ideal one (x, y). Xy is ∂X/∂y.</summary>
internal readonly record struct LensJacobian(double Xx, double Xy, double Yx, double Yy);

/// <summary>Lens distortion, between ideal and distorted normalised coordinates (x/z, y/z).</summary>
public abstract class Lens
{
    private protected const double Tolerance = 1e-13;
    private protected const int MaxSteps = 100;

    private protected Lens(ReadOnlySpan<double> coefficients)
    {
        foreach (double coefficient in coefficients)
        {
            if (!double.IsFinite(coefficient))
                throw new InputException(
                    "a distortion coefficient is NaN or infinite",
                    "Calibrate again: this calibration did not converge."
                );
        }

        Coefficients = coefficients.ToArray();
    }

    /// <summary>No distortion.</summary>
    public static Lens None { get; } = Pinhole();

    /// <summary>The coefficients as given, in OpenCV's order.</summary>
    public IReadOnlyList<double> Coefficients { get; }

    public bool IsFisheye => this is FisheyeLens;

    /// <summary>OpenCV's model: k1 k2 p1 p2 [k3 [k4 k5 k6 [s1 s2 s3 s4 [τx τy]]]].</summary>
    public static Lens Pinhole(params ReadOnlySpan<double> coefficients) =>
        coefficients.Length is 0 or 4 or 5 or 8 or 12 or 14
            ? new PinholeLens(coefficients)
            : throw new InputException(
                $"the distortion has {coefficients.Length} coefficients",
                "Give OpenCV's 4, 5, 8, 12 or 14."
            );

    /// <summary>OpenCV's fisheye (Kalibr's equidistant) model: k1 k2 k3 k4.</summary>
    public static Lens Fisheye(params ReadOnlySpan<double> coefficients) =>
        coefficients.Length >= 4 && !coefficients[4..].ContainsAnyExcept(0.0)
            ? new FisheyeLens(coefficients[..4])
            : throw new InputException(
                $"a fisheye lens has 4 coefficients, not {coefficients.Length}",
                "Give k1 to k4, or read the lens as a pinhole."
            );

    public abstract (double X, double Y) Distort(double x, double y);

    /// <summary>The inverse of <see cref="Distort"/>, to convergence; NaN where the model has none.</summary>
    public abstract (double X, double Y) Undistort(double x, double y);

    /// <summary>The derivatives of <see cref="Distort"/>.</summary>
    internal abstract LensJacobian JacobianAt(double x, double y);
}
