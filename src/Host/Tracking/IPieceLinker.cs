namespace HotPot.Host.Tracking;

/// <summary>
/// Links the pieces that the sweeps leave into tracks, window after window, and numbers them as they appear.
/// </summary>
internal interface IPieceLinker
{
    /// <summary>Gives the sightings their tracks.</summary>
    /// <param name="pieces">The first sighting of each piece of a window, in order.</param>
    void Link(List<Sighting> pieces, MotionModel model);
}
