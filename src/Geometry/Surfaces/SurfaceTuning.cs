namespace HotPot.Geometry.Surfaces;

/// <summary>
/// The constants of fitting a dense detector's object to an unlike, sparse one. A span is the object's radius in the
/// other image.
/// </summary>
internal sealed record SurfaceTuning
{
    public static SurfaceTuning Default { get; } = new();

    /// <summary>Fewer points are joints rather than a surface.</summary>
    public int LeastDense { get; init; } = 50;

    /// <summary>
    /// The most landmarks of one kind of object that are learned, since all pairs of them are held in memory.
    /// </summary>
    public int MostLandmarks { get; init; } = 2500;

    /// <summary>This and the next bound the time.</summary>
    public int MostSparse { get; init; } = 200;
    public int MostObservations { get; init; } = 96;

    /// <summary>
    /// The share of the landmarks' variance that pose and noise may cause. Shuffled ids cause all of it.
    /// </summary>
    public double MostUnsteadiness { get; init; } = 0.6;

    /// <summary>In spans: unlike detectors differ by about half the spacing of a dense mesh.</summary>
    public double UsualMismatch { get; init; } = 0.07;

    /// <summary>The dense landmarks whose weighted mean is an anchor.</summary>
    public int AnchorNeighbours { get; init; } = 6;

    /// <summary>How much a landmark on the outline counts, which slides over the surface as the view changes.</summary>
    public double OutlineWeight { get; init; } = 0.5;

    /// <summary>The standard deviation of a face's depth, in radii.</summary>
    public double UsualRelief { get; init; } = 0.8;

    /// <summary>A z whose relief is within this factor of the usual one has the unit of x.</summary>
    public double ReliefRange { get; init; } = 3.5;

    /// <summary>Depth is smooth: neighbours in the image differ by at most this share of what others do.</summary>
    public double MostRoughness { get; init; } = 0.4;

    /// <summary>
    /// The correlation with a dome, once the tilt is taken off, from which an object counts as bulging.
    /// </summary>
    public double LeastBulge { get; init; } = 0.4;

    /// <summary>The log-odds that count as strong evidence: twenty to one.</summary>
    public double StrongEvidence { get; init; } = 3;

    /// <summary>The samples of a round of importance sampling.</summary>
    public int Samples { get; init; } = 400;
    public int SamplingRounds { get; init; } = 4;

    /// <summary>The samples' weights are tempered until they have this effective size.</summary>
    public double LeastEffectiveSamples { get; init; } = 30;

    /// <summary>The factor on the last round's covariance that gives the next proposal.</summary>
    public double ProposalWidening { get; init; } = 1.4;

    // The rest also place the landmarks of stored runs, whose exports would change with them.

    /// <summary>
    /// The steps of an object's fit after the first, and Student's degrees of freedom for its residuals.
    /// </summary>
    public int RobustSteps { get; init; } = 2;
    public double Freedom { get; init; } = 6;

    /// <summary>One detector's landmarks err together, so more than so many say no more.</summary>
    public double IndependentAnchors { get; init; } = 12;

    /// <summary>
    /// An object with a smaller share of the dense landmarks is of another kind, or too little of one.
    /// </summary>
    public double LeastDenseShare { get; init; } = 0.7;
}
