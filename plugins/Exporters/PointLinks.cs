namespace HotPot.Exporters;

/// <summary>For each point of each view of a frame: which points it is one with, and how surely.</summary>
internal sealed class PointLinks
{
    public const int None = -1;

    private readonly FrameResult frame;
    private readonly int[][] links;
    private readonly List<(double Confidence, int Signature)> landmarks = [];

    public PointLinks(FrameResult frame)
    {
        this.frame = frame;
        links = [.. frame.Views.Select(view => Enumerable.Repeat(None, view.Count).ToArray())];

        foreach (var (landmark, _) in frame.Landmarks())
            Add(landmark);
    }

    /// <summary>The same for points that are one; <see cref="None"/> for an unmatched point.</summary>
    public int LinkOf(int view, int point) => links[view][point];

    /// <summary>NaN for an unmatched point.</summary>
    public double ConfidenceOf(int view, int point) =>
        LinkOf(view, point) == None ? double.NaN : landmarks[LinkOf(view, point)].Confidence;

    /// <summary>The points of a view that have other partners, or none, in the same frame of another run.</summary>
    public HashSet<int> Differing(int view, PointLinks other)
    {
        var theirs = other.landmarks.Select(landmark => landmark.Signature).ToHashSet();
        bool Differs(int link) => link != None && !theirs.Contains(landmarks[link].Signature);
        return [.. Enumerable.Range(0, links[view].Length).Where(point => Differs(links[view][point]))];
    }

    private void Add(GroupLandmark landmark)
    {
        var signature = new HashCode();
        foreach (var (k, view) in frame.Views.Index())
        {
            int point = landmark.Points.Span[k];
            if (point == Group.Unseen)
                continue;
            links[k][point] = landmarks.Count;
            signature.Add((k, view.Objects[view.ObjectOf(point)].Id, view[point].Id));
        }

        landmarks.Add((landmark.Confidence, signature.ToHashCode()));
    }
}
