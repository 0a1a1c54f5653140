namespace HotPot.Host.Checking;

/// <summary>
/// What <see cref="Plausibility"/> asks of two cameras, for more. Cameras that are all wrong show no one at fault, and
/// a crowd or a dense face still falls into groups.
/// </summary>
internal static class RigEvidence
{
    public const int MostFrames = 12;

    // Two rays can miss each other in one direction only, and their point lies halfway.
    private const double ErrorAgainstPair = 2;

    /// <summary>What is implausible in a few matched frames, or null.</summary>
    public static string? Symptom(CameraRig rig, IReadOnlyList<FrameResult> frames, Trials trials)
    {
        var landmarks = frames.SelectMany(frame => frame.Groups).SelectMany(group => group.Landmarks).ToList();
        if (landmarks.Count == 0)
            return null;

        double error = Robust.Median(landmarks.Select(landmark => landmark.ReprojectionError));
        double confidence = Robust.Median(landmarks.Select(landmark => landmark.Confidence));
        double extent = ObjectScale.Median(frames);
        if (error > ErrorAgainstPair * Plausibility.MostError(extent, confidence))
            return $"The median reprojection error is {error:F1} px, on objects of {extent:F0} px radius or spacing";

        return Plausibility.IsSure(confidence) ? null : SymptomOfBestPair(rig, frames, trials);
    }

    private static string? SymptomOfBestPair(CameraRig rig, IReadOnlyList<FrameResult> frames, Trials trials)
    {
        var groups = frames.SelectMany(frame => frame.Groups).ToList();
        int SharedGroups((int Left, int Right) pair) =>
            groups.Count(group =>
                group.Objects[pair.Left] != Group.Unseen && group.Objects[pair.Right] != Group.Unseen
            );
        var pairs = rig.InNameOrder.SelectMany((left, k) => rig.InNameOrder.Skip(k + 1).Select(right => (left, right)));
        var (left, right) = pairs.MaxBy(SharedGroups);

        var seenByBoth = frames.Where(frame => frame.Views[left].Count > 0 && frame.Views[right].Count > 0);
        var ofPair = seenByBoth.Select(frame => new FrameResult(frame.Frame, frame.Views[left], frame.Views[right]));
        return DecoyTest.Symptom(rig.Pair(left, right), [.. ofPair], trials);
    }
}
