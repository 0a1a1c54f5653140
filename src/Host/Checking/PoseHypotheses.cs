using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Checking;

/// <summary>The conventions that a calibration's poses may have been written in.</summary>
internal static class PoseHypotheses
{
    public static IEnumerable<Hypothesis> OfPair(SettingTexts given, Camera left)
    {
        if (EachPose.Read(given))
            return [Exchanged(given), .. OfEach(given)];

        // With the left camera as the world, its partner's pose is that between the two.
        bool hasOwnWorld = left.Pose is { } pose && (pose.Rotation != Mat3.Identity || pose.Translation != default);
        return [Exchanged(given), .. OfPoseBetween(given), .. hasOwnWorld ? OfEachInstead(given) : []];
    }

    /// <summary>Where the settings apply to each camera's own pose.</summary>
    public static IEnumerable<Hypothesis> OfEach(SettingTexts given) =>
        [.. OfRotations(given), new("Each T has the wrong sign", Change.Toggle(NegateTranslation, given))];

    private static Hypothesis Exchanged(SettingTexts given) =>
        new(
            "The sides are exchanged: the left landmarks are of the calibration's other camera",
            Change.Toggle(SwapSides, given)
        );

    private static IEnumerable<Hypothesis> OfPoseBetween(SettingTexts given)
    {
        var inverse = Change.Toggle(InvertPose, given);
        var transpose = Change.Toggle(TransposeRotation, given);
        return
        [
            new("The pose is inverted: R and T map the second camera into the first", inverse),
            new("The rotation is transposed, as MATLAB writes it", transpose),
            new("T has the wrong sign", Change.Toggle(NegateTranslation, given)),
            // Transposed and then inverted, (R, C) becomes (R, −R C).
            new("T is the second camera's centre, as seen from the first", transpose, inverse),
            new("The two cameras' intrinsics are exchanged", Change.Toggle(SwapSides, given), inverse),
        ];
    }

    private static IEnumerable<Hypothesis> OfRotations(SettingTexts given)
    {
        var inverse = Change.Toggle(InvertPose, given);
        var transpose = Change.Toggle(TransposeRotation, given);
        return
        [
            new("The poses are inverted: they map each camera into the world", inverse),
            new("The rotations are transposed, as MATLAB writes them", transpose),
            new("Each T is its camera's centre", transpose, inverse),
        ];
    }

    // An option that was given for the pose between the cameras stays if it is wanted for each, and goes if not.
    private static IEnumerable<Hypothesis> OfEachInstead(SettingTexts given)
    {
        Setting<bool>[] options = [TransposeRotation, InvertPose];
        foreach (var hypothesis in OfRotations(SettingTexts.None))
        {
            bool MustChange(Setting<bool> option) =>
                option.Read(given) != Array.Exists(hypothesis.Fix, change => change.Setting == option);
            var changes = options.Where(MustChange).Select(option => Change.Toggle(option, given));
            yield return hypothesis with
            {
                Fix = [.. changes, Change.Toggle(EachPose, given)],
            };
        }
    }
}
