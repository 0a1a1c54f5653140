namespace HotPot.Costs;

/// <summary>ray + β · (distance of the rays' meeting depth from [γ₁, γ₂])².</summary>
public sealed class RegularizedRayCost : ICost
{
    private static readonly PluginOption<Interval?> Depth = PluginOption.Range(
        "depth",
        "Depths γ₁:γ₂ that cost nothing, in the left camera; required",
        min: 0
    );
    private static readonly PluginOption<double> Beta = PluginOption.Number(
        "beta",
        "Weight β of the squared distance from that range",
        1,
        min: 0,
        max: 1e12
    );

    public string Name => "regularized-ray";

    public string Description => "Ray distance plus a penalty for meeting outside a depth range";

    public IReadOnlyList<PluginOption> Options => [Depth, Beta];

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options)
    {
        var depth = options.Get(Depth)
            ?? throw new InputException(
                "the cost 'regularized-ray' needs a depth range",
                "Add --depth MIN:MAX, in the calibration's unit."
            );
        return new WideCostMatrix<RayKernel>(left.Count, right.Count, new(rig, left, right, depth, options.Get(Beta)));
    }
}
