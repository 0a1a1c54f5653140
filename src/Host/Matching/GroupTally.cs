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
        foreach (var group in frame.Groups)
            counts[Level.Objects.Matches] += PairsAmong(
                views.Count - group.Objects.Count(index => index == Group.Unseen)
            );
        counts[Figure.Frames]++;
        counts[Figure.FailedFrames] += frame.Failure is null ? 0 : 1;
        counts[Figure.Groups] += frame.Groups.Count;
        CountLandmarks(counts, frame);
        for (int view = 0; view < views.Count; view++)
            CountView(counts, frame, view);
        counts[Level.Objects.PossibleMatches] += Possible([.. views.Select(view => view.Objects.Count)]);
        counts[Level.Points.PossibleMatches] += Possible([.. views.Select(view => view.Count)]);
    }

    /// <param name="frame">Null for the truth of a frame that was never paired.</param>
    public static void ScoreGroups(this Figures counts, FrameResult? frame, List<TrueSighting> truth)
    {
        Dictionary<(int View, Id Object), Id> objects = [];
        Dictionary<(int View, Id Object, Id Point), (Id Group, Id Landmark)> points = [];
        foreach (var seen in truth)
        {
            objects.TryAdd((seen.View, seen.Object), seen.Group);
            points.TryAdd((seen.View, seen.Object, seen.Point), (seen.Group, seen.Landmark));
        }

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
    private static void CountView(Figures counts, FrameResult frame, int view)
    {
        var seen = frame.Views[view];
        var centre = seen.Camera.Pose!.Centre;
        int grouped = 0;
        double distances = 0;
        foreach (var group in frame.Groups)
        {
            if (group.Objects[view] == Group.Unseen)
                continue;
            grouped++;
            distances += double.MaxNumber((group.Position - centre).Length, 0);
        }

        counts[Figure.ObjectsIn(seen.Camera.Name)] += seen.Objects.Count;
        counts[Figure.GroupedObjectsIn(seen.Camera.Name)] += grouped;
        counts[Figure.DistanceSumFrom(seen.Camera.Name)] += distances;
        counts[Figure.Points] += seen.Count;
        counts[Figure.PointsOutsideLens] += seen.Dropped;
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
