using HotPot.Geometry.Calibrating;
using HotPot.Host.Skeletons;

namespace HotPot.Host.Calibrating;

/// <summary>
/// The world in which people stand upright, on average, on a floor at z = 0 below the middle of their places.
/// </summary>
internal static class UprightWorld
{
    // An adult's ankle is this far above the floor, in distances from the ankle to the shoulder.
    private const double AnkleHeight = 0.05;

    private static readonly string[] Joints = ["leftankle", "rightankle", "leftshoulder", "rightshoulder"];

    /// <summary>Its axes and origin, as a camera's. Null if nobody has both ankles and both shoulders.</summary>
    /// <param name="objects">The positions of each one's landmarks, by name.</param>
    /// <param name="rightwards">Its x axis is this direction, made level.</param>
    public static CameraEstimate? Of(IEnumerable<Dictionary<string, Vec3>> objects, Vec3 rightwards)
    {
        static Vec3[] JointsOf(Dictionary<string, Vec3> own)
        {
            var byKey = own.ToLookup(entry => LandmarkNames.KeyOf(entry.Key), entry => entry.Value);
            return [.. Joints.SelectMany(joint => byKey[joint].Take(1))];
        }

        var bodies = objects.Select(JointsOf).Where(joints => joints.Length == Joints.Length).ToList();
        if (bodies.Count == 0)
            return null;
        Vec3[] axes = [.. bodies.Select(joints => (joints[2] + joints[3] - joints[0] - joints[1]) / 2)];
        var up = Robust.CentreAndSize(axes).Centre.Normalized();
        Vec3[] feet = [.. bodies.Select(joints => joints[..2].MinBy(up.Dot))];
        var middle = Robust.CentreAndSize(feet).Centre;
        double floor =
            Robust.Median(feet.Select(up.Dot)) - AnkleHeight * Robust.Median(axes.Select(axis => axis.Length));
        var y = up.Cross(rightwards).Normalized();
        return new(new(y.Cross(up), y, up), middle + (floor - up.Dot(middle)) * up);
    }
}
