namespace HotPot.Host.Calibrating.Auditing;

/// <summary>
/// Compares the frames of two views by where their objects lie among the epipolar planes. That needs neither ids nor
/// motion.
/// </summary>
internal sealed class ProfilePair
{
    private const int MostObjects = 8;
    private const int FramesProbed = 48;

    // These keep the logarithm of an exact fit finite: a share of the object's width, and radians for a single point.
    private const double LeastShare = 0.002;
    private const double LeastAngle = 1e-6;

    private readonly CameraRig rig;
    private readonly StereoRig pair;
    private readonly Dictionary<(int View, long Frame), PlaneProfile[]> known = [];
    private readonly int mostAngles = PlaneProfile.MostAngles;

    public ProfilePair(CameraRig rig, CorrectedView own, CorrectedView other)
    {
        this.rig = rig;
        pair = rig.Pair(own.Index, other.Index);
        Own = own;
        Other = other;

        // A few landmarks would fit anywhere on a dense mesh. A few joints, though, are some of a skeleton's.
        static int LongestIn(CorrectedView view) =>
            view
                .Sampled.Frames.Spread(FramesProbed)
                .SelectMany(frame => frame.View.Objects, (_, set) => set.Points.Length)
                .Append(1)
                .Max();
        int[] longest = [LongestIn(own), LongestIn(other)];
        if (longest.Max() >= mostAngles)
            mostAngles = Math.Min(mostAngles, longest.Min());
    }

    public CorrectedView Own { get; }

    public CorrectedView Other { get; }

    /// <summary>
    /// The mean logarithm of how far each object is from the nearest in the other frame, in radians; NaN without
    /// objects. The logarithm keeps an object that only one camera sees from deciding the mean.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double LogDistance(PlaneProfile[] one, PlaneProfile[] another)
    {
        var (few, many) = one.Length <= another.Length ? (one, another) : (another, one);
        int count = Math.Min(few.Length, MostObjects);
        double sum = 0;
        for (int k = 0; k < count; k++)
        {
            var profile = few[k * few.Length / count];
            sum += Math.Log(profile.DistanceToNearest(many) + LeastShare * profile.Width + LeastAngle);
        }

        return sum / count;
    }

    /// <summary>Empty for a frame that has not been read.</summary>
    public PlaneProfile[] ProfilesOf(CorrectedView view, long frame)
    {
        if (!known.ContainsKey((view.Index, frame)) && view.Sampled[frame] is { } sampled)
            Add(view, frame, sampled.View);
        return known.GetValueOrDefault((view.Index, frame), []);
    }

    /// <summary>Those of the other view's frame at a time.</summary>
    public PlaneProfile[] OthersAt(double time, double tolerance)
    {
        int position = Other.Clock.Nearest(time);
        return Math.Abs(Other.Clock.Clock[position] - time) <= tolerance
            ? ProfilesOf(Other, Other.Clock.Numbers[position])
            : [];
    }

    /// <summary>Reads more of the other view's frames, and keeps only their profiles.</summary>
    public void ReadOthers(IEnumerable<long> frames, CancellationToken cancel)
    {
        long[] missing =
        [
            .. frames.Where(frame => Other.Sampled[frame] is null && !known.ContainsKey((Other.Index, frame))),
        ];
        foreach (var (frame, view) in missing.Length == 0 ? [] : Other.Sampled.Read(missing, cancel))
            Add(Other, frame, view);
    }

    private void Add(CorrectedView view, long frame, CameraView seen)
    {
        var toCamera = rig.Cameras[view.Index].Pose!.Rotation;
        var rotation = view.RotationAt(frame);
        var turned = rotation == Mat3.Identity ? seen : seen.Turned(toCamera * rotation * toCamera.Transposed());
        var profiles = PlaneProfile.Of(pair, turned, isLeft: view.Index == Own.Index);
        known[(view.Index, frame)] = Array.ConvertAll(profiles, profile => profile.Thinned(mostAngles));
    }
}
