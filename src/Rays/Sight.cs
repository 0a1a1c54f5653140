using System.Runtime.CompilerServices;

namespace HotPot.Rays;

/// <summary>A camera's ray in the world.</summary>
/// <param name="Direction">Of length 1.</param>
/// <param name="Noise">In radians, on each axis.</param>
/// <param name="Blur">Further noise that is a length, and so does not grow with the distance.</param>
internal readonly record struct Sight(int View, Vec3 Origin, Vec3 Direction, double Noise, double Blur = 0)
{
    /// <summary>By how many deviations it passes a point; infinite for one behind the camera.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MissOf(Vec3 point)
    {
        var towards = point - Origin;
        double ahead = towards.Dot(Direction);
        var aside = towards - ahead * Direction;
        return ahead > 0
            ? Math.Sqrt(aside.Dot(aside) / (Noise * Noise * ahead * ahead + Blur * Blur))
            : double.PositiveInfinity;
    }

    /// <summary>The precision of its distance from a point near this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightNear(Vec3 point) => 1 / (Noise * Noise * (point - Origin).Dot(point - Origin) + Blur * Blur);
}
