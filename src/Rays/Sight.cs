using System.Runtime.CompilerServices;

namespace HotPot.Rays;

/// <summary>A camera's ray in the world.</summary>
/// <param name="Direction">Of length 1.</param>
/// <param name="Noise">In radians, on each axis.</param>
internal readonly record struct Sight(int View, Vec3 Origin, Vec3 Direction, double Noise)
{
    /// <summary>The tangent of the angle by which it passes a point; infinite for one behind the camera.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double MissOf(Vec3 point)
    {
        var towards = point - Origin;
        double ahead = towards.Dot(Direction);
        return ahead > 0 ? towards.Cross(Direction).Length / ahead : double.PositiveInfinity;
    }

    /// <summary>The precision of its distance from a point near this one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double WeightNear(Vec3 point) => 1 / (Noise * Noise * (point - Origin).Dot(point - Origin));
}
