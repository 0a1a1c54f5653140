namespace HotPot.Host.Transfer;

/// <summary>An object that is ready to be placed.</summary>
/// <param name="Pair">Null where the other detector missed it.</param>
internal sealed record FittedObject(Direction Direction, Id Source, int Track, ObjectFit Fit, ObjectPair? Pair)
{
    /// <summary>The same pair from the other camera, if that one's landmarks are anchored on this object.</summary>
    public ObjectPair? Sparse { get; init; }
}

/// <summary>
/// A frame between fitting and placing. Estimates are added to it as later frames show what they need.
/// </summary>
internal sealed record FittedFrame(FrameResult Frame, List<FittedObject> Objects)
{
    /// <summary>How many estimates are still to come.</summary>
    public int Awaited { get; set; }
}
