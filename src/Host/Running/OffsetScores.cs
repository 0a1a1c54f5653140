using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using ProfilesByFrame = System.Collections.Generic.Dictionary<long, HotPot.Host.Matching.PlaneProfile[]>;

namespace HotPot.Host.Running;

/// <summary>
/// How badly two cameras' frames fit at an offset: the mean logarithm of how far each object's epipolar planes are from
/// the nearest in the other view. The logarithm keeps an object that only one camera sees from deciding the mean.
/// </summary>
internal sealed class OffsetScores
{
    public const int OtherView = 1;
    private const int FirstView = 0;

    private const int FramesRead = 3000;
    private const int FramesScored = 400;

    // These keep the logarithm of an exact fit finite: a share of the object's width, and radians for a single point.
    private const double LeastShare = 0.002;
    private const double LeastAngle = 1e-6;

    private readonly FramePairing pairing;
    private readonly ProfilesByFrame first;
    private readonly ProfilesByFrame other;

    public OffsetScores(OpenRecording recording, CancellationToken cancel)
    {
        pairing = recording.Pairing;
        first = Read(recording, FirstView, cancel);
        other = Read(recording, OtherView, cancel);

        // A few landmarks would fit anywhere on a dense mesh. A few joints, though, are some of a skeleton's.
        int[] longest = [LongestIn(first), LongestIn(other)];
        if (longest.Max() == PlaneProfile.MostAngles)
        {
            first = Thinned(first, longest.Min());
            other = Thinned(other, longest.Min());
        }
    }

    /// <summary>Those that have objects in both views.</summary>
    public List<FramePair> PairsAt(double offset)
    {
        bool HasObjects(FramePair pair) =>
            first[pair.First].Length > 0 && other.GetValueOrDefault(pair.Other)?.Length > 0;
        return pairing.Pairs(OtherView, offset, FramesRead).FindAll(HasObjects);
    }

    /// <summary>Over a bounded number of the pairs; NaN for none.</summary>
    public double MeanOf(List<FramePair> pairs) =>
        pairs.Count > 0 ? pairs.Spread(FramesScored).Average(Of) : double.NaN;

    public double Of(FramePair pair)
    {
        var few = first[pair.First];
        var many = other[pair.Other];
        if (few.Length > many.Length)
            (few, many) = (many, few);
        double sum = 0;
        foreach (var profile in few)
            sum += Math.Log(profile.DistanceToNearest(many) + LeastShare * profile.Width + LeastAngle);
        return sum / few.Length;
    }

    private static ProfilesByFrame Read(OpenRecording recording, int view, CancellationToken cancel)
    {
        var source = recording.Views[view].Source;
        ProfilesByFrame profiles = [];
        foreach (var frame in source.Read([.. source.Numbers.Take(FramesRead)]))
        {
            cancel.ThrowIfCancellationRequested();
            var seen = recording.Geometry.Undistort(view, frame);
            profiles[frame.Number] = PlaneProfile.Of(recording.Geometry.Rig, seen, isLeft: view == FirstView);
        }

        return profiles;
    }

    private static int LongestIn(ProfilesByFrame view) =>
        view.Values.SelectMany(frame => frame, (_, profile) => profile.Count).Append(1).Max();

    private static ProfilesByFrame Thinned(ProfilesByFrame view, int most) =>
        view.ToDictionary(frame => frame.Key, frame => Array.ConvertAll(frame.Value, profile => profile.Thinned(most)));
}
