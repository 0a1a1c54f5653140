namespace HotPot.Host.Browser;

/// <summary>A point of one side.</summary>
internal readonly record struct SidePoint(bool IsLeft, int Index);

/// <summary>An object with its index on each side, or <see cref="FrameFocus.None"/> where it has no partner.</summary>
internal readonly record struct SeenObject(int Left, int Right, int? Track)
{
    public int On(bool isLeft) => isLeft ? Left : Right;
}

/// <summary>A frame, and the object and point in it that the user has selected.</summary>
internal sealed class FrameFocus(FrameResult frame, StereoRig rig)
{
    public const int None = -1;

    private readonly List<SeenObject> objects = ObjectsOf(frame);
    private int selected = None;

    public FrameResult Frame => frame;

    public StereoRig Rig => rig;

    public required IReadOnlyDictionary<int, string> TrackNames { get; init; }

    public bool HasObject => selected != None;

    /// <summary>Of the selected object.</summary>
    public int? Track => HasObject ? objects[selected].Track : null;

    public SidePoint? Point { get; private set; }

    public bool IsZoomed { get; set; }

    /// <summary>The pair that the selected point is in.</summary>
    public PointMatch? Match
    {
        get
        {
            if (Point is not var (isLeft, index))
                return null;
            return frame.Points.Where(match => IndexOn(match, isLeft) == index).Cast<PointMatch?>().FirstOrDefault();
        }
    }

    public static int IndexOn(PointMatch match, bool isLeft) => isLeft ? match.Left : match.Right;

    public CameraView View(bool isLeft) => isLeft ? frame.Left : frame.Right;

    /// <summary>The selected object's index on one side, or <see cref="None"/>.</summary>
    public int ObjectOn(bool isLeft) => HasObject ? objects[selected].On(isLeft) : None;

    public int? TrackOf(bool isLeft, int objectIndex) => objects.First(seen => seen.On(isLeft) == objectIndex).Track;

    /// <summary>Through all objects, and then none.</summary>
    public void StepObject(int step)
    {
        int choices = objects.Count + 1;
        selected = (selected - None + step + choices) % choices + None;
        Point = null;
    }

    /// <summary>Through the selected object's matched points, and then its others.</summary>
    public void StepPoint(int step)
    {
        if (objects.Count == 0)
            return;
        selected = Math.Max(selected, 0);
        bool isLeft = Point?.IsLeft ?? ObjectOn(isLeft: true) != None;
        var matched = frame.Points.Select(match => IndexOn(match, isLeft)).ToHashSet();
        var order = PointsOfSelected(isLeft).OrderBy(index => !matched.Contains(index)).ToList();
        int next = Point is { } now ? (order.IndexOf(now.Index) + step + order.Count) % order.Count : 0;
        Point = new(isLeft, order[next]);
    }

    public void SelectNearest(bool isLeft, Pixel place)
    {
        var view = View(isLeft);
        if (view.Count == 0)
            return;
        int nearest = Enumerable.Range(0, view.Count).MinBy(k => view[k].Pixel.DistanceTo(place));
        Point = new(isLeft, nearest);
        selected = objects.FindIndex(seen => seen.On(isLeft) == view.ObjectOf(nearest));
    }

    /// <summary>Stays with the same track, and the same landmark of it, in another frame.</summary>
    public void Continue(FrameFocus before)
    {
        IsZoomed = before.IsZoomed;
        if (!before.HasObject || before.objects[before.selected].Track is not { } track)
            return;
        selected = objects.FindIndex(seen => seen.Track == track);
        if (!HasObject || before.Point is not var (isLeft, index) || ObjectOn(isLeft) == None)
            return;
        var id = before.View(isLeft)[index].Id;
        int same = PointsOfSelected(isLeft).FirstOrDefault(k => View(isLeft)[k].Id == id, None);
        Point = same == None ? null : new(isLeft, same);
    }

    // Matched pairs by track, then the unmatched objects of either side.
    private static List<SeenObject> ObjectsOf(FrameResult frame)
    {
        // It may be in a group with other cameras' objects.
        int? TrackIn(CameraView seen, int index) => frame.TrackOf(frame.Views.ToList().IndexOf(seen), index);

        var matches = frame.Objects.OrderBy(match => match.Track).ToList();
        var aloneLeft = Enumerable.Range(0, frame.Left.Objects.Count).Except(matches.Select(match => match.Left));
        var aloneRight = Enumerable.Range(0, frame.Right.Objects.Count).Except(matches.Select(match => match.Right));
        return
        [
            .. matches.Select(match => new SeenObject(match.Left, match.Right, match.Track)),
            .. aloneLeft.Select(left => new SeenObject(left, None, TrackIn(frame.Left, left))),
            .. aloneRight.Select(right => new SeenObject(None, right, TrackIn(frame.Right, right))),
        ];
    }

    private IEnumerable<int> PointsOfSelected(bool isLeft)
    {
        var (start, count) = View(isLeft).PointsOf(ObjectOn(isLeft));
        return Enumerable.Range(start, count);
    }
}
