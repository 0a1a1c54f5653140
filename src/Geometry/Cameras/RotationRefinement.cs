namespace HotPot.Geometry.Cameras;

/// <summary>
/// Refines the cameras' rotations, by resection and intersection in turn. The unknowns are a rotation vector ω for each
/// camera, in the world. The cost is Σ ρ(Σ w |(I − d dᵀ)(X − c)|²) + Σ |ω|² / σ², with each ray's direction d rotated
/// by its camera's ω, and each point X triangulated from those rays.
/// </summary>
/// <param name="points">The rays of each point.</param>
internal sealed class RotationRefinement(IReadOnlyList<Ray[]> points, int views) : ILeastSquaresProblem
{
    /// <summary>The rotation that corrects each view's rays.</summary>
    public static Mat3[] Fit(IReadOnlyList<Ray[]> points, int views, int steps)
    {
        var solution = LevenbergMarquardt.Minimise(new RotationRefinement(points, views), new double[3 * views], steps);
        return Array.ConvertAll(VectorsIn(solution.Values), Mat3.FromRodrigues);
    }

    public static Ray[] Rotated(Ray[] rays, Mat3[] rotations) =>
        Array.ConvertAll(rays, ray => ray with { Direction = rotations[ray.View] * ray.Direction });

    public void AddResiduals(double[] values, NormalEquations equations)
    {
        var vectors = VectorsIn(values);
        var rotations = Array.ConvertAll(vectors, Mat3.FromRodrigues);
        var jacobians = Array.ConvertAll(vectors, Rotations.LeftJacobian);
        for (int k = 0; k < 3 * views; k++)
            equations.AddPrior(k, values[k], RigTuning.Default.UsualRotationError);
        foreach (var rays in points)
            AddPoint(Rotated(rays, rotations), jacobians, equations);
    }

    private static Vec3[] VectorsIn(double[] values) =>
        [.. values.Chunk(3).Select(own => new Vec3(own[0], own[1], own[2]))];

    // A ray's offset e changes with its camera's ω by depth · [d]× J. The points are held fixed within a step. That
    // leaves the gradient exact and makes the step cautious, so that a few false groups cannot pull the whole rig.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddPoint(Ray[] rays, Mat3[] jacobians, NormalEquations equations)
    {
        var point = Triangulation.Weighted(rays).Point;
        if (!point.IsFinite)
            return;
        double squared = 0;
        foreach (var ray in rays)
            squared += ray.SquaredResidualOf(point);
        double robustWeight = equations.AddLoss(StudentLoss.HeavyTailed(dimensions: 2 * rays.Length - 3), squared);
        if (!equations.NeedsJacobian)
            return;

        foreach (var ray in rays)
        {
            double depth = (point - ray.Origin).Dot(ray.Direction);
            var jacobian = Rotations.CrossMatrix(depth * ray.Direction) * jacobians[ray.View];
            equations.AddBlock(3 * ray.View, jacobian, ray.OffsetOf(point), robustWeight * ray.WeightNear(point));
        }
    }
}
