namespace HotPot.Solvers.Coherent.Learning;

/// <summary>The constants of learning which landmark is which.</summary>
internal sealed record TableTuning
{
    /// <summary>Frames are correlated, so n of them are given an effective sample size of n to this power.</summary>
    public double Independence { get; init; } = 0.25;

    /// <summary>The same for residuals relative to their neighbours', which are less correlated.</summary>
    public double LocalIndependence { get; init; } = 0.4;

    /// <summary>
    /// A pair of landmarks that fits this many times worse than the typical one is as likely as none.
    /// </summary>
    public double Tolerance { get; init; } = 7;

    /// <summary>The right landmarks, nearest across the epipolar planes, that are tried for each left one.</summary>
    public int Candidates { get; init; } = 12;

    /// <summary>The entries that predict another's residuals: two rings of a mesh, and a few more.</summary>
    public int Neighbours { get; init; } = 24;

    /// <summary>Of their mean squared distance. It keeps one that coincides from having all the weight.</summary>
    public double Softness { get; init; } = 0.3;

    /// <summary>
    /// A mesh's residuals along the planes share their errors with those across, and so count this much.
    /// </summary>
    public double SmoothnessWeight { get; init; } = 0.5;

    /// <summary>The steadiest distances that judge a joint: it has about two bones.</summary>
    public int Bones { get; init; } = 2;

    /// <summary>
    /// Searches that agree can still have so many landmarks wrong, since they err in every frame alike.
    /// </summary>
    public double SharedMistakes { get; init; } = 10;

    /// <summary>The first two rounds settle the scales, and the others let neighbours correct each other.</summary>
    public int Rounds { get; init; } = 4;

    /// <summary>Enough frames to test whether equal ids are one landmark.</summary>
    public int FramesForEqualIds { get; init; } = 24;

    /// <summary>
    /// Each round favours the last one's choice, so a margin counts only this much towards a probability.
    /// </summary>
    public double MarginWeight { get; init; } = 0.5;

    /// <summary>Two scatters within this factor are alike.</summary>
    public double NoiseMargin { get; init; } = 1.5;

    /// <summary>
    /// Detectors swap left and right now and then. Beyond this share of refuting objects, ids do not last.
    /// </summary>
    public double MostRefuted { get; init; } = 0.2;

    /// <summary>
    /// A frequent set of ids is tried as a kind of its own if it has at most this share of a larger one's.
    /// </summary>
    public double LargestPart { get; init; } = 0.85;

    /// <summary>
    /// Ids that count on from frame to frame make more kinds than this, or more ids for each point than the next.
    /// </summary>
    public int MostKinds { get; init; } = 16;
    public int MostIdsEachPoint { get; init; } = 4;
}
