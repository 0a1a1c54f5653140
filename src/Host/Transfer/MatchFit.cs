namespace HotPot.Host.Transfer;

/// <summary>
/// Fits an object to its point matches. The terms give its rough shape, a <see cref="ReliefField"/> what they leave,
/// and a matched landmark also leans towards its partner.
/// </summary>
internal sealed class MatchFit
{
    // More would cost time and add little, since each matched landmark still has its own partner.
    private const int MostCorrespondences = 64;

    // In spans: how far off a wrong partner is, being one of the right one's neighbours.
    private const double WrongPartner = 0.2;

    // The usual roughness counts as this many correspondences beside the object's own.
    private const double PriorCorrespondences = 8;

    // A partner further off than this many deviations is doubted in proportion.
    private const double FarOff = 3;

    // In spans, an object is where its matches are. Lag turns it a little.
    private static readonly TermPrior Anywhere = TermPrior.None.With(Term.Further, 0, 3).With(Term.Shift, 0, 3);
    private static readonly TermPrior Place = Anywhere.WithSlopes(0.05);

    // Without z, anything from a tilted board to a face.
    private static readonly TermPrior Facing = Place.With(Term.LineOfSight, 1, TermPrior.Fixed);
    private static readonly TermPrior Dome = Facing.With(Term.Dome, 0.8, 0.3).WithTilts(0.7);
    private static readonly TermPrior ByZ = Place
        .With(Term.Dome, 0, 0.1)
        .With(Term.LineOfSight, 0.5, 0.3)
        .WithTilts(0.1);

    private readonly ObjectPair pair;
    private readonly LiftedObject lifted;
    private readonly List<Partner> fitted;

    // Variances in square spans: of a match on one axis, and of what the terms leave along the epipolar lines.
    private readonly double noise;
    private readonly double usualRelief;

    /// <param name="reliefDeviation">How far the factor on z may be from the model's.</param>
    public MatchFit(ObjectPair pair, ReliefModel model, double reliefDeviation = 0.1)
    {
        this.pair = pair;
        lifted = pair.Lift(model.DepthEachZ);
        fitted = FarApart(pair.Partners, lifted);
        noise = Math.Pow(model.Noise / lifted.PixelsEachSpan, 2);
        usualRelief = Math.Pow(ObjectFit.UsualRoughness(model.DepthEachZ) * lifted.Parallax, 2);
        var prior = model.DepthEachZ == 0 ? Dome : ByZ.With(Term.Relief, model.Relief, reliefDeviation);
        Fit = TermFit.Of(lifted, fitted.ConvertAll(CorrespondenceOf), prior);
        Residuals = [.. fitted.Select(ResidualOf)];
    }

    public TermFit Fit { get; }

    /// <summary>From where the terms put some of the matched landmarks to their partners.</summary>
    public EpipolarPoint[] Residuals { get; }

    public double PixelsEachSpan => lifted.PixelsEachSpan;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ObjectFit Complete()
    {
        double unexplained = Math.Max(0, Residuals.Sum(residual => residual.Along * residual.Along - noise));
        double relief = (PriorCorrespondences * usualRelief + unexplained) / (PriorCorrespondences + Residuals.Length);
        var known = fitted.Zip(Residuals, (partner, residual) =>
            (lifted.ShapeOf(partner.Own), residual.Along, NoiseOf(partner) + OutlierVariance(residual.Across, noise))
        );
        var field = new ReliefField([.. known], relief);

        // Equal noise in both cameras' pixels, of which the own camera's is the less the finer they are.
        double finer = lifted.Radius * pair.Own.Camera.FocalLength / lifted.PixelsEachSpan;
        double ownNoise = noise / (1 + finer * finer);
        var details = new Detail[lifted.Count];
        for (int point = 0; point < details.Length; point++)
        {
            var (along, variance) = field.At(lifted.ShapeOf(point));
            details[point] = Deepened(point, along, variance + 2 * ownNoise);
        }

        foreach (var partner in pair.Partners)
            details[partner.Own] = Leaning(details[partner.Own], partner, ownNoise);
        return new(lifted, Fit, relief + 2 * ownNoise) { Details = details };
    }

    // Each is as far as can be from those before it.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static List<Partner> FarApart(List<Partner> partners, LiftedObject lifted)
    {
        if (partners.Count <= MostCorrespondences)
            return partners;
        Vec3[] places = [.. partners.Select(partner => lifted.ShapeOf(partner.Own) with { Z = 0 })];
        var nearest = new double[places.Length];
        Array.Fill(nearest, double.PositiveInfinity);
        List<Partner> chosen = [];
        for (int next = 0; chosen.Count < MostCorrespondences; )
        {
            chosen.Add(partners[next]);
            var last = places[next];
            double farthest = -1;
            for (int k = 0; k < places.Length; k++)
            {
                nearest[k] = double.MinNative(
                    nearest[k],
                    (places[k] - last).Dot(places[k] - last) * partners[k].Confidence
                );
                if (nearest[k] <= farthest)
                    continue;
                farthest = nearest[k];
                next = k;
            }
        }

        return chosen;
    }

    // The variance to add for a residual that its own variance does not explain.
    private static double OutlierVariance(double residual, double variance) =>
        Math.Max(0, residual * residual - FarOff * FarOff * variance);

    private double NoiseOf(Partner partner) => noise + (1 - partner.Confidence) * WrongPartner * WrongPartner;

    private EpipolarPoint SeenAt(Partner partner) => lifted.ImageOf(pair.Other.Ray(partner.Other));

    private Correspondence CorrespondenceOf(Partner partner) =>
        new(
            [partner.Own],
            [1],
            SeenAt(partner),
            new(Math.Sqrt(NoiseOf(partner) + usualRelief), Math.Sqrt(NoiseOf(partner)))
        );

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private EpipolarPoint ResidualOf(Partner partner) =>
        SeenAt(partner) - lifted.Project(lifted.PositionOf(partner.Own, Fit.Values), Fit.Values);

    // The image moves about in proportion to the inverse depth.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Detail Deepened(int point, double along, double variance)
    {
        const double MostShare = 0.9;
        var motion = lifted.MotionOf(lifted.PositionOf(point, Fit.Values));
        double share = motion.Along == 0 ? 0 : Math.Clamp(along / motion.Along, -MostShare, MostShare);
        return new(share * motion, share / (1 - share), variance);
    }

    // The mean of the two places, weighted by their precisions on each axis.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Detail Leaning(Detail detail, Partner partner, double ownNoise)
    {
        var residual = ResidualOf(partner) - detail.Shift;
        double ofPartner = NoiseOf(partner) - ownNoise + OutlierVariance(residual.Across, noise);
        double ofAlong = detail.Variance - ownNoise;
        double along = ofAlong / (ofAlong + ofPartner);
        double across = ownNoise / (ownNoise + ofPartner);
        return detail with
        {
            Shift = detail.Shift + new EpipolarPoint(along * residual.Along, across * residual.Across),
            Variance = (along + across) * ofPartner,
        };
    }
}
