namespace HotPot.Host.Records;

/// <summary>What tracking needs of a frame's objects, and what is stored with their tracks.</summary>
internal static class ObjectOutlines
{
    /// <summary>
    /// The object matches of two views; for more, each group in the form of one, without its indices.
    /// </summary>
    public static IReadOnlyList<ObjectMatch> Of(FrameResult frame) =>
        frame.IsGrouped ? [.. frame.Groups.Select(Of)] : frame.Objects;

    private static ObjectMatch Of(Group group) =>
        new(Group.Unseen, Group.Unseen, Cost: double.NaN, group.Confidence, group.Position, group.Size, group.Track);
}
