namespace HotPot.Solvers.Coherent.Landmarks;

/// <summary>The point ids of one kind of object in one camera, such as the 468 of a face, in order.</summary>
internal sealed class Vocabulary
{
    private readonly Dictionary<Id, int> indices;

    public Vocabulary(IEnumerable<Id> ids)
    {
        Ids = [.. ids.Distinct().Order()];
        indices = Ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
    }

    public Id[] Ids { get; }

    public int Count => Ids.Length;

    /// <summary>Most detectors count from 0, which needs no look-up.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int IndexOf(Id id)
    {
        bool isOwnIndex = id.Name is null && (ulong)id.Number < (ulong)Ids.Length && Ids[id.Number] == id;
        return isOwnIndex ? (int)id.Number : indices.GetValueOrDefault(id, Group.Unseen);
    }

    public int[] IndicesOutside(IEnumerable<Id> ids) => [.. Enumerable.Range(0, Count).Except(ids.Select(IndexOf))];

    /// <summary>For each landmark, the index of its point in the object, or <see cref="Group.Unseen"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int[] PointsIn(LandmarkSet set)
    {
        var points = new int[Count];
        points.AsSpan().Fill(Group.Unseen);
        var landmarks = set.Points.Span;
        for (int point = 0; point < landmarks.Length; point++)
        {
            int index = IndexOf(landmarks[point].Id);
            if (index != Group.Unseen)
                points[index] = point;
        }

        return points;
    }

    /// <summary>The same without the points that the host doubts.</summary>
    public int[] TrustedPointsIn(CameraView view, int objectIndex)
    {
        int[] points = PointsIn(view.Objects[objectIndex]);
        int start = view.PointsOf(objectIndex).Start;
        for (int k = 0; k < points.Length && view.HasDoubts; k++)
            points[k] = points[k] == Group.Unseen || view.IsDoubted(start + points[k]) ? Group.Unseen : points[k];
        return points;
    }

    /// <summary>
    /// The kind whose ids are most like the object's, by Jaccard's index; null if none has half of them.
    /// </summary>
    public static Vocabulary? Closest(IReadOnlyList<Vocabulary> kinds, LandmarkSet set)
    {
        Vocabulary? closest = null;
        double best = 0;
        foreach (var kind in kinds)
        {
            double shared = kind.Count - kind.PointsIn(set).AsSpan().Count(Group.Unseen);
            double likeness = shared / (kind.Count + set.Points.Length - shared);
            if (2 * shared < set.Points.Length || likeness <= best)
                continue;
            closest = kind;
            best = likeness;
        }

        return closest;
    }
}
