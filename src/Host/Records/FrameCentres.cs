namespace HotPot.Host.Records;

/// <summary>What tracking needs of a group.</summary>
/// <param name="Position">The median of its landmarks.</param>
/// <param name="Size">Their median distance from it.</param>
/// <param name="Error">The median of their errors, each widened by its doubt; NaN if unknown.</param>
/// <param name="Objects">For each view, a code of the detector's id for it, or <see cref="Group.Unseen"/>.</param>
internal readonly record struct GroupCentre(Vec3 Position, double Size, double Error, int[] Objects)
{
    /// <summary>A bit for each view that sees it.</summary>
    public uint Views => Group.SeenIn(Objects);
}

/// <summary>What tracking needs of a frame.</summary>
/// <param name="Time">In seconds; NaN if unknown.</param>
/// <param name="ViewsWithOwnIds">A bit for each view whose object ids do not simply count its objects.</param>
internal sealed record FrameCentres(double Time, uint ViewsWithOwnIds, GroupCentre[] Groups)
{
    public static FrameCentres Of(FrameResult frame) => Of(frame.Time, frame.Views, frame.Groups);

    public static FrameCentres Of(double time, IReadOnlyList<CameraView> views, IReadOnlyList<Group> groups)
    {
        uint withOwnIds = 0;
        for (int view = 0; view < views.Count; view++)
            withOwnIds |= AreCounted(views[view].Objects) ? 0 : 1u << view;
        return new(time, withOwnIds, [.. groups.Select(group => CentreOf(group, views))]);
    }

    private static GroupCentre CentreOf(Group group, IReadOnlyList<CameraView> views)
    {
        var objects = new int[views.Count];
        for (int view = 0; view < objects.Length; view++)
            objects[view] =
                group.Objects[view] == Group.Unseen
                    ? Group.Unseen
                    : CodeOf(views[view].Objects[group.Objects[view]].Id);
        var errors = new double[group.Landmarks.Count];
        for (int k = 0; k < errors.Length; k++)
            errors[k] = group.Landmarks[k].DoubtedError;
        return new(group.Position, group.Size, (float)Robust.MedianInPlace(errors), objects);
    }

    // From 0 or from 1, in any order.
    private static bool AreCounted(IReadOnlyList<LandmarkSet> objects)
    {
        long first = objects.Any(own => own.Id == 0) ? 0 : 1;
        return objects.All(own =>
            own.Id.Name is null && own.Id.Number >= first && own.Id.Number < first + objects.Count
        );
    }

    // The same in every process, as a string's hash code is not.
    private static int CodeOf(Id id) =>
        (int)((id.Name?.Aggregate(0L, (code, letter) => 31 * code + letter) ?? id.Number) & int.MaxValue);
}
