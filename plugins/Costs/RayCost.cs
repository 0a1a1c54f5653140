namespace HotPot.Costs;

/// <summary>
/// The distance between two rays where they are closest in front of both cameras, otherwise the baseline.
/// </summary>
public sealed class RayCost : ICost
{
    public string Name => "ray";

    public string Description => "Distance between the two rays in front of the cameras, in the calibration's unit";

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options) =>
        new WideCostMatrix<RayKernel>(left.Count, right.Count, new(rig, left, right));
}
