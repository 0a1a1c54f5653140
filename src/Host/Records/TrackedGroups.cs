namespace HotPot.Host.Records;

/// <summary>Gives a frame's groups their tracks, so that each track has at most one group.</summary>
internal static class TrackedGroups
{
    /// <summary>
    /// A group that is nobody is left out. Groups of one track become one if no camera sees both, and else the best
    /// seen one stays.
    /// </summary>
    public static RigFrame Of(RigFrame frame, int[] tracks)
    {
        frame = frame with { Groups = [.. frame.Groups.Select((group, k) => group with { Track = tracks[k] })] };
        if (AreDistinct(tracks))
            return frame;
        var byTrack = frame.Groups.Where(group => group.Track != TrackLayer.Nobody).GroupBy(group => group.Track);
        List<Group> kept = [.. byTrack.Select(own => own.OrderByDescending(PointCount).Aggregate(Merged))];

        // Only two cameras have costs, and landmarks outside groups. Their groups always share a camera.
        if (frame.Views.Count > 2)
            return frame.WithGroups(kept);
        var staying = kept.ToHashSet(ReferenceEqualityComparer.Instance);
        var ofGroups = frame.Groups.SelectMany(group =>
            Enumerable.Repeat(staying.Contains(group), group.Landmarks.Count)
        );
        return frame.Keeping([.. ofGroups.Concat(frame.Landmarks.Select(_ => true)).Take(frame.Landmarks.Length)]);
    }

    /// <summary>The same for a frame of an earlier format, which has pairs instead of groups.</summary>
    public static FrameResult Of(FrameResult frame, int[] tracks)
    {
        List<ObjectMatch> all = [.. frame.Objects.Select((match, k) => match with { Track = tracks[k] })];
        if (AreDistinct(tracks))
            return frame with { Objects = all };
        var byTrack = all.Where(match => match.Track != TrackLayer.Nobody).GroupBy(match => match.Track);
        var dropped = all.Except(byTrack.Select(own => own.MaxBy(match => frame.PointsOf(match).Count()))).ToList();
        return frame with
        {
            Objects = [.. all.Except(dropped)],
            Points = [.. frame.Points.Except(dropped.SelectMany(frame.PointsOf))],
        };
    }

    private static bool AreDistinct(int[] tracks) =>
        tracks.Append(TrackLayer.Nobody).Distinct().Count() > tracks.Length;

    private static int PointCount(Group group) =>
        group.Landmarks.Sum(own => own.Points.Length - own.Points.Span.Count(Group.Unseen));

    private static Group Merged(Group best, Group other)
    {
        if (best.Objects.Zip(other.Objects).Any(both => Math.Min(both.First, both.Second) != Group.Unseen))
            return best;
        GroupLandmark[] landmarks =
        [
            .. best.Landmarks.Concat(other.Landmarks).GroupBy(own => own.Id).Select(same => same.Aggregate(Merged)),
        ];
        var (centre, size) = Robust.CentreAndSize(Array.ConvertAll(landmarks, own => own.Position));
        return new(
            [.. best.Objects.Zip(other.Objects, Math.Max)],
            landmarks,
            Math.Min(best.Confidence, other.Confidence)
        )
        {
            Position = centre,
            Size = size,
            Track = best.Track,
        };
    }

    // The two disagreed enough to be matched apart, so their mean is no surer than the better one.
    private static GroupLandmark Merged(GroupLandmark one, GroupLandmark other)
    {
        double share = one.Error * one.Error / (one.Error * one.Error + other.Error * other.Error);
        share = double.IsFinite(share) ? share : 0.5;
        int[] points = [.. one.Points.ToArray().Zip(other.Points.ToArray(), Math.Max)];
        return new(one.Id, points, Math.Min(one.Confidence, other.Confidence))
        {
            Position = one.Position + share * (other.Position - one.Position),
            Error = Math.Min(one.Error, other.Error),
            ReprojectionError = Math.Max(one.ReprojectionError, other.ReprojectionError),
            Outvoted = one.Outvoted | other.Outvoted,
        };
    }
}
