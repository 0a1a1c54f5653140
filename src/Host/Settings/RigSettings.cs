namespace HotPot.Host.Settings;

/// <summary>Which cameras of which calibration.</summary>
internal sealed class RigSettings(SettingTexts given)
{
    public IReadOnlyList<string> Paths { get; } = given.All(KnownSettings.Calibration);

    /// <summary>The loader's name; null to choose by content.</summary>
    public string? Format { get; } = KnownSettings.CalibrationFormat.Read(given);

    /// <summary>One for each view; null if the calibration is to have just these.</summary>
    public IReadOnlyList<string>? CameraNames { get; } = KnownSettings.Cameras.Read(given);

    public bool SwapsSides { get; } = KnownSettings.SwapSides.Read(given);

    public bool InvertsPose { get; } = KnownSettings.InvertPose.Read(given);

    public bool TransposesRotation { get; } = KnownSettings.TransposeRotation.Read(given);

    public bool NegatesTranslation { get; } = KnownSettings.NegateTranslation.Read(given);

    /// <summary>Whether two cameras' own poses are mended, as those of more always are.</summary>
    public bool MendsEachPose { get; } = KnownSettings.EachPose.Read(given);

    public bool CorrectsPose => InvertsPose || TransposesRotation || NegatesTranslation;

    /// <summary>The pose between two cameras, or a camera's own, as these settings mend it.</summary>
    public Pose Corrected(Pose pose)
    {
        var rotation = TransposesRotation ? pose.Rotation.Transposed() : pose.Rotation;
        var translation = NegatesTranslation ? -pose.Translation : pose.Translation;
        var mended = new Pose(rotation, translation);
        return InvertsPose ? mended.Inverse() : mended;
    }
}
