namespace HotPot.Geometry.Fitting;

/// <summary>
/// A robust loss ρ(s) of a squared residual s, which is in variances. It is twice a negative log-likelihood.
/// </summary>
internal interface ILoss
{
    double Cost(double squared);

    /// <summary>ρ′(s): how much the residual counts in reweighted least squares.</summary>
    double Weight(double squared);
}

/// <summary>Normal noise: ρ(s) = s.</summary>
internal readonly struct SquaredLoss : ILoss
{
    public double Cost(double squared) => squared;

    public double Weight(double squared) => 1;
}

/// <summary>Student's noise with ν degrees of freedom in n dimensions: ρ(s) = (ν + n) log(1 + s / ν).</summary>
internal readonly record struct StudentLoss(double Freedom, int Dimensions = 1) : ILoss
{
    /// <summary>The fewest whole degrees of freedom that still have a variance.</summary>
    public const double HeavyTails = 3;

    public static StudentLoss HeavyTailed(int dimensions = 1) => new(HeavyTails, dimensions);

    public double Cost(double squared) => (Freedom + Dimensions) * Math.Log(1 + squared / Freedom);

    public double Weight(double squared) => (Freedom + Dimensions) / (Freedom + squared);
}
