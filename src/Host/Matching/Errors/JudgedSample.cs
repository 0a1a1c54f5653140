namespace HotPot.Host.Matching.Errors;

/// <summary>What one ray says of the noise.</summary>
/// <param name="Energy">
/// Its squared residual in variances, times Student's weight and the probability that it counts.
/// </param>
/// <param name="Freedom">What that is expected to be: its redundancy, times the same probability.</param>
/// <param name="HasWitnesses">Two more rays tell its error from the others'.</param>
internal record struct RayEvidence(
    int View,
    Id Landmark,
    RayBelief Belief,
    double Energy,
    double Freedom,
    bool HasWitnesses
);

/// <summary>A sample's landmarks as one error model judges them.</summary>
internal sealed class JudgedSample
{
    private readonly List<Id> ids = [];
    private readonly List<IndexRange> groups = [];

    public JudgedSample(IEnumerable<RigFrame> frames, Triangulator triangulator)
    {
        foreach (var frame in frames)
        {
            using var rays = triangulator.RaysOf(frame);
            foreach (var landmarks in rays.Groups)
                Add(rays, landmarks, triangulator.Judge!.Judge(rays, landmarks));
        }
    }

    public List<RayEvidence> Rays { get; } = [];

    public List<LandmarkFit> Fits { get; } = [];

    /// <summary>The number of objects in which two landmarks are clearly exchanged.</summary>
    public Dictionary<(Id, Id), double> Swaps { get; } = [];

    /// <summary>The number of objects that have each landmark.</summary>
    public Dictionary<Id, int> Counts => field ??= ids.CountBy(id => id).ToDictionary();

    /// <summary>The positions of each one's landmarks, as far as they are likelier to be right than not.</summary>
    public List<Dictionary<Id, Vec3>> Objects()
    {
        Dictionary<Id, Vec3> PositionsOf(IndexRange group)
        {
            var likely = Enumerable
                .Range(group.Start, group.Count)
                .Where(k => 2 * Fits[k].Plausibility * Fits[k].Certainty > 1);
            return likely.DistinctBy(k => ids[k]).ToDictionary(k => ids[k], k => Fits[k].Position);
        }

        return groups.ConvertAll(PositionsOf);
    }

    private void Add(FrameRays rays, IndexRange landmarks, List<Swap> swaps)
    {
        groups.Add(new(Fits.Count, landmarks.Count));
        for (int k = landmarks.Start; k < landmarks.End; k++)
            Add(rays.IdOf(k), rays[k]);

        // A swap that only its own rate makes likely would confirm that rate.
        foreach (var swap in swaps.Where(swap => swap.LikelihoodRatio * ErrorTuning.ChanceSwapRate > 1))
        {
            var key = Errors.Swaps.KeyOf(rays.IdOf(swap.A), rays.IdOf(swap.B));
            Swaps[key] = Swaps.GetValueOrDefault(key) + 1;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Add(Id id, LandmarkRays landmark)
    {
        var fit = landmark.Fit;
        ids.Add(id);
        var triangulation = Triangulation.Near(landmark.Inliers, fit.Position);
        var covariance = triangulation.Covariance;
        Fits.Add(fit with { Dilution = landmark.DilutionOf(covariance), PlainError = PositionError.Of(covariance, 1) });
        var loss = new StudentLoss(ErrorTuning.Freedom, Dimensions: Math.Min(2, fit.Freedom));
        for (int k = 0; k < landmark.All.Length; k++)
        {
            var ray = landmark.All[k];
            var belief = landmark.Beliefs[k];
            double squared = ray.SquaredResidualOf(fit.Position);
            double redundancy = triangulation.RedundancyOf(ray);
            double share = k >= fit.Inliers ? 0 : Math.Min(belief.Inlier, fit.Plausibility);
            double energy = share > 0 ? share * loss.Weight(loss.Dimensions * squared / redundancy) * squared : 0;
            if (!double.IsFinite(energy + redundancy) || energy < 0)
                continue;
            bool hasWitnesses = fit.Inliers > 2;
            Rays.Add(new(ray.View, id, belief, energy, share * redundancy, hasWitnesses));
        }
    }
}
