using static HotPot.Host.Settings.KnownSettings;

namespace HotPot.Host.Running;

/// <summary>The options that change nothing in a job, so that nobody believes a fault to be mended by them.</summary>
internal static class IdleOptions
{
    public static void Warn(Job job, Action<string> warn)
    {
        var settings = job.Settings;
        foreach (string assignment in new PluginSettings(settings.Method.Assignments).IdleAmong(job.Plugins))
            warn($"{Set} {assignment} has no effect on these files, which are read by {Loaders(job)}.");

        if (settings.Rig is { MendsEachPose: true, CorrectsPose: false })
            warn($"{EachPose} has no effect without {InvertPose}, {TransposeRotation} or {NegateTranslation}.");

        if (settings.SkipsBadFiles && !job.Recording.Views.Any(view => view.Source.Files.IsMany))
            warn($"{SkipBadFiles} has no effect, as no view is a folder or a glob.");
    }

    private static string Loaders(Job job) =>
        string.Join(", ", job.Recording.Loaders.Select(use => $"'{use.Plugin.Name}'").Distinct());
}
