namespace HotPot.Host.Matching.Errors;

/// <summary>What is known of one landmark in one frame.</summary>
internal struct LandmarkFit
{
    /// <summary>Its rays, of which the first <see cref="Inliers"/> give the position.</summary>
    public IndexRange Rays;
    public int Inliers;
    public Vec3 Position;

    /// <summary>The sum of the inliers' squared residuals, in variances.</summary>
    public double ChiSquared;

    /// <summary>The probability that its rays are rightly paired and named, as far as this frame can tell.</summary>
    public double Certainty;

    /// <summary>
    /// The probability that its inliers are on one point at all. Where they surely are not, it is left out.
    /// </summary>
    public double Plausibility;

    /// <summary>The variance that it shares with the rest of its object, in those of a point.</summary>
    public double SharedVariance;

    /// <summary>What takes its object to where the cameras put it, after their offsets were taken off.</summary>
    public Vec3 Translation;

    /// <summary>It is missing from a view in which its object has points that the detector only guessed.</summary>
    public bool IsPartlyHidden;

    /// <summary>For learning: <see cref="LandmarkRays.DilutionOf"/>, and its error under its rays' own noise.</summary>
    public double Dilution;
    public double PlainError;

    public readonly int Freedom => 2 * Inliers - 3;

    public readonly bool IsLikely => 2 * Plausibility > 1;

    public readonly bool IsSuspicious => ChiSquared > Freedom + ErrorTuning.Suspicious;
}

/// <summary>A view on one landmark's rays.</summary>
internal readonly ref struct LandmarkRays(ref LandmarkFit fit, Span<Ray> rays, Span<RayBelief> beliefs)
{
    private readonly ref LandmarkFit fit = ref fit;

    public ref LandmarkFit Fit => ref fit;

    public Span<Ray> All { get; } = rays;

    public Span<RayBelief> Beliefs { get; } = beliefs;

    public Span<Ray> Inliers => All[..fit.Inliers];

    /// <summary>Of the position, summed over the three axes.</summary>
    public double Variance => Triangulation.Near(Inliers, fit.Position).Covariance.Trace;

    /// <summary>Negative if that view has no ray.</summary>
    public int IndexOf(int view)
    {
        for (int k = 0; k < All.Length; k++)
        {
            if (All[k].View == view)
                return k;
        }

        return Group.Unseen;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Triangulate()
    {
        fit.Position = Triangulation.Weighted(Inliers).Point;
        fit.ChiSquared = 0;
        foreach (ref readonly var ray in Inliers)
            fit.ChiSquared += ray.SquaredResidualOf(fit.Position);
    }

    /// <summary>
    /// The dilution of precision: the position's standard deviation over that of its typical ray. It depends on the
    /// number of rays and the angles between them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double DilutionOf(in Mat3 covariance)
    {
        double variance = 0;
        foreach (ref readonly var ray in Inliers)
            variance += 1 / ray.WeightNear(fit.Position);
        return Math.Sqrt(covariance.Trace * fit.Inliers / variance);
    }

    /// <summary>The odds that one of the inliers is on the landmark, given the others.</summary>
    public double OddsOf(int ray) =>
        fit.Inliers == 2
            ? RayOdds.OfPair(Beliefs[0], Beliefs[1], fit.ChiSquared)
            : RayOdds.GivenOthers(All[ray], Beliefs[ray], Triangulation.Near(Inliers, fit.Position), fit.Position);

    /// <summary>
    /// Leaves out, one after the other, the rays that are likelier to be outliers than not, down to two.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Outvote()
    {
        while (fit.Inliers > 2 && MayHaveOutlier())
        {
            var all = Triangulation.Near(Inliers, fit.Position);
            int worst = 0;
            double againstAny = 0;
            for (int k = 0; k < fit.Inliers; k++)
            {
                double odds = RayOdds.GivenOthers(All[k], Beliefs[k], all, fit.Position);
                Beliefs[k].Inlier = RayOdds.Probability(odds);
                againstAny += 1 / odds;
                worst = Beliefs[k].Inlier < Beliefs[worst].Inlier ? k : worst;
            }

            double againstWorst = 1 / Beliefs[worst].Inlier - 1;
            if (!(againstWorst > 1))
                break;

            // Among three rays, either of two may be the outlier.
            fit.Certainty *= fit.Inliers == 3 ? double.MinNumber(1, againstWorst / againstAny) : 1;
            LeaveOut(worst);
        }

        // The outvoted may agree among themselves.
        fit.Certainty *= 2 * fit.Inliers > All.Length ? 1 : 0.5;
    }

    /// <summary>The point that is likeliest under Student's noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public Vec3 RobustPosition()
    {
        if (fit.Inliers == 2 || !fit.IsSuspicious)
            return fit.Position;
        var loss = new StudentLoss(ErrorTuning.Freedom, Dimensions: 2);
        return Triangulation.Reweighted(Inliers, fit.Position, loss, ErrorTuning.Rounds / 2);
    }

    // No ray's Δχ² exceeds the χ² of all, so most landmarks need no closer look.
    private bool MayHaveOutlier()
    {
        foreach (ref readonly var belief in Beliefs[..fit.Inliers])
        {
            if (RayOdds.OfInnovation(belief, fit.ChiSquared) * ErrorTuning.UsualOutlierRate < 1)
                return true;
        }

        return false;
    }

    private void LeaveOut(int ray)
    {
        fit.Inliers--;
        (All[ray], All[fit.Inliers]) = (All[fit.Inliers], All[ray]);
        (Beliefs[ray], Beliefs[fit.Inliers]) = (Beliefs[fit.Inliers], Beliefs[ray]);
        foreach (ref var belief in Beliefs[..fit.Inliers])
            belief.Inlier = 1;
        Triangulate();
    }
}
