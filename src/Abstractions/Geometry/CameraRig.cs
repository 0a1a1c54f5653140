namespace HotPot;

/// <summary>The cameras of a run, each with its pose in one world.</summary>
public sealed class CameraRig
{
    public const int MostCameras = 32;

    public CameraRig(IReadOnlyList<Camera> cameras)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(cameras.Count, MostCameras);
        if (cameras.Any(camera => camera.Pose is null))
            throw new ArgumentException("Every camera needs its pose.", nameof(cameras));
        Cameras = cameras;
        InNameOrder =
        [
            .. Enumerable.Range(0, cameras.Count).OrderBy(view => cameras[view].Name, StringComparer.Ordinal),
        ];
    }

    /// <summary>One for each view.</summary>
    public IReadOnlyList<Camera> Cameras { get; }

    /// <summary>The views in an order that does not depend on how the user listed them.</summary>
    public IReadOnlyList<int> InNameOrder { get; }

    public StereoRig Pair(int left, int right) => StereoRig.Between(Cameras[left], Cameras[right]);
}
