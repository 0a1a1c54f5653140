namespace HotPot.Geometry.Calibrating;

/// <summary>
/// The robust reprojection error as a function of the cameras alone. Each point is triangulated anew, and leaves the
/// normal equations by its Schur complement. A camera's unknowns are changes from its prior: a rotation vector ω in its
/// own frame, a shift of its centre in radii of the rig, and its lens.
/// </summary>
/// <param name="noise">Each camera's, in ideal coordinates.</param>
internal sealed class BundleAdjustment(
    IReadOnlyList<Sighting[]> points,
    CameraEstimate[] given,
    CameraPrior prior,
    double[] noise
) : ILeastSquaresProblem
{
    public const int EachCamera = 10;

    private const int OfPose = 6;

    // A detector's errors repeat from frame to frame, so all points together count as this many independent ones.
    private const double IndependentPoints = 30;

    // In variances: what a sighting of a point behind its camera costs.
    private const double Hopeless = 1e6;
    private const int Reweightings = 2;

    // Cauchy's, since some landmarks are far noisier than others.
    private static readonly StudentLoss Loss = new(Freedom: 1, Dimensions: 2);

    private readonly double share = Math.Min(1, IndependentPoints / points.Count);
    private readonly double radius = RadiusOf(given);

    /// <summary>The point that is likeliest under that noise.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Vec3 Locate(Sighting[] sightings, CameraEstimate[] cameras, double[] noise)
    {
        Span<Ray> rays = stackalloc Ray[sightings.Length];
        for (int k = 0; k < rays.Length; k++)
            rays[k] = cameras[sightings[k].View].RayOf(sightings[k], noise[sightings[k].View]);
        var point = Triangulation.Weighted(rays).Point;
        return rays.Length > 2 ? Triangulation.Reweighted(rays, point, Loss, Reweightings) : point;
    }

    public CameraEstimate[] CamerasAt(double[] values)
    {
        CameraEstimate Changed(CameraEstimate camera, double[] own) =>
            new(
                Mat3.FromRodrigues(new(own[0], own[1], own[2])) * camera.Rotation,
                camera.Centre + radius * new Vec3(own[3], own[4], own[5])
            )
            {
                Lens = new(
                    camera.Lens.Zoom * Math.Exp(own[6]),
                    camera.Lens.ShiftX + own[7],
                    camera.Lens.ShiftY + own[8],
                    camera.Lens.Radial + own[9]
                ),
            };
        return [.. given.Zip(values.Chunk(EachCamera), Changed)];
    }

    public void AddResiduals(double[] values, NormalEquations equations)
    {
        var cameras = CamerasAt(values);
        Mat3[] turns =
        [
            .. values.Chunk(EachCamera).Select(own => Rotations.LeftJacobian(new(own[0], own[1], own[2])).Transposed()),
        ];
        for (int first = 0; first < values.Length; first += EachCamera)
        {
            AddPrior(equations, values, first, prior.Rotation);
            AddPrior(equations, values, first + 3, prior.Centre);
            var lens = cameras[first / EachCamera].Lens;
            equations.AddPrior(first + 6, Math.Log(lens.Zoom), CameraPrior.LogZoom);
            equations.AddPrior(first + 7, lens.ShiftX, CameraPrior.Shift);
            equations.AddPrior(first + 8, lens.ShiftY, CameraPrior.Shift);
            equations.AddPrior(first + 9, lens.Radial, CameraPrior.Radial);
        }

        var block = new PointBlock(values.Length);
        foreach (var sightings in points)
            AddPoint(sightings, cameras, turns, block, equations);
    }

    private static double RadiusOf(CameraEstimate[] cameras)
    {
        var middle = cameras.Aggregate(default(Vec3), (sum, camera) => sum + camera.Centre) / cameras.Length;
        return cameras.Average(camera => (camera.Centre - middle).Length);
    }

    private static void AddPrior(NormalEquations equations, double[] values, int first, double deviation)
    {
        var offset = new Vec3(values[first], values[first + 1], values[first + 2]);
        double precision = 1 / (deviation * deviation);
        double weight = equations.AddLoss(StudentLoss.HeavyTailed(dimensions: 3), precision * offset.Dot(offset));
        equations.AddBlock(first, Mat3.Identity, offset, weight * precision);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddPoint(
        Sighting[] sightings,
        CameraEstimate[] cameras,
        Mat3[] turns,
        PointBlock block,
        NormalEquations equations
    )
    {
        var point = Locate(sightings, cameras, noise);
        Span<double> weights = stackalloc double[sightings.Length];
        bool isHopeless = false;
        for (int k = 0; k < sightings.Length; k++)
        {
            int view = sightings[k].View;
            double error = cameras[view].ErrorOf(sightings[k], point) / noise[view];
            double squared = double.MinNumber(error * error, Hopeless);
            weights[k] = equations.AddLoss(Loss, squared, share) / (noise[view] * noise[view]);
            isHopeless |= squared == Hopeless;
        }

        if (isHopeless || !equations.NeedsJacobian)
            return;
        Span<double> row = stackalloc double[prior.FindsLens ? EachCamera : OfPose];
        for (int k = 0; k < sightings.Length; k++)
        {
            int view = sightings[k].View;
            foreach (var axis in (ReadOnlySpan<Vec3>)[Mat3.Identity.Row0, Mat3.Identity.Row1])
            {
                var (residual, byPoint) = Linearise(sightings[k], axis, point, cameras[view], turns[view], row);
                equations.AddRowAt(EachCamera * view, row, residual, weights[k]);
                block.Add(byPoint, EachCamera * view, row, residual, weights[k]);
            }
        }

        block.Eliminate(equations);
    }

    // One image axis's residual, with its derivatives by the camera in the row. Let g be its gradient by p = R (X − c).
    // Then it changes by Jᵀ (p × g) with ω, by −Rᵀ g with c, and by Rᵀ g with X.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double Residual, Vec3 ByPoint) Linearise(
        Sighting seen,
        Vec3 axis,
        Vec3 point,
        in CameraEstimate camera,
        in Mat3 turn,
        Span<double> row
    )
    {
        var p = camera.InOwnFrame(point);
        var ideal = new Vec3(p.X / p.Z, p.Y / p.Z, 0);
        var (zoom, _, _, radial) = camera.Lens;
        double squaredRadius = ideal.Dot(ideal);
        double gain = zoom * (1 + radial * squaredRadius);
        double coordinate = ideal.Dot(axis);
        var byIdeal = gain * axis + 2 * zoom * radial * coordinate * ideal;
        var gradient = new Vec3(byIdeal.X, byIdeal.Y, -byIdeal.Dot(ideal)) / p.Z;
        var byPoint = camera.Rotation.Transposed() * gradient;
        (row[0], row[1], row[2]) = turn * p.Cross(gradient);
        (row[3], row[4], row[5]) = -radius * byPoint;
        ReadOnlySpan<double> byLens = [gain * coordinate, axis.X, axis.Y, zoom * squaredRadius * coordinate];
        if (prior.FindsLens)
            byLens.CopyTo(row[OfPose..]);

        var (x, y) = camera.Lens.Apply(ideal.X, ideal.Y);
        return (axis.Dot(new(x - seen.X, y - seen.Y, 0)), byPoint);
    }
}
