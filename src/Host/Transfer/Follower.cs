namespace HotPot.Host.Transfer;

/// <summary>Follows tracks in one camera's image through the frames in which the other detector misses them.</summary>
/// <param name="longestGap">For how many frames a track waits for its object.</param>
/// <param name="numbersPerFrame">More than 1 where frames are named by their time.</param>
internal sealed class Follower(Direction direction, int longestGap, double numbersPerFrame)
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
        long number = (long)Math.Round(frame.Frame.Frame / numbersPerFrame);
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

        FollowUnmatched(frame, number);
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
        double apart = (before.Middle - now.Middle).Length / before.Radius;
        return isAlike && apart <= Gate ? apart : double.PositiveInfinity;
    }

    private void FollowUnmatched(FittedFrame frame, long number)
    {
        var view = direction.OwnView(frame.Frame);
        var matches = frame.Frame.Objects;
        var missedTracks = trails.Keys.Except(matches.Select(match => match.Track));
        var waiting = missedTracks.Select(track => trails[track]).ToList();
        if (waiting.Count == 0)
            return;
        var unmatched = Enumerable.Range(0, view.Objects.Count).Except(matches.Select(direction.OwnObject)).ToList();

        // Only the shape is wanted, which any distance gives.
        LiftedObject Lift(int index, Trail like) =>
            new(direction.Rig, view, index, like.Shape.DepthEachZ, like.Shape.Distance);
        var shapes = unmatched.ConvertAll(index => Lift(index, waiting[0]));
        int[] successors = NearestFirst.Match(waiting.Count, shapes.Count, (i, j) =>
            Apart(waiting[i].Shape, shapes[j])
        );
        foreach (var (trail, successor) in waiting.Zip(successors))
        {
            if (successor != Group.Unseen)
                trail.Missed(frame, number, unmatched[successor], Lift(unmatched[successor], trail));
        }
    }
}
