namespace HotPot.Host.Matching.Errors;

/// <summary>
/// Judges every landmark of a group in one frame: its rays are kept, paired anew, outvoted or left out.
/// </summary>
/// <param name="revises">False to keep the solver's pairs, and only weigh and outvote their rays.</param>
internal sealed class GroupJudge(ObjectOffsets offsets, ErrorModel model, bool revises)
{
    private readonly Swaps swaps = new(model);

    /// <returns>The swaps that were considered.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public List<Swap> Judge(FrameRays rays, IndexRange landmarks)
    {
        offsets.Remove(rays, landmarks);

        // A single point is its object, which the solver has judged.
        bool judgesPairs = revises && landmarks.Count > 1;
        var considered = judgesPairs && model.IdsLast ? swaps.Mend(rays, landmarks) : [];
        bool hasPairs = false;
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            rays[k].Outvote();
            hasPairs |= rays[k].Fit.Inliers == 2;
        }

        if (judgesPairs && hasPairs)
            JudgePairs(rays, landmarks);
        return considered;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void JudgePairs(FrameRays rays, IndexRange landmarks)
    {
        var body = model.Shape.Of(rays, landmarks);
        double plausible = 0;
        for (int k = landmarks.Start; k < landmarks.End; k++)
        {
            var landmark = rays[k];
            if (landmark.Fit.Inliers == 2 && landmark.Fit.Position.IsFinite)
                JudgePair(landmark, body?.Support(rays.IdOf(k), landmark.Fit.Position, landmark.Variance) ?? 1);
            plausible += landmark.Fit.Plausibility;
        }

        // Where most of an object does not fit, the rest may fit by chance.
        double trust = double.MinNative(1, 2 * plausible / landmarks.Count);
        for (int k = landmarks.Start; k < landmarks.End; k++)
            rays[k].Fit.Certainty *= trust;
    }

    // If the two are not on one point, each is to blame as far as its confidence says.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void JudgePair(LandmarkRays landmark, double shapeSupport)
    {
        ref var a = ref landmark.Beliefs[0];
        ref var b = ref landmark.Beliefs[1];
        double both = RayOdds.Probability(shapeSupport * RayOdds.OfPair(a, b, landmark.Fit.ChiSquared));
        double notBoth = (1 - both) / (1 + a.PriorOdds + b.PriorOdds);
        a.Inlier = both + notBoth * a.PriorOdds;
        b.Inlier = both + notBoth * b.PriorOdds;
        landmark.Fit.Plausibility = both;
    }
}
