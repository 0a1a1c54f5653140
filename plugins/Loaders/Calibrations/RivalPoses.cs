namespace HotPot.Loaders.Calibrations;

/// <summary>A calibration may give the pose between its two cameras twice, or a target's beside it.</summary>
internal static class RivalPoses
{
    /// <summary>Warns of each pose that is not the one in use.</summary>
    public static void Report(Pose used, List<CalibrationOwner> cameras, List<CalibrationOwner> shared, InputFile file)
    {
        List<(string Name, Pose? Pose)> rivals = shared.ConvertAll(owner => ($"'{owner.Name.Shown}'", Of(owner)));
        if ((Of(cameras[0]), Of(cameras[1])) is ({ } first, { } second))
            rivals.Add(("the cameras' own R and T", first.Inverse().Then(second)));

        foreach (var (name, _) in rivals.Where(rival => rival.Pose is { } pose && Differ(pose, used)))
            file.Warn(
                $"the pose of {name} is not used, as another stands between the cameras. "
                    + "`hotpot check` shows the keys; remove the pose that is not meant."
            );
    }

    // In radians and in baselines.
    private static bool Differ(Pose one, Pose other) =>
        UnusedValues.Differ(one.Rotation.ToArray(), other.Rotation.ToArray(), scale: 1)
        || UnusedValues.Differ([(one.Translation - other.Translation).Length], [0], scale: other.Translation.Length);

    // What is no whole pose is no rival.
    private static Pose? Of(CalibrationOwner owner) => UnusedValues.TryRead(() => CameraPoses.Written([owner]));
}
