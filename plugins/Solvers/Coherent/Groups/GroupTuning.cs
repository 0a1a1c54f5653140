namespace HotPot.Solvers.Coherent.Groups;

/// <summary>The constants of grouping the objects of three or more cameras.</summary>
internal sealed record GroupTuning
{
    /// <summary>The log-likelihood ratio of two detections that fit exactly, and what each further one adds.</summary>
    public double PairGain { get; init; } = 7;
    public double MemberGain { get; init; } = 10;

    /// <summary>
    /// In standard deviations: rays that pass further apart are not linked, and no landmark costs more.
    /// </summary>
    public double Gate { get; init; } = 12;

    /// <summary>Two detections are linked if half of so many landmarks pass the gate.</summary>
    public int LandmarksForLink { get; init; } = 6;

    /// <summary>More of an object's landmarks than these repeat each other's errors.</summary>
    public int LandmarksCompared { get; init; } = 18;

    /// <summary>A component with up to so many cliques is solved exactly. Each costs a triangulation.</summary>
    public int MostCliques { get; init; } = 100;

    /// <summary>A clique with this share of the views, and of its best possible ratio, is taken at once.</summary>
    public double ClearShare { get; init; } = 0.8;

    /// <summary>
    /// Each camera learns tables with so many of the nearest, so that the others outvote a wrong one.
    /// </summary>
    public int NeighboursForTables { get; init; } = 4;

    /// <summary>
    /// Where ids do not last: an object with more points is a surface, and keeps what pairs of cameras found.
    /// </summary>
    public int MostJoints { get; init; } = 48;

    /// <summary>The noise that learning starts from, in pixels.</summary>
    public double FirstNoise { get; init; } = 1;

    /// <summary>With more noise than this, false groups would fit: in radii, or in radians for single points.</summary>
    public double MostNoiseInRadii { get; init; } = 0.15;
    public double MostNoiseInRadians { get; init; } = 0.01;

    /// <summary>
    /// What a group must admit lies in the tail, so scales come from this quantile rather than the median.
    /// </summary>
    public double TailQuantile { get; init; } = 0.8;

    /// <summary>
    /// Learning the noise ends after so many rounds, or when no camera's changes by more than the next share.
    /// </summary>
    public int MostRounds { get; init; } = 12;
    public double Convergence { get; init; } = 0.05;

    /// <summary>
    /// A camera above this share of the most noise is a suspect, and so many of the worst are left out on trial.
    /// </summary>
    public double SuspectShare { get; init; } = 0.8;
    public int MostSuspects { get; init; } = 3;

    /// <summary>
    /// A suspect stays out if the others' noise then falls to this share, or under half of a suspect's.
    /// </summary>
    public double LeastImprovement { get; init; } = 0.7;

    /// <summary>
    /// A ground plane is at most this thick, for its narrower width, and is taken as at least as thick as the next.
    /// </summary>
    public double ThickestPlane { get; init; } = 0.05;
    public double ThinnestPlane { get; init; } = 0.005;
}
