using System.Runtime.CompilerServices;

namespace HotPot.Rays;

/// <summary>Turns one camera's rays into the world.</summary>
internal sealed record Viewpoint(int View, Vec3 Origin, Mat3 ToWorld, double Noise)
{
    /// <param name="pixels">The noise of each camera.</param>
    public static Viewpoint[] Of(CameraRig rig, Func<int, double> pixels) =>
        [
            .. rig.Cameras.Select(
                (camera, view) =>
                    new Viewpoint(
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
    public Sight SightOf(CameraView seen, int point) => new(View, Origin, DirectionOf(seen, point), Noise);
}
