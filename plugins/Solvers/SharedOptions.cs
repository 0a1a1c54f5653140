using HotPot.Geometry.Transport;

namespace HotPot.Solvers;

/// <summary>Options that mean the same for every solver that has them.</summary>
internal static class SharedOptions
{
    public static readonly PluginOption<string> Masses = PluginOption.Choice(
        "masses",
        "equal: 1/max(N, M) on every point, which is one-to-one; printed: the paper's 1/N and 1/M",
        "equal",
        "printed"
    );

    public static readonly PluginOption<double?> Mass = PluginOption.OptionalNumber(
        "mass",
        "The mass m to move between points; min(N, M)/max(N, M) if not given",
        0,
        1
    );

    public static readonly PluginOption<double?> MaxCost = PluginOption.OptionalNumber(
        "max-cost",
        "Objects whose mean point cost is above this stay unmatched",
        0
    );

    public static readonly PluginOption<double?> MaxPointCost = PluginOption.OptionalNumber(
        "max-point-cost",
        "Points whose cost is above this stay unmatched",
        0
    );

    public static readonly PluginOption<bool> SameLandmarks = PluginOption.Flag(
        "same-landmarks",
        "Equal point ids mean the same landmark, so only objects are matched"
    );

    public static double LimitOf(this OptionValues options, PluginOption<double?> option) =>
        options.Get(option) ?? double.PositiveInfinity;

    public static PartialTransport PointTransport(this OptionValues options) =>
        new(options.Get(Masses) == "printed", options.Get(Mass));
}
