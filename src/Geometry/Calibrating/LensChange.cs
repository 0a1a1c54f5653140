namespace HotPot.Geometry.Calibrating;

/// <summary>
/// How a camera's lens differs from the assumed one, which then has no distortion. A ray (x, y, 1) is seen at zoom · (1
/// + radial · (x² + y²)) · (x, y) + shift, in the assumed lens's ideal coordinates.
/// </summary>
internal readonly record struct LensChange(double Zoom, double ShiftX, double ShiftY, double Radial)
{
    private const int NewtonSteps = 4;

    public static LensChange None => new(Zoom: 1, 0, 0, 0);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (double X, double Y) Apply(double x, double y)
    {
        double gain = Zoom * (1 + Radial * (x * x + y * y));
        return (gain * x + ShiftX, gain * y + ShiftY);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 RayOf(Sighting seen)
    {
        double x = (seen.X - ShiftX) / Zoom;
        double y = (seen.Y - ShiftY) / Zoom;

        // The ray is s · (x, y), where s + bend · s³ = 1.
        double bend = Radial * (x * x + y * y);
        double s = 1;
        for (int step = 0; step < NewtonSteps && bend != 0; step++)
            s -= (s + bend * s * s * s - 1) / (1 + 3 * bend * s * s);
        return new(s * x, s * y, 1);
    }

    public Camera AppliedTo(Camera assumed)
    {
        var intrinsics = assumed.Intrinsics * Mat3.FromRows(Zoom, 0, ShiftX, 0, Zoom, ShiftY, 0, 0, 1);
        var lens = Radial == 0 ? assumed.Lens : Lens.Pinhole(Radial, 0, 0, 0);
        return new(assumed.Name, intrinsics) { Lens = lens, Size = assumed.Size };
    }
}
