namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// The constants of the search for the point pairs of two objects. Lengths are in radii of the object.
/// </summary>
internal sealed record SearchTuning
{
    /// <summary>An object's tilt and its relief in depth, which the parallax turns into disparity.</summary>
    public double Tilt { get; init; } = 0.5;
    public double Depth { get; init; } = 0.8;

    /// <summary>Cameras that face each other would have an infinite parallax.</summary>
    public double MostParallax { get; init; } = 2;

    /// <summary>
    /// The relief that an alignment may learn along the epipolar planes, as a multiple of its first guess.
    /// </summary>
    public double MostRelief { get; init; } = 2;

    /// <summary>The slope and the relief of the displacement that depth does not cause.</summary>
    public double Distortion { get; init; } = 0.01;

    /// <summary>How far the centres of two views differ, through hidden points, lag and the calibration.</summary>
    public double Shift { get; init; } = 0.25;

    /// <summary>For each radius: the relief's correlation falls off over about the width of a nose.</summary>
    public double Decay { get; init; } = 1.3;

    /// <summary>The first guess of the noise is the most that still tells neighbouring points apart.</summary>
    public double NoiseInSpacings { get; init; } = 0.25;

    /// <summary>The usual share of points that have a partner.</summary>
    public double VisibleShare { get; init; } = 0.9;

    /// <summary>
    /// The squared width of the kernel for the density of an object's points. It follows the outline only.
    /// </summary>
    public double KernelWidthSquared { get; init; } = 0.8;

    /// <summary>Up to about a body's joints, points cannot show their own noise.</summary>
    public int FewPoints { get; init; } = 30;

    /// <summary>
    /// A beam over so many points fixes the alignment of any more. Among more, points nearly coincide.
    /// </summary>
    public int ManyPoints { get; init; } = 100;

    /// <summary>Objects whose counts of points have at least this ratio have the same outline.</summary>
    public double AlikeCounts { get; init; } = 0.7;

    /// <summary>A weight under this share of the best is dropped.</summary>
    public double Negligible { get; init; } = 1e-3;

    /// <summary>
    /// The same where dropping saves most of the time: for the beam's targets, and for starts to refine.
    /// </summary>
    public double Unlikely { get; init; } = 0.02;

    /// <summary>The partial matchings that the beam keeps.</summary>
    public int BeamWidth { get; init; } = 64;

    /// <summary>How far one outline may bend across the planes.</summary>
    public double OutlineBend { get; init; } = 0.05;

    /// <summary>
    /// The outlines' fit assumes this many times the noise that its matches show, since they were chosen to fit.
    /// </summary>
    public double OutlineStiffness { get; init; } = 2;

    /// <summary>The most steps that refine an alignment.</summary>
    public int MostSteps { get; init; } = 15;

    /// <summary>
    /// Refining ends when the score has twice changed by less than this, times the root of the number of points.
    /// </summary>
    public double Convergence { get; init; } = 0.07;

    /// <summary>
    /// The share of each new observation that a step takes. Damping keeps points from trading partners for ever.
    /// </summary>
    public double Damping { get; init; } = 0.7;

    /// <summary>The rounds of belief propagation.</summary>
    public int PropagationRounds { get; init; } = 7;

    /// <summary>
    /// A point between two candidates says nothing about the fit, and is still left this share of its weight.
    /// </summary>
    public double LeastCurvature { get; init; } = 0.15;

    /// <summary>
    /// In spacings: the reach over which the residuals' variance is averaged. A fold of a dense face is as wide.
    /// </summary>
    public double RoughnessReach { get; init; } = 5.5;

    /// <summary>
    /// Where nearly all points have a partner, one without is probably in a fold, and counts as this variance.
    /// </summary>
    public double FoldRoughness { get; init; } = 5;

    /// <summary>
    /// The basis functions of the relief: the least, one more for every so many points, and the most.
    /// </summary>
    public int LeastTerms { get; init; } = 20;
    public int PointsEachTerm { get; init; } = 4;
    public int MostTerms { get; init; } = 133;

    /// <summary>
    /// The score for each point that unrelated points reach where the noise equals their spacing, and its spread.
    /// </summary>
    public double ChanceScore { get; init; } = 0.55;
    public double ChanceScoreSpread { get; init; } = 0.28;

    /// <summary>
    /// Up to so many points, matching an object whole takes about a second. A larger one is cut into tiles.
    /// </summary>
    public double MostUntiled { get; init; } = 3000;

    /// <summary>The points of a tile: about those of a dense face, for which the search is made.</summary>
    public double TileSize { get; init; } = 400;

    /// <summary>The share of a tile's width that it reaches into each neighbour.</summary>
    public double TileOverlap { get; init; } = 0.3;
}
