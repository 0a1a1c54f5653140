using System.Runtime.CompilerServices;

namespace HotPot.Host.Records;

/// <summary>The part of a point match that follows from its pair, and is therefore not stored.</summary>
internal static class PointLocation
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static PointMatch Of(Pair pair, CameraView left, CameraView right, StereoRig rig)
    {
        var position = rig.Triangulate(left.Ray(pair.Left), right.Ray(pair.Right));
        double error = rig.ReprojectionError(position, left[pair.Left].Pixel, right[pair.Right].Pixel);
        return new(pair.Left, pair.Right, pair.Cost, pair.Confidence, position, error);
    }
}
