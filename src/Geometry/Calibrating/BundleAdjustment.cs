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
        Span<Ray> weighted = stackalloc Ray[rays.Length];
        for (int round = 0; round < Reweightings && rays.Length > 2; round++)
        {
            for (int k = 0; k < rays.Length; k++)
                weighted[k] = rays[k] with
                {
                    Noise = rays[k].Noise / Math.Sqrt(Loss.Weight(rays[k].SquaredResidualOf(point))),
                };
            point = Triangulation.Near(weighted, point).Point;
        }

        return point;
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

    // With p = R (X − c), a residual of gradient g by p changes by Jᵀ (p × g) with ω, by −Rᵀ g with c and by Rᵀ g with
    // X.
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
        Span<double> row = stackalloc double[EachCamera];
        row.Clear();
        int used = 0;
        foreach (var seen in sightings)
        {
            var camera = cameras[seen.View];
            double error = camera.ErrorOf(seen, point) / noise[seen.View];
            equations.AddLoss(Loss, double.MinNumber(error * error, Hopeless), share);
            used += error * error < Hopeless ? 1 : 0;
        }

        if (!equations.NeedsJacobian || used < sightings.Length)
            return;
        foreach (var seen in sightings)
        {
            var camera = cameras[seen.View];
            var p = camera.InOwnFrame(point);
            double error = camera.ErrorOf(seen, point) / noise[seen.View];
            double weight = share * Loss.Weight(error * error) / (noise[seen.View] * noise[seen.View]);
            var ideal = new Vec3(p.X / p.Z, p.Y / p.Z, 0);
            var (zoom, _, _, radial) = camera.Lens;
            double squared = ideal.Dot(ideal);
            var shown = camera.Lens.Apply(ideal.X, ideal.Y);
            for (int axis = 0; axis < 2; axis++)
            {
                var along = new Vec3(1 - axis, axis, 0);
                double own = ideal.Dot(along);
                var byIdeal = zoom * ((1 + radial * squared) * along + 2 * radial * own * ideal);
                var gradient = new Vec3(byIdeal.X, byIdeal.Y, -byIdeal.Dot(ideal)) / p.Z;
                var byPoint = camera.Rotation.Transposed() * gradient;
                (row[0], row[1], row[2]) = turns[seen.View] * p.Cross(gradient);
                (row[3], row[4], row[5]) = -radius * byPoint;
                if (prior.FindsLens)
                    (
                        (ReadOnlySpan<double>)
                            [zoom * (1 + radial * squared) * own, along.X, along.Y, zoom * squared * own]
                    ).CopyTo(row[6..]);
                double residual = axis == 0 ? shown.X - seen.X : shown.Y - seen.Y;
                equations.AddRowAt(EachCamera * seen.View, row, residual, weight);
                block.Add(byPoint, EachCamera * seen.View, row, residual, weight);
            }
        }

        block.Eliminate(equations);
    }
}
