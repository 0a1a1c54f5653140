namespace HotPot.Exporters;

internal static class FrameChoice
{
    public static readonly PluginOption<double?> Frame = PluginOption.OptionalNumber(
        "frame",
        "One frame, by its left number"
    );

    /// <summary>The position of the frame that the option names, or null if it is not given.</summary>
    public static int? Position(Run run, OptionValues options)
    {
        if (run.FrameCount == 0)
            throw new InputException($"run {run.Id} has no frames", "Resume it, or choose another.");
        if (options.Get(Frame) is not { } number)
            return null;
        var frames = run.Summaries();
        int position = frames.ToList().FindIndex(frame => frame.Frame == number);
        if (position >= 0)
            return position;
        throw new InputException(
            $"run {run.Id} has no frame {number}",
            $"Choose one of its frames, which run from {frames[0].Frame} to {frames[^1].Frame}."
        );
    }
}
