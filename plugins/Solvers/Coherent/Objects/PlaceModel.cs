namespace HotPot.Solvers.Coherent.Objects;

/// <summary>
/// Where true pairs lie in depth. People on a floor and animals in an arena are near one plane, and false pairs' rays
/// meet above or below it. On a plane, the disparity sinh(left along) − sinh(right along) is linear in the mean of
/// the two, sin(across) and cos(across).
/// </summary>
/// <param name="Plane">Its coefficients; none where nothing was learned.</param>
internal sealed record PlaceModel(double[] Plane, double TrueScale, double ChanceScale)
{
    public static PlaceModel None { get; } = new([], 1, 1);

    /// <param name="examples">With the rivals weighted by how well they fit otherwise.</param>
    public static PlaceModel Learn(Examples examples)
    {
        if (
            examples.True.Weight() < Tuning.Common.LeastExamples
            || examples.Chance.Weight() < Tuning.Common.LeastExamples
        )
            return None;
        // A plane may have any tilt, and may pass close by the baseline.
        var fitted = None with
        {
            Plane = examples.True.Regression(Terms, Disparity, Unit, priorDeviation: 1 / Tolerances.Exact),
        };
        double leastScale = Tolerances.Exact * Tuning.Objects.UsualRange;
        double trueScale = Math.Max(leastScale, examples.True.Deviation(fitted.Residual));
        double chanceScale = examples.Chance.Deviation(fitted.Residual);
        return chanceScale > trueScale ? new(fitted.Plane, trueScale, chanceScale) : None;
    }

    /// <summary>log(ε + (1 − ε) t₃(r; true scale) / t₃(r; chance scale)).</summary>
    public double LogRatio(PairFeatures pair)
    {
        if (Plane.Length == 0)
            return 0;
        double residual = Residual(pair);
        double ratio = Math.Exp(
            Densities.LogStudent(residual, TrueScale) - Densities.LogStudent(residual, ChanceScale)
        );
        return Math.Log(Tuning.Common.OutlierShare + (1 - Tuning.Common.OutlierShare) * ratio);
    }

    private static double Disparity(PairFeatures pair) => Math.Sinh(pair.LeftAlong) - Math.Sinh(pair.RightAlong);

    // A small angle changes sinh(along) by cosh²(along) times as much.
    private static double Unit(PairFeatures pair) =>
        double.Hypot(Math.Pow(Math.Cosh(pair.LeftAlong), 2), Math.Pow(Math.Cosh(pair.RightAlong), 2));

    private static double[] Terms(PairFeatures pair) =>
        [(Math.Sinh(pair.LeftAlong) + Math.Sinh(pair.RightAlong)) / 2, Math.Sin(pair.Across), Math.Cos(pair.Across)];

    private double Residual(PairFeatures pair) =>
        (Disparity(pair) - RobustRegression.Dot(Plane, Terms(pair))) / Unit(pair);
}
