using System.Runtime.CompilerServices;
using HotPot.Host.Inputs;
using HotPot.Host.Records;

namespace HotPot.Host.Matching;

/// <summary>Counts frames of three or more views. Matches are counted and scored over all pairs of cameras.</summary>
internal static class GroupTally
{
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void CountGroups(this Figures counts, FrameResult frame)
    {
        var views = frame.Views;
        Span<int> grouped = stackalloc int[views.Count];
        foreach (var group in frame.Groups)
        {
            int members = 0;
            for (int view = 0; view < views.Count; view++)
            {
                members += group.Objects[view] == Group.Unseen ? 0 : 1;
                grouped[view] += group.Objects[view] == Group.Unseen ? 0 : 1;
            }

            counts[Level.Objects.Matches] += PairsAmong(members);
        }

        counts[Figure.Frames]++;
        counts[Figure.FailedFrames] += frame.Failure is null ? 0 : 1;
        counts[Figure.Groups] += frame.Groups.Count;
        CountLandmarks(counts, frame);
        for (int view = 0; view < views.Count; view++)
        {
            counts[Figure.ObjectsIn(views[view].Camera.Name)] += views[view].Objects.Count;
            counts[Figure.GroupedObjectsIn(views[view].Camera.Name)] += grouped[view];
            counts[Figure.Points] += views[view].Count;
            counts[Figure.PointsOutsideLens] += views[view].Dropped;
        }

        counts[Level.Objects.PossibleMatches] += Possible([.. views.Select(view => view.Objects.Count)]);
        counts[Level.Points.PossibleMatches] += Possible([.. views.Select(view => view.Count)]);
    }

    /// <param name="frame">Null for the truth of a frame that was never paired.</param>
    public static void ScoreGroups(this Figures counts, FrameResult? frame, List<TrueSighting> truth)
    {
        var objects = truth
            .DistinctBy(seen => (seen.View, seen.Object))
            .ToDictionary(seen => (seen.View, seen.Object), seen => seen.Group);
        var points = truth
            .DistinctBy(seen => (seen.View, seen.Object, seen.Point))
            .ToDictionary(seen => (seen.View, seen.Object, seen.Point), seen => (seen.Group, seen.Landmark));
        counts[Level.Objects.True] += EqualPairs(objects.Values);
        counts[Level.Points.True] += EqualPairs(points.Values);
        foreach (var group in frame?.Groups ?? [])
        {
            (int View, Id Object) ObjectIn(int view) => (view, frame!.Views[view].Objects[group.Objects[view]].Id);
            counts[Level.Objects.Correct] += EqualPairs(
                SeenIn([.. group.Objects]).Select(ObjectIn).Where(objects.ContainsKey).Select(key => objects[key])
            );
            foreach (int[] own in group.Landmarks.Select(landmark => landmark.Points.ToArray()))
            {
                var keys = SeenIn(own).Select(view => (view, ObjectIn(view).Object, frame!.Views[view][own[view]].Id));
                counts[Level.Points.Correct] += EqualPairs(keys.Where(points.ContainsKey).Select(key => points[key]));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void CountLandmarks(Figures counts, FrameResult frame)
    {
        int landmarks = 0;
        int points = 0;
        int pairs = 0;
        int outvoted = 0;
        foreach (var group in frame.Groups)
        {
            landmarks += group.Landmarks.Count;
            for (int k = 0; k < group.Landmarks.Count; k++)
            {
                var landmark = group.Landmarks[k];
                int seen = landmark.Points.Length - landmark.Points.Span.Count(Group.Unseen);
                points += seen;
                pairs += PairsAmong(seen);
                outvoted += (int)uint.PopCount(landmark.Outvoted);
            }
        }

        counts[Figure.Landmarks] += landmarks;
        counts[Figure.GroupedPoints] += points;
        counts[Figure.OutvotedPoints] += outvoted;
        counts[Level.Points.Matches] += pairs;
    }

    private static int PairsAmong(int count) => count * (count - 1) / 2;

    private static int EqualPairs<T>(IEnumerable<T> labels)
        where T : notnull => labels.CountBy(label => label).Sum(same => PairsAmong(same.Value));

    private static IEnumerable<int> SeenIn(int[] indices) =>
        Enumerable.Range(0, indices.Length).Where(view => indices[view] != Group.Unseen);

    // The sum of min(N, M) over all pairs.
    private static int Possible(Span<int> counts)
    {
        counts.Sort();
        int sum = 0;
        for (int k = 0; k < counts.Length; k++)
            sum += counts[k] * (counts.Length - 1 - k);
        return sum;
    }
}
