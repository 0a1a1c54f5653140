using MathNet.Numerics.Statistics;

namespace HotPot.Host.Matching.Errors;

/// <summary>
/// Learns an <see cref="ErrorModel"/> by expectation maximisation: judge the sample's landmarks by the model, and fit
/// the model to the judgements.
/// </summary>
/// <param name="judgeBy">The triangulator that a model makes.</param>
internal sealed class ErrorLearning(
    CameraRig rig,
    IReadOnlyList<RigFrame> frames,
    Func<ErrorModel, Triangulator> judgeBy
)
{
    private const int FramesForDistance = 24;

    /// <param name="noise">Each camera's in pixels, to start from.</param>
    /// <param name="sides">The left and right landmarks; null where ids do not last.</param>
    public ErrorModel Learn(IEnumerable<double> noise, IReadOnlyList<(Id Left, Id Right)>? sides)
    {
        var ids = frames.SelectMany(frame => frame.Landmarks, (_, landmark) => landmark.Id).Distinct();
        var sided = (sides ?? []).Select(pair => Swaps.KeyOf(pair.Left, pair.Right)).Distinct();
        var usualSwaps = sided.ToDictionary(pair => pair, _ => ErrorTuning.UsualOutlierRate);
        var model = new ErrorModel([.. noise.Select(FirstGuess)])
        {
            LandmarkFactors = sides is null ? [] : ids.ToDictionary(id => id, _ => 1.0),
            SwapRates = usualSwaps,
        };
        var judged = new JudgedSample(frames, judgeBy(model));
        for (int round = 0; round < ErrorTuning.Rounds && judged.Rays.Count > 0; round++)
        {
            model = NoiseFit.Improve(model, judged.Rays) with { SwapRates = SwapRates(judged, usualSwaps) };

            // By now the outliers are known, and stay out of the shape.
            if (round == ErrorTuning.Rounds / 2 && model.IdsLast)
                model = model with { Shape = BodyShape.Learn(judged.Objects()) };
            judged = new(frames, judgeBy(model));
        }

        return WithScalesOfPositions(model, judged.Fits.FindAll(fit => fit.IsLikely));
    }

    private static ErrorModel WithScalesOfPositions(ErrorModel model, List<LandmarkFit> fits)
    {
        var overQuantile = fits.Select(fit => fit.ChiSquared / PositionError.UpperQuantile(fit.Freedom));
        double tailFactor = double.MaxNumber(1, overQuantile.Where(double.IsFinite).Quantile(PositionError.Coverage));
        double MedianOf(Func<LandmarkFit, double> measure) => double.MaxNumber(0, Robust.Median(fits.Select(measure)));
        double sharedVariance = MedianOf(fit => fit.SharedVariance);
        return model with
        {
            TailFactor = tailFactor,
            SharedVariance = sharedVariance,
            UsualDilution = MedianOf(fit => fit.Dilution),
            UsualError = Math.Sqrt(tailFactor + sharedVariance) * MedianOf(fit => fit.PlainError),
        };
    }

    // One swap may be chance, so only what was seen beyond that counts.
    private static Dictionary<(Id, Id), double> SwapRates(JudgedSample judged, Dictionary<(Id, Id), double> usual)
    {
        var rates = usual.ToDictionary();
        foreach (var (pair, swaps) in judged.Swaps.Where(own => own.Value > 1))
        {
            double objects = Math.Min(judged.Counts[pair.Item1], judged.Counts[pair.Item2]);
            double rate = Math.Min((swaps - 1) / objects, 0.5);
            if (rate > rates.GetValueOrDefault(pair, ErrorTuning.ChanceSwapRate))
                rates[pair] = rate;
        }

        return rates;
    }

    private DetectorErrors FirstGuess(double noise, int view) =>
        DetectorErrors.Binned(noise, ConfidencesIn(view)) with
        {
            UsualDistance = UsualDistanceFrom(view),
        };

    private double UsualDistanceFrom(int view)
    {
        var cameras = BackProjection.Of(rig, _ => 1);
        double DistanceOf(RigFrame frame, GroupLandmark landmark)
        {
            var seen = rig.InNameOrder.Where(own => landmark.Points.Span[own] != Group.Unseen);
            Ray[] rays = [.. seen.Select(own => cameras[own].RayOf(frame.Views[own], landmark.Points.Span[own]))];
            return (Triangulation.Unweighted(rays).Point - cameras[view].Origin).Length;
        }

        IEnumerable<GroupLandmark> FirstOf(Group group) =>
            group.Landmarks.Take(group.Objects[view] == Group.Unseen ? 0 : 1);
        IEnumerable<GroupLandmark> SeenIn(RigFrame frame) => frame.Groups.SelectMany(FirstOf);
        return double.MaxNumber(0, Robust.Median(frames.Spread(FramesForDistance).SelectMany(SeenIn, DistanceOf)));
    }

    private IEnumerable<double> ConfidencesIn(int view)
    {
        foreach (var frame in frames)
        {
            foreach (int point in frame.Landmarks.Select(landmark => landmark.Points.Span[view]))
                yield return point == Group.Unseen ? double.NaN : frame.Views[view][point].Confidence;
        }
    }
}
