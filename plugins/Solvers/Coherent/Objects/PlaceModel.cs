namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// Where true pairs lie in depth. People on a floor and animals in an arena are near one plane, and strangers' rays
/// meet above or below it. On a plane, the disparity sinh(left along) − sinh(right along) is linear in the mean of
/// the two, sin(across) and cos(across).
/// </summary>
/// <param name="Plane">Its coefficients; none where nothing was learned.</param>
internal sealed record PlaceModel(double[] Plane, double TrueScale, double ChanceScale)
{
    // Three coefficients need a few times as many pairs, and as many rivals to show what they are worth.
    private const double PairsNeeded = 20;

    // The share of true pairs that may be anywhere. It bounds what a new place costs a pair.
    private const double Elsewhere = 0.05;

    // A plane may have any tilt, and may pass close by the baseline.
    private const double CoefficientReach = 10;

    // Keeps the scale above zero on exact data.
    private const double LeastScale = 1e-4;

    public static PlaceModel None { get; } = new([], 1, 1);

    /// <param name="examples">With the rivals weighted by how well they fit otherwise.</param>
    public static PlaceModel Learn(Examples examples)
    {
        if (examples.True.Weight() < PairsNeeded || examples.Chance.Weight() < PairsNeeded)
            return None;
        var fitted = None with
        {
            Plane = RobustRegression.Fit(examples.True, Terms, Disparity, Unit, CoefficientReach),
        };
        double trueScale = Math.Max(LeastScale, examples.True.Deviation(fitted.Residual));
        double chanceScale = examples.Chance.Deviation(fitted.Residual);
        return chanceScale > trueScale ? new(fitted.Plane, trueScale, chanceScale) : None;
    }

    /// <summary>log(ε + (1 − ε) t₃(r; true scale) / t₃(r; chance scale)).</summary>
    public double LogRatio(PairMeasures pair)
    {
        if (Plane.Length == 0)
            return 0;
        double residual = Residual(pair);
        double ratio = Math.Exp(Robust.LogStudent(residual, TrueScale) - Robust.LogStudent(residual, ChanceScale));
        return Math.Log(Elsewhere + (1 - Elsewhere) * ratio);
    }

    private static double Disparity(PairMeasures pair) => Math.Sinh(pair.LeftAlong) - Math.Sinh(pair.RightAlong);

    // A small angle changes sinh(along) by cosh²(along) times as much.
    private static double Unit(PairMeasures pair) =>
        double.Hypot(Math.Pow(Math.Cosh(pair.LeftAlong), 2), Math.Pow(Math.Cosh(pair.RightAlong), 2));

    private static double[] Terms(PairMeasures pair) =>
        [(Math.Sinh(pair.LeftAlong) + Math.Sinh(pair.RightAlong)) / 2, Math.Sin(pair.Across), Math.Cos(pair.Across)];

    private double Residual(PairMeasures pair) =>
        (Disparity(pair) - RobustRegression.Dot(Plane, Terms(pair))) / Unit(pair);
}
