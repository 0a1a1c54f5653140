using System.Runtime.InteropServices;

namespace HotPot.Host.Matching.Errors;

/// <summary>
/// One step of fitting the noise as variance components: a factor's variance changes by Σ energy / Σ freedom over its
/// rays. The factors take turns, each on what those before it have left.
/// </summary>
internal static class NoiseFit
{
    /// <summary>This changes the rays' energies.</summary>
    public static ErrorModel Improve(ErrorModel model, List<RayEvidence> evidence)
    {
        var rays = CollectionsMarshal.AsSpan(evidence);
        double exponent = NearnessExponent(model, rays);
        double[] noises = CameraNoises(model, rays);
        var detectors = new DetectorErrors[noises.Length];
        var byView = ByBin(model, rays);
        for (int view = 0; view < detectors.Length; view++)
            detectors[view] = WithCurves(model.Detectors[view] with { Noise = noises[view] }, byView[view]);
        return model with
        {
            NearnessExponent = exponent,
            Detectors = detectors,
            LandmarkFactors = LandmarkFactors(model, detectors, noises, rays),
        };
    }

    // One step of Fisher scoring on log variance = 2 · exponent · log nearness.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double NearnessExponent(ErrorModel model, Span<RayEvidence> rays)
    {
        Sums all = default;
        foreach (ref readonly var ray in rays)
            all.Add(ray);
        double common = all.Variance(now: 1, prior: 1);
        double score = 0;
        double information = ErrorTuning.PriorCount;
        foreach (ref readonly var ray in rays)
        {
            score += ray.Belief.LogNearness * (ray.Energy / common - ray.Freedom);
            information += 2 * ray.Belief.LogNearness * ray.Belief.LogNearness * ray.Freedom;
        }

        double exponent = Math.Clamp(model.NearnessExponent + score / information, 0, 1);
        foreach (ref var ray in rays)
            ray.Energy *= Math.Exp(2 * (model.NearnessExponent - exponent) * ray.Belief.LogNearness);
        return exponent;
    }

    // Two rays show only the sum of their variances. So all cameras change alike, and differ only by what a third
    // shows.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double[] CameraNoises(ErrorModel model, Span<RayEvidence> rays)
    {
        Sums all = default;
        var witnessed = new Sums[model.Detectors.Length];
        foreach (ref readonly var ray in rays)
        {
            all.Add(ray);
            if (ray.HasWitnesses)
                witnessed[ray.View].Add(ray);
        }

        double common = (all.Energy + Tolerances.Exact) / (all.Freedom + Tolerances.Exact);
        double[] noises =
        [
            .. model.Detectors.Zip(witnessed, (own, sums) =>
                own.Noise * Math.Sqrt(sums.Variance(now: 1, prior: common))
            ),
        ];
        double least = Math.Max(ErrorTuning.LeastNoise, RigTuning.Default.LeastNoiseShare * Robust.Median(noises));
        noises = Array.ConvertAll(noises, noise => Math.Max(noise, least));
        foreach (ref var ray in rays)
            ray.Energy *= Squared(model.Detectors[ray.View].Noise / noises[ray.View]);
        return noises;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Sums[][] ByBin(ErrorModel model, Span<RayEvidence> rays)
    {
        var sums = Array.ConvertAll(model.Detectors, detector => new Sums[detector.Factors.Length]);
        foreach (ref readonly var ray in rays)
            sums[ray.View][ray.Belief.Bin].Add(ray);
        return sums;
    }

    // Neither noise nor outliers may grow with the confidence, so one that means nothing gives flat curves.
    private static DetectorErrors WithCurves(DetectorErrors detector, Sums[] bins)
    {
        double[] weights = Array.ConvertAll(bins, bin => bin.Freedom + 1);
        double[] logs =
        [
            .. bins.Zip(detector.Factors, (bin, factor) => Math.Log(bin.Variance(Squared(factor), prior: 1)) / 2),
        ];
        logs = Isotonic.Decreasing(logs, weights);
        double typical = Robust.Median(logs.Zip(weights));

        // A bin's first point may well be like none of the others, so its prior counts as one.
        double[] rates = Array.ConvertAll(bins, bin => (bin.Outliers + ErrorTuning.UsualOutlierRate) / (bin.Count + 1));
        rates = Isotonic.Decreasing(rates, Array.ConvertAll(bins, bin => bin.Count + 1));
        return detector with
        {
            Noise = Math.Max(ErrorTuning.LeastNoise, detector.Noise * Math.Exp(typical)),
            Factors = Array.ConvertAll(logs, log => Math.Exp(log - typical)),
            OutlierRates = Array.ConvertAll(rates, rate => Math.Max(rate, Tolerances.Exact)),
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static Dictionary<Id, double> LandmarkFactors(
        ErrorModel old,
        DetectorErrors[] detectors,
        double[] noises,
        Span<RayEvidence> rays
    )
    {
        if (!old.IdsLast)
            return [];

        Dictionary<Id, Sums> sums = [];
        foreach (ref var ray in rays)
        {
            double before = noises[ray.View] * old.Detectors[ray.View].Factors[ray.Belief.Bin];
            ray.Energy *= Squared(before / (detectors[ray.View].Noise * detectors[ray.View].Factors[ray.Belief.Bin]));
            CollectionsMarshal.GetValueRefOrAddDefault(sums, ray.Landmark, out _).Add(ray);
        }

        double FactorOf(KeyValuePair<Id, double> own) =>
            Math.Sqrt(sums.GetValueOrDefault(own.Key).Variance(Squared(own.Value), prior: 1));
        return old.LandmarkFactors.ToDictionary(own => own.Key, FactorOf);
    }

    private static double Squared(double value) => value * value;

    private struct Sums
    {
        public double Energy;
        public double Freedom;
        public double Outliers;
        public double Count;

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public void Add(in RayEvidence ray)
        {
            Energy += ray.Energy;
            Freedom += ray.Freedom;
            Outliers += 1 - ray.Belief.Inlier;
            Count++;
        }

        public readonly double Variance(double now, double prior) =>
            (now * Energy + ErrorTuning.PriorCount * prior) / (Freedom + ErrorTuning.PriorCount);
    }
}
