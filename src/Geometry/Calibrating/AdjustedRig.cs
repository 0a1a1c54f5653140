namespace HotPot.Geometry.Calibrating;

/// <summary>Cameras that were fitted to sightings, in turn with their noise.</summary>
internal sealed class AdjustedRig
{
    // The rounds before the last find their way on a part of the points. The last has them all, and little left to do.
    private const int Rounds = 4;
    private const int PointsEachRound = 1000;
    private const int StepsEachRound = 15;
    private const int LastSteps = 8;

    // The median length of a normal error in the plane, in deviations.
    private const double MedianLength = 1.177;

    private readonly LeastSquaresSolution solution;

    /// <param name="given">Where the prior has them, which is also the start.</param>
    public AdjustedRig(IReadOnlyList<Sighting[]> points, CameraEstimate[] given, CameraPrior prior)
    {
        Points = points;
        Cameras = given;
        Noise = [.. given.Select(_ => 1.0)];
        var values = new double[BundleAdjustment.EachCamera * given.Length];
        int round = 0;
        do
        {
            bool isLast = round == Rounds - 1;
            var some = isLast ? points : [.. points.Spread(PointsEachRound)];
            Noise = NoiseShown(some);
            var problem = new BundleAdjustment(some, given, prior, Noise);
            solution = LevenbergMarquardt.Minimise(problem, values, isLast ? LastSteps : StepsEachRound);
            values = solution.Values;
            Cameras = problem.CamerasAt(values);
            round++;
        } while (round < Rounds);
    }

    public IReadOnlyList<Sighting[]> Points { get; }

    public CameraEstimate[] Cameras { get; }

    /// <summary>Each camera's, in ideal coordinates.</summary>
    public double[] Noise { get; }

    /// <summary>
    /// For each camera, the root-mean-square error in radians that its rotation against the others is expected to have.
    /// </summary>
    public double[] Uncertainties()
    {
        double[] covariance = solution.Covariance;
        int size = solution.Values.Length;

        // The trace of the covariance of two cameras' rotations, in the world.
        double Shared(int a, int b)
        {
            int corner = BundleAdjustment.EachCamera * (a * size + b);
            Vec3 RowOf(int k) =>
                new(
                    covariance[corner + k * size],
                    covariance[corner + k * size + 1],
                    covariance[corner + k * size + 2]
                );
            return (ToWorld(a) * new Mat3(RowOf(0), RowOf(1), RowOf(2)) * ToWorld(b).Transposed()).Trace;
        }

        var views = Enumerable.Range(0, Cameras.Length);
        double Variance(int a, int b) => Shared(a, a) + Shared(b, b) - 2 * Shared(a, b);
        return [.. views.Select(a => Math.Sqrt(views.Where(b => b != a).Average(b => Variance(a, b))))];
    }

    /// <summary>
    /// Each camera's reprojection errors, in ideal coordinates, as large as they would be had it not helped to place
    /// the points.
    /// </summary>
    public ILookup<int, double> ErrorsOf(IEnumerable<Sighting[]> points, CameraEstimate[] cameras)
    {
        IEnumerable<(int View, double Error)> Of(Sighting[] sightings)
        {
            var point = BundleAdjustment.Locate(sightings, cameras, Noise);
            double absorbed = Math.Sqrt(2.0 * sightings.Length / (2 * sightings.Length - 3));
            return sightings.Select(seen => (seen.View, absorbed * cameras[seen.View].ErrorOf(seen, point)));
        }

        return points.SelectMany(Of).ToLookup(own => own.View, own => own.Error);
    }

    /// <summary>Twice the negative log-likelihood of any cameras, under this fit's noise.</summary>
    public double CostOf(CameraEstimate[] cameras)
    {
        var equations = new NormalEquations(solution.Values.Length, needsJacobian: false);
        new BundleAdjustment(Points, cameras, CameraPrior.LensesOnly, Noise).AddResiduals(
            new double[solution.Values.Length],
            equations
        );
        return equations.Cost;
    }

    /// <summary>The mean angle by which the rotations between two cameras differ in another rig, in radians.</summary>
    public double AngleTo(CameraEstimate[] others)
    {
        Mat3[] changes = [.. Cameras.Zip(others, (own, other) => own.Rotation.Transposed() * other.Rotation)];
        var pairs = changes.SelectMany((a, k) => changes.Take(k), (a, b) => a * b.Transposed());
        return pairs.Average(change => Rotations.VectorOf(change).Length);
    }

    private Mat3 ToWorld(int view)
    {
        var own = solution.Values.AsSpan(BundleAdjustment.EachCamera * view);
        return Cameras[view].Rotation.Transposed() * Rotations.LeftJacobian(new(own[0], own[1], own[2]));
    }

    // A camera that counts more fits better, and would then count still more. So none falls far under the others.
    private double[] NoiseShown(IReadOnlyList<Sighting[]> points)
    {
        var errors = ErrorsOf(points, Cameras);
        double NoiseOf(IEnumerable<double> own) => Robust.Median(own.Where(double.IsFinite)) / MedianLength;
        double common = double.MaxNumber(NoiseOf(errors.SelectMany(own => own)), Tolerances.Tiny);

        // Two rays do not show which of them is off.
        var witnessed = ErrorsOf(points.Where(sightings => sightings.Length > 2), Cameras);
        return [.. Cameras.Select((_, view) => double.MaxNumber(NoiseOf(witnessed[view]), common))];
    }
}
