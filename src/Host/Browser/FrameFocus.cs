namespace HotPot.Host.Browser;

/// <summary>A point of one side.</summary>
internal readonly record struct SidePoint(bool IsLeft, int Index);

/// <summary>A frame, and the object and point in it that the user has selected.</summary>
internal sealed class FrameFocus(FrameResult frame, StereoRig rig)
{
    public FrameResult Frame { get; } = frame;

    public StereoRig Rig { get; } = rig;

    /// <summary>Matched pairs by track, then the unmatched objects of either side.</summary>
    public IReadOnlyList<(int Left, int Right, int? Track)> Objects { get; } =
    [
        .. frame.Objects.OrderBy(match => match.Track).Select(match => (match.Left, match.Right, (int?)match.Track)),
        .. Enumerable
            .Range(0, frame.Left.Objects.Count)
            .Except(frame.Objects.Select(match => match.Left))
            .Select(left => (left, -1, (int?)null)),
        .. Enumerable
            .Range(0, frame.Right.Objects.Count)
            .Except(frame.Objects.Select(match => match.Right))
            .Select(right => (-1, right, (int?)null)),
    ];

    /// <summary>A position in <see cref="Objects"/>, or −1.</summary>
    public int Object { get; private set; } = -1;

    public SidePoint? Point { get; private set; }

    public bool IsZoomed { get; set; }

    /// <summary>The pair that the selected point is in.</summary>
    public PointMatch? Match =>
        Point is var (isLeft, index)
            ? Frame
                .Points.Where(match => (isLeft ? match.Left : match.Right) == index)
                .Select(match => (PointMatch?)match)
                .FirstOrDefault()
            : null;

    public CameraView View(bool isLeft) => isLeft ? Frame.Left : Frame.Right;

    /// <summary>The selected object's index on one side, or −1.</summary>
    public int ObjectOn(bool isLeft) =>
        Object < 0 ? -1
        : isLeft ? Objects[Object].Left
        : Objects[Object].Right;

    public int? TrackOf(bool isLeft, int objectIndex) =>
        Objects.First(entry => (isLeft ? entry.Left : entry.Right) == objectIndex).Track;

    /// <summary>Through all objects, and then none.</summary>
    public void StepObject(int step)
    {
        Object = (Object + 1 + step + Objects.Count + 1) % (Objects.Count + 1) - 1;
        Point = null;
    }

    /// <summary>Through the selected object's matched points, and then its others.</summary>
    public void StepPoint(int step)
    {
        if (Objects.Count == 0)
            return;
        Object = Math.Max(Object, 0);
        bool isLeft = Point?.IsLeft ?? ObjectOn(isLeft: true) >= 0;
        var (start, count) = View(isLeft).PointsOf(ObjectOn(isLeft));
        var matched = Frame.Points.Select(match => isLeft ? match.Left : match.Right).ToHashSet();
        var order = Enumerable.Range(start, count).OrderBy(index => !matched.Contains(index)).ToList();
        Point = new(isLeft, order[Point is { } now ? (order.IndexOf(now.Index) + step + count) % count : 0]);
    }

    public void SelectNearest(bool isLeft, Pixel place)
    {
        var view = View(isLeft);
        if (view.Count > 0)
            Select(new(isLeft, Enumerable.Range(0, view.Count).MinBy(k => view[k].Pixel.DistanceTo(place))));
    }

    /// <summary>Stays with the same track, and the same landmark of it, in another frame.</summary>
    public void Continue(FrameFocus before)
    {
        IsZoomed = before.IsZoomed;
        if (before.Object < 0 || before.Objects[before.Object].Track is not { } track)
            return;
        Object = Objects.ToList().FindIndex(entry => entry.Track == track);
        if (Object < 0 || before.Point is not var (isLeft, index))
            return;
        var (start, count) = View(isLeft).PointsOf(ObjectOn(isLeft));
        Point = Enumerable
            .Range(start, count)
            .Where(k => View(isLeft)[k].Id == before.View(isLeft)[index].Id)
            .Select(k => (SidePoint?)new(isLeft, k))
            .FirstOrDefault();
    }

    private void Select(SidePoint point)
    {
        Point = point;
        Object = Objects
            .ToList()
            .FindIndex(entry => (point.IsLeft ? entry.Left : entry.Right) == View(point.IsLeft).ObjectOf(point.Index));
    }
}
