using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace HotPot.Geometry.Surfaces;

/// <summary>One reading of a detector's z, with what the terms may then be.</summary>
/// <param name="Prior">For the whole recording.</param>
/// <param name="Variation">The deviations from object to object.</param>
/// <param name="LogOdds">For this reading, from z alone.</param>
internal sealed record DepthHypothesis(double DepthEachZ, TermPrior Prior, TermPrior Variation, double LogOdds)
{
    // The deviations of a term that is hardly known, of one that is roughly known, and of one that stays small.
    private const double Loose = 0.25;
    private const double Close = 0.1;
    private const double Slight = 0.02;

    // Detectors give faces a little too deep.
    private const double ReliefEachZ = 0.85;

    // In spans. Two sets of landmarks have about one middle, and a calibration is off by a tenth of a face.
    private static readonly TermPrior Place = TermPrior
        .None.With(Term.Further, 0, 0.22)
        .With(Term.Shift, 0, 0.12)
        .WithSlopes(Slight);

    // Each object has its own distance, and lag shifts it.
    private static readonly TermPrior Free = TermPrior.None.With(Term.Further, 0, 1).With(Term.Shift, 0, 1);

    /// <summary>Without z: a dome about as deep as a face, which may be rotated any way in each frame.</summary>
    public static DepthHypothesis Dome { get; } =
        new(
            0,
            Place
                .With(Term.Dome, SurfaceTuning.Default.UsualRelief, 2 * Close)
                .With(Term.LineOfSight, 1, TermPrior.Fixed)
                .WithTilts(0.3),
            Free.With(Term.Dome, 0, Close).WithTilts(Loose),
            LogOdds: 0
        );

    /// <param name="objects">Some, lifted with z as it is.</param>
    public static List<DepthHypothesis> For(IReadOnlyList<LiftedObject> objects)
    {
        var tuning = SurfaceTuning.Default;
        var shapes = objects.Select(own => Enumerable.Range(0, own.Count).Select(own.ShapeOf).ToArray()).ToList();
        double relief = shapes.Select(shape => shape.Select(point => point.Z).PopulationStandardDeviation()).Median();
        if (!(relief > 0) || !(shapes.Select(Roughness).Median() < tuning.MostRoughness))
            return [Dome];

        // A z in another unit is brought to the usual depth, and trusted less.
        double bulge = shapes.Select(Bulge).Median();
        bool hasUnitOfX = Math.Abs(Math.Log(relief / tuning.UsualRelief)) < Math.Log(tuning.ReliefRange);
        double factor = (bulge < -tuning.LeastBulge ? -1 : 1) * (hasUnitOfX ? 1 : tuning.UsualRelief / relief);
        var scaled = hasUnitOfX ? Place.With(Term.Relief, ReliefEachZ, Close) : Place.With(Term.Relief, 1, Loose);
        var prior = scaled.With(Term.LineOfSight, 0.5, Loose).WithTilts(Close);
        var variation = Free.With(Term.Relief, 0, 2 * Slight).WithTilts(Slight);
        return
        [
            new(
                factor,
                prior,
                variation,
                Math.Abs(bulge) > tuning.LeastBulge ? tuning.StrongEvidence : -tuning.StrongEvidence
            ),
            Dome,
        ];
    }

    // The difference from the nearest neighbour over that from an arbitrary landmark. Medians pass over folds.
    private static double Roughness(Vec3[] shape)
    {
        static double Apart(Vec3 a, Vec3 b) => a == b ? double.PositiveInfinity : double.Hypot(a.X - b.X, a.Y - b.Y);
        var some = shape.Spread(SurfaceTuning.Default.LeastDense).ToList();
        double near = some.Select(point => Math.Abs(point.Z - shape.MinBy(other => Apart(point, other)).Z)).Median();
        double far = some.Select((point, k) => Math.Abs(point.Z - some[(k + some.Count / 2) % some.Count].Z)).Median();
        return near / far;
    }

    // The partial correlation of z and x² + y², given x and y.
    private static double Bulge(Vec3[] shape)
    {
        var plane = Matrix<double>.Build.DenseOfRowArrays(shape.Select(point => (double[])[1, point.X, point.Y]));
        var factor = (
            plane.TransposeThisAndMultiply(plane)
            + Matrix<double>.Build.DenseIdentity(plane.ColumnCount) * TermPrior.Fixed
        ).Cholesky();
        Vector<double> OffPlane(Func<Vec3, double> value)
        {
            var values = Vector<double>.Build.DenseOfEnumerable(shape.Select(value));
            return values - plane * factor.Solve(plane.TransposeThisAndMultiply(values));
        }

        return Correlation.Pearson(
            OffPlane(point => point.Z),
            OffPlane(point => point.X * point.X + point.Y * point.Y)
        );
    }
}
