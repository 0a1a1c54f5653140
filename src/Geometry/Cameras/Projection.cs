namespace HotPot.Geometry.Cameras;

/// <summary>Where a camera shows a point p of its own frame, with the Jacobian ∂pixel/∂p as its two rows.</summary>
internal readonly record struct Projection(Vec3 Point, Pixel Pixel, Vec3 GradientX, Vec3 GradientY)
{
    /// <summary>pixel = K · distort(x / z, y / z).</summary>
    public static Projection Of(Camera camera, Vec3 point)
    {
        double x = point.X / point.Z;
        double y = point.Y / point.Z;
        var ofIdealX = new Vec3(1, 0, -x) / point.Z;
        var ofIdealY = new Vec3(0, 1, -y) / point.Z;
        var lens = camera.Lens.JacobianAt(x, y);
        var ofDistortedX = lens.Xx * ofIdealX + lens.Xy * ofIdealY;
        var ofDistortedY = lens.Yx * ofIdealX + lens.Yy * ofIdealY;
        var (focalX, skew, _) = camera.Intrinsics.Row0;
        double focalY = camera.Intrinsics.Row1.Y;
        return new(point, camera.Project(point), focalX * ofDistortedX + skew * ofDistortedY, focalY * ofDistortedY);
    }

    /// <summary>
    /// How the pixel moves when the point does, in the camera's frame. A change t of the pose's translation moves the
    /// point by t.
    /// </summary>
    public Pixel ByMotion(Vec3 motion) => new(GradientX.Dot(motion), GradientY.Dot(motion));

    /// <summary>
    /// How the pixel moves when the point is rotated about the camera's centre by a small vector δ, which moves it by δ
    /// × p.
    /// </summary>
    public Pixel ByRotation(Vec3 rotation) => ByMotion(rotation.Cross(Point));
}
