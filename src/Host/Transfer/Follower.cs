using HotPot.Lifting;

namespace HotPot.Host.Transfer;

/// <summary>Follows tracks in one camera's image through the frames in which the other detector misses them.</summary>
/// <param name="longestGap">For how many frames a track waits for its object.</param>
internal sealed class Follower(Direction direction, int longestGap)
{
    // Fewer points show no size.
    private const int LeastPoints = 3;

    // An object stays within about half its width from frame to frame, in radii, and keeps its size and its points
    // within a factor.
    private const double Gate = 2;
    private const double MostGrowth = 1.3;

    private readonly SortedDictionary<int, Trail> trails = [];

    public void Follow(FittedFrame frame)
    {
        long number = frame.Frame.Frame;
        foreach (var (track, trail) in trails.ToList())
        {
            bool isOver = number - trail.LastMatched > longestGap + 1L;
            trail.Settle(isOver ? long.MaxValue : number);
            if (isOver)
                trails.Remove(track);
        }

        bool IsFollowed(FittedObject seen) => seen.Direction == direction && seen.Fit.Lifted.Count >= LeastPoints;
        foreach (var seen in frame.Objects.FindAll(IsFollowed))
        {
            if (trails.TryGetValue(seen.Track, out var trail))
                trail.Matched(number, seen);
            else
                trails[seen.Track] = new(number, seen);
        }

        FollowUnmatched(frame);
    }

    public void Finish()
    {
        foreach (var trail in trails.Values)
            trail.Settle(long.MaxValue);
    }

    // In radii; infinite for what is no longer the same object.
    private static double Apart(LiftedObject before, LiftedObject now)
    {
        static bool IsAbout(double a, double b) => a < MostGrowth * b && b < MostGrowth * a;
        bool isAlike = IsAbout(before.Count, now.Count) && IsAbout(before.Radius, now.Radius);
        return isAlike ? (before.Middle - now.Middle).Length / before.Radius : double.PositiveInfinity;
    }

    // The nearest pairs of trail and object are joined first.
    private void FollowUnmatched(FittedFrame frame)
    {
        var view = direction.OwnView(frame.Frame);
        var matches = frame.Frame.Objects;
        var missedTracks = trails.Keys.Except(matches.Select(match => match.Track));
        var waiting = missedTracks.Select(track => trails[track]).ToList();
        var unmatched = Enumerable.Range(0, view.Objects.Count).Except(matches.Select(direction.OwnObject)).ToList();
        List<(double Apart, Trail Trail, int Object, LiftedObject Shape)> candidates = [];
        foreach (var kind in waiting.GroupBy(trail => trail.Shape.DepthEachZ))
        {
            foreach (int index in unmatched)
            {
                // Only its shape is wanted, which any distance gives.
                var shape = new LiftedObject(direction.Rig, view, index, kind.Key, kind.First().Shape.Distance);
                candidates.AddRange(kind.Select(trail => (Apart(trail.Shape, shape), trail, index, shape)));
            }
        }

        var nearestFirst = candidates.Where(pair => pair.Apart <= Gate).OrderBy(pair => pair.Apart);
        foreach (var (_, trail, index, shape) in nearestFirst)
        {
            if (!waiting.Contains(trail) || !unmatched.Contains(index))
                continue;
            waiting.Remove(trail);
            unmatched.Remove(index);
            trail.Missed(frame, index, shape);
        }
    }
}
