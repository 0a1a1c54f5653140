namespace HotPot.Host.Transfer;

/// <summary>
/// Places each camera's landmarks in the other image: fit the matched objects, follow the missed ones, then place all.
/// </summary>
/// <param name="trackGap">For how many frames a track waits for its object.</param>
internal sealed class LandmarkTransfer(StereoRig rig, TransferModel model, int trackGap)
{
    /// <inheritdoc cref="FramePace.NumbersPerFrame"/>
    public double NumbersPerFrame { get; init; } = 1;
    private readonly Direction[] directions = Direction.Both(rig);

    /// <summary>Leaves out the way from the right camera into the left image.</summary>
    public bool IsOneWay { get; init; }

    /// <summary>The matched objects of a frame alone.</summary>
    public PlacedFrame Place(FrameResult frame) => Place(Fit(frame));

    /// <summary>The frames in order, with the lone ones among them.</summary>
    /// <param name="finish">Done on the workers.</param>
    public IEnumerable<T> Place<T>(
        IEnumerable<FrameResult> frames,
        Func<PlacedFrame, T> finish,
        CancellationToken cancel
    )
    {
        var fitted = frames.SelectMany(WithLone).MapInParallel(Fit, TaskScheduler.Default, cancel);
        return Follow(fitted).MapInParallel(frame => finish(Place(frame)), TaskScheduler.Default, cancel);
    }

    private static IEnumerable<FrameResult> WithLone(FrameResult frame)
    {
        FrameResult Unmatched(LoneFrame lone) =>
            new(lone.Frame, lone.Left, new(frame.Right.Camera, [])) { RightFrame = lone.RightFrame, Time = lone.Time };
        return frame.Lone.Select(Unmatched).Append(frame).OrderBy(own => own.Frame);
    }

    private static void NamePartners(PlacedLandmark[] landmarks, IEnumerable<Partner> partners, CameraView other)
    {
        foreach (var partner in partners)
            landmarks[partner.Own] = landmarks[partner.Own] with { Partner = other[partner.Other].Id };
    }

    private FittedFrame Fit(FrameResult frame) => new(frame, [.. frame.Objects.SelectMany(match => Fit(frame, match))]);

    private IEnumerable<FittedObject> Fit(FrameResult frame, ObjectMatch match)
    {
        static FittedObject Fitted(ObjectPair pair, ObjectFit fit) =>
            new(pair.Direction, pair.OwnSet.Id, pair.Track, fit, pair);
        var dense = model.Surface is null ? null : new ObjectPair(directions[model.IsDenseLeft ? 0 : 1], frame, match);
        if (dense is not null && ObjectFit.ByAnchors(dense, model.Surface!) is { } anchored)
        {
            yield return Fitted(dense, anchored) with
            {
                Sparse = new(directions[model.IsDenseLeft ? 1 : 0], frame, match),
            };
            yield break;
        }

        foreach (var pair in directions.Where(IsWanted).Select(direction => new ObjectPair(direction, frame, match)))
        {
            var relief = pair.Direction.IsFromLeft ? model.FromLeft : model.FromRight;
            if (pair.Distance > 0)
                yield return Fitted(pair, new MatchFit(pair, relief).Complete());
        }
    }

    private bool IsWanted(Direction direction) => direction.IsFromLeft || !IsOneWay;

    private IEnumerable<FittedFrame> Follow(IEnumerable<FittedFrame> frames)
    {
        var followers = Array.ConvertAll(directions, direction => new Follower(direction, trackGap, NumbersPerFrame));
        Queue<FittedFrame> waiting = [];
        foreach (var frame in frames)
        {
            Array.ForEach(followers, follower => follower.Follow(frame));
            waiting.Enqueue(frame);
            while (waiting.TryPeek(out var first) && first.Awaited == 0)
                yield return waiting.Dequeue();
        }

        Array.ForEach(followers, follower => follower.Finish());
        foreach (var frame in waiting)
            yield return frame;
    }

    private PlacedFrame Place(FittedFrame fitted)
    {
        List<PlacedObject> objects =
        [
            .. fitted.Objects.SelectMany(Place).Where(placed => placed.IsFromLeft || !IsOneWay),
        ];
        foreach (var side in objects.GroupBy(placed => placed.IsFromLeft, placed => (PlacedLandmark[])placed.Landmarks))
            Covering.Mark(side, camera: side.Key ? rig.RightCentre : default);
        return new(fitted.Frame.Frame, fitted.Frame.RightFrame, fitted.Frame.Time, objects);
    }

    private IEnumerable<PlacedObject> Place(FittedObject fitted)
    {
        var (direction, source, track, fit, pair) = fitted;
        var landmarks = Placing.ByFit(direction, fit);
        if (pair is not null)
            NamePartners(landmarks, pair.Partners, pair.Other);
        yield return new(direction.IsFromLeft, source, pair?.OtherSet.Id, track, landmarks);

        if (fitted.Sparse is not { } sparse || !IsWanted(sparse.Direction))
            yield break;
        var ofSparse = Placing.ByAnchors(sparse.OwnSet, fit, landmarks, model.Surface!);
        NamePartners(ofSparse, sparse.Partners, sparse.Other);
        yield return new(sparse.Direction.IsFromLeft, sparse.OwnSet.Id, source, track, ofSparse);
    }
}
