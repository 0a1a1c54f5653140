namespace HotPot;

/// <summary>Two points, by index in their views, that show one point of the scene.</summary>
/// <param name="Confidence">The estimated probability that the pair is right.</param>
/// <param name="Position">In the left camera's frame; NaN for parallel rays.</param>
/// <param name="ReprojectionError">In pixels, the mean over both images.</param>
public readonly record struct PointMatch(
    int Left,
    int Right,
    double Cost,
    double Confidence,
    Vec3 Position,
    double ReprojectionError
)
{
    /// <inheritdoc cref="GroupLandmark.Error"/>
    public double Error { get; init; } = double.NaN;
}

/// <summary>Two objects, by index in their views, that show one object of the scene.</summary>
/// <param name="Position">The median of its points' positions.</param>
/// <param name="Size">The median distance of its points from <paramref name="Position"/>.</param>
/// <param name="Track">The same number for the same object through the recording.</param>
public readonly record struct ObjectMatch(
    int Left,
    int Right,
    double Cost,
    double Confidence,
    Vec3 Position,
    double Size,
    int Track
);

/// <summary>
/// The landmarks and matches of one moment. <see cref="Views"/> and <see cref="Groups"/> are the result, and the left
/// and right members show what two of the cameras have of it.
/// </summary>
/// <param name="Frame">The left camera's frame number.</param>
public sealed record FrameResult(long Frame, CameraView Left, CameraView Right)
{
    public long RightFrame { get; init; }

    /// <summary>One for each camera of the run. It is empty where the camera lacks the frame.</summary>
    public IReadOnlyList<CameraView> Views
    {
        get => field ?? [Left, Right];
        internal init;
    }

    /// <summary>Each camera's own number for the frame.</summary>
    public IReadOnlyList<long> ViewFrames
    {
        get => field ?? [Frame, RightFrame];
        internal init;
    }

    /// <summary>
    /// Each camera's own time of the frame, in seconds; NaN where it lacks the frame or a clock. A run that an earlier
    /// release stored has only <see cref="Time"/>, which stands for all.
    /// </summary>
    public IReadOnlyList<double> ViewTimes
    {
        get => field ?? [.. Views.Select(_ => Time)];
        internal init;
    }

    /// <summary>
    /// The matched objects through all views, in the world of <see cref="Run.Cameras"/>. For a frame that a script has
    /// made from pairs, they are those pairs.
    /// </summary>
    public IReadOnlyList<Group> Groups
    {
        get => field ?? [.. Objects.Select(GroupOf)];
        internal init;
    }

    /// <summary>In seconds, on the left camera's clock if it has one; NaN where the inputs give no times.</summary>
    public double Time { get; init; } = double.NaN;

    /// <summary>In the order of the left points.</summary>
    public IReadOnlyList<PointMatch> Points { get; init; } = [];

    public IReadOnlyList<ObjectMatch> Objects { get; init; } = [];

    /// <summary>
    /// Left objects × right objects in row-major order; empty if the solver does not compare objects.
    /// </summary>
    public IReadOnlyList<ObjectCost> ObjectCosts { get; init; } = [];

    /// <summary>Why the frame could not be matched; null if it could.</summary>
    public string? Failure { get; init; }

    /// <summary>The nearby left frames, in order, in whose right frames the detector found nothing.</summary>
    internal IReadOnlyList<LoneFrame> Lone { get; init; } = [];

    /// <summary>The point pairs under the input's own ids.</summary>
    public IEnumerable<PointIds> Ids() => Points.Select(IdsOf);

    public PointIds IdsOf(PointMatch match) =>
        new(
            Left.Objects[Left.ObjectOf(match.Left)].Id,
            Left[match.Left].Id,
            Right.Objects[Right.ObjectOf(match.Right)].Id,
            Right[match.Right].Id
        );

    /// <summary>The point pairs between two matched objects.</summary>
    public IEnumerable<PointMatch> PointsOf(ObjectMatch objects)
    {
        if (
            IndexOf(Points, Left.PointsOf(objects.Left).Start, match => match.Left) is >= 0 and var only
            && Left.PointsOf(objects.Left).Count == 1
        )
            return Right.ObjectOf(Points[only].Right) == objects.Right ? [Points[only]] : [];
        return Points.Where(match =>
            Left.ObjectOf(match.Left) == objects.Left && Right.ObjectOf(match.Right) == objects.Right
        );
    }

    /// <summary>
    /// The object pair that a point pair belongs to; null if its two objects are not matched with each other.
    /// </summary>
    public ObjectMatch? ObjectOf(PointMatch match)
    {
        int left = Left.ObjectOf(match.Left);
        int right = Right.ObjectOf(match.Right);
        for (int k = Math.Max(0, IndexOf(Objects, left, own => own.Left)); k < Objects.Count; k++)
        {
            if (Objects[k].Left == left && Objects[k].Right == right)
                return Objects[k];
        }

        return null;
    }

    /// <summary>The track of one view's object; null if the object is in no group.</summary>
    internal int? TrackOf(int view, int objectIndex) =>
        Groups.FirstOrDefault(group => group.Objects[view] == objectIndex)?.Track;

    /// <summary>
    /// Every landmark, in the world. Only two cameras can have landmarks outside any group, and those have no track.
    /// </summary>
    internal IEnumerable<(GroupLandmark Landmark, int? Track)> Landmarks() =>
        Views.Count == 2
            ? LandmarksOf(Points).Zip(Points, (landmark, point) => (landmark, ObjectOf(point)?.Track))
            : Groups.SelectMany(group => group.Landmarks, (group, landmark) => (landmark, (int?)group.Track));

    // A binary search, since a crowd has thousands of matches. A script may have listed them out of order, so a miss
    // proves nothing.
    private static int IndexOf<T>(IReadOnlyList<T> matches, int left, Func<T, int> leftOf)
    {
        int low = 0;
        int high = matches.Count;
        while (low < high)
        {
            int middle = (low + high) / 2;
            (low, high) = leftOf(matches[middle]) < left ? (middle + 1, high) : (low, middle);
        }

        return low < matches.Count && leftOf(matches[low]) == left ? low : -1;
    }

    private Pose LeftToWorld() => (Left.Camera.Pose ?? Pose.Identity).Inverse();

    private IEnumerable<GroupLandmark> LandmarksOf(IEnumerable<PointMatch> points)
    {
        var toWorld = LeftToWorld();
        return points.Select(point => new GroupLandmark(
            Left[point.Left].Id,
            (int[])[point.Left, point.Right],
            point.Confidence
        )
        {
            Position = toWorld.Apply(point.Position),
            ReprojectionError = point.ReprojectionError,
            Error = point.Error,
        });
    }

    private Group GroupOf(ObjectMatch match) =>
        new([match.Left, match.Right], [.. LandmarksOf(PointsOf(match))], match.Confidence)
        {
            Position = LeftToWorld().Apply(match.Position),
            Size = match.Size,
            Track = match.Track,
        };
}

/// <summary>
/// A left frame whose right frame is missing from that camera's landmarks. It is not matched or counted.
/// </summary>
internal sealed record LoneFrame(long Frame, long RightFrame, double Time, CameraView Left);

/// <summary>A point pair as a row of a truth file names it.</summary>
public readonly record struct PointIds(Id LeftObject, Id LeftPoint, Id RightObject, Id RightPoint);
