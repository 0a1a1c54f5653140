using HotPot.Host.Inputs;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

internal static class RunNaming
{
    /// <summary>
    /// A stored run with its landmarks named by skeletons, as --skeleton gives them. The database stays as it is.
    /// </summary>
    public static StoredRun With(StoredRun run, string[] skeletons, InputContext context)
    {
        if (skeletons.Length == 0)
            return run;
        var frames = Sampling.Positions(run.FrameCount, ViewSkeletons.FramesSampled).Select(run.FrameAt).ToList();
        var settings = run.Record.Settings.With(KnownSettings.Skeleton, skeletons);
        return run.With(
            ViewSkeletons.Given(settings, view => frames.SelectMany(frame => frame.Views[view].Objects), context)
        );
    }
}
