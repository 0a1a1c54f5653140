namespace HotPot.Geometry.Cameras;

/// <summary>Turns one camera's points into rays in the world.</summary>
internal sealed record BackProjection(int View, Vec3 Origin, Mat3 ToWorld, double Noise)
{
    /// <param name="pixels">The noise of each camera, in its pixels.</param>
    public static BackProjection[] Of(CameraRig rig, Func<int, double> pixels) =>
        [
            .. rig.Cameras.Select(
                (camera, view) =>
                    new BackProjection(
                        view,
                        camera.Pose!.Centre,
                        camera.Pose.Rotation.Transposed(),
                        pixels(view) / camera.FocalLength
                    )
            ),
        ];

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 DirectionOf(CameraView seen, int point) => (ToWorld * seen.Ray(point)).Normalized();

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Ray RayOf(CameraView seen, int point) => new(View, Origin, DirectionOf(seen, point), Noise);
}
