namespace HotPot.Exporters.Tracks;

/// <summary>The options that every exporter of trajectories has.</summary>
internal static class SmoothingOptions
{
    public static readonly PluginOption<double?> Rate = PluginOption.OptionalNumber(
        "rate",
        "Frames a second, where the inputs have no times",
        1e-3
    );

    private static readonly PluginOption<double?> CutOff = PluginOption.OptionalNumber(
        "cutoff",
        "Smooth with this cut-off in Hz, instead of learning how much",
        1e-6
    );
    private static readonly PluginOption<int> Fill = PluginOption.Whole(
        "fill",
        "The longest gap to fill, in frames",
        new Smoothing().LongestGap,
        0,
        1000
    );
    private static readonly PluginOption<bool> Raw = PluginOption.Flag("raw", "Remove, fill and smooth nothing");

    public static IReadOnlyList<PluginOption> All => [Rate, CutOff, Fill, Raw];

    public static IEnumerable<TrajectoryFrame> Trajectories(ExportJob job, OptionValues options)
    {
        if (options.Get(Rate) is not null && job.Run.Pace.StepsPerSecond(given: null) is { } own)
            job.Warn($"has the inputs' own {own:G6} frames a second, and not the rate that was given.");
        return job.Run.Trajectories(
            new()
            {
                CutOff = options.Get(CutOff),
                Rate = options.Get(Rate),
                LongestGap = options.Get(Fill),
                IsRaw = options.Get(Raw),
            }
        );
    }
}
