namespace HotPot.Host.Tracking;

/// <summary>The mean and the variance of a track's recent log sizes. It is empty for single points.</summary>
internal readonly record struct RecentSize(int Count, double Mean, double Variance)
{
    private const int Memory = 30;

    // Individuals' sizes differ by about this share, and one's own varies by at least that.
    private const double BetweenIndividuals = 0.15;
    private const double LeastNoise = 0.03;

    // A pose lasts for a while, so n sightings fix a size only as well as √n independent ones. Until the variance has
    // shown itself, it is large.
    private double VarianceOfMean =>
        (Variance + LeastNoise * LeastNoise + BetweenIndividuals * BetweenIndividuals / (Count * Count))
        / Math.Sqrt(Count);

    public RecentSize With(double size)
    {
        if (!(size > 0))
            return this;
        int count = Math.Min(Count + 1, Memory);
        double logSize = Math.Log(size);
        double mean = Mean + (logSize - Mean) / count;
        return new(count, mean, Variance + ((logSize - Mean) * (logSize - mean) - Variance) / count);
    }

    /// <summary>The log likelihood ratio for one individual against two.</summary>
    public double Evidence(RecentSize other)
    {
        if (Count == 0 || other.Count == 0)
            return 0;
        double same = VarianceOfMean + other.VarianceOfMean;
        double apart = same + 2 * BetweenIndividuals * BetweenIndividuals;
        return Densities.LogStudent(Mean - other.Mean, Math.Sqrt(same))
            - Densities.LogStudent(Mean - other.Mean, Math.Sqrt(apart));
    }
}
