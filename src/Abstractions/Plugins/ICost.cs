namespace HotPot;

/// <summary>How badly a left and a right point fit together: zero or more, never NaN.</summary>
public interface ICost : IPlugin
{
    /// <summary>The matrix of one frame, a row for each left point. Do here what depends on one point alone.</summary>
    CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options);
}

/// <summary>A cost written as one function of two points.</summary>
public abstract class PointCost : ICost
{
    public abstract string Name { get; }

    public abstract string Description { get; }

    public virtual IReadOnlyList<PluginOption> Options => [];

    /// <summary>The cost of two undistorted rays (x, y, 1), each in its own camera's frame.</summary>
    public abstract double Cost(StereoRig rig, Vec3 left, Vec3 right, OptionValues options);

    public CostMatrix Prepare(StereoRig rig, CameraView left, CameraView right, OptionValues options) =>
        CostMatrix.From(left.Count, right.Count, (i, j) => Cost(rig, left.Ray(i), right.Ray(j), options));
}
