using HotPot.Geometry.Cameras;
using HotPot.Geometry.Fitting;
using HotPot.Geometry.Surfaces;

namespace HotPot.Tests.Geometry;

/// <summary>Every Jacobian against central differences.</summary>
public class JacobianTests
{
    private const double Step = 1e-6;

    private static readonly Vec3[] Axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];

    [Theory]
    [InlineData(false, 0.3, -0.2)]
    [InlineData(true, 0.9, 0.4)]
    [InlineData(true, 0, 0)]
    public void Of_a_projection_with_skew(bool isFisheye, double x, double y)
    {
        var lens = isFisheye ? Lens.Fisheye(0.1, -0.03, 0.01, 0) : Lens.Pinhole(-0.3, 0.1, 0.002, 0.001, 0.02);
        var camera = new Camera("c", Mat3.FromRows(800, 3, 320, 0, 790, 240, 0, 0, 1)) { Lens = lens };
        var point = new Vec3(x, y, 1.2);
        var projection = Projection.Of(camera, point);
        double[] PixelOf(Vec3 moved) => Parts(camera.Project(moved));
        foreach (var axis in Axes)
        {
            Close.Equal(Derivative(step => PixelOf(point + step * axis)), Parts(projection.ByMotion(axis)), 1e-5);
            Close.Equal(
                Derivative(step => PixelOf(Mat3.FromRodrigues(step * axis) * point)),
                Parts(projection.ByRotation(axis)),
                1e-5
            );
        }
    }

    [Theory]
    [InlineData(0)]
    [InlineData(1e-4)]
    [InlineData(2.5)]
    public void Of_a_rotation_vector(double angle)
    {
        var vector = angle * new Vec3(1, -2, 0.5).Normalized();
        foreach (var axis in Axes)
        {
            var expected = Rotations.CrossMatrix(Rotations.LeftJacobian(vector) * axis) * Mat3.FromRodrigues(vector);
            Close.Equal(
                Derivative(step => Mat3.FromRodrigues(vector + step * axis).ToArray()),
                expected.ToArray(),
                1e-8
            );
        }
    }

    // Without stretch and shear, whose product with a change in depth the Jacobian leaves out.
    [Fact]
    public void Of_a_lifted_object_by_each_term()
    {
        var scene = new Simulation { Objects = 1, LeftPoints = 20 };
        var points = scene.Frame(0).Left[0].Points.ToArray().Select(point => point with { Z = point.X % 7 });
        var view = new CameraView(scene.Rig.Left, [new(0, points.ToArray())]);
        var lifted = new LiftedObject(scene.Rig, view, objectIndex: 0, depthEachZ: 1, distance: 1000);
        double[] terms = [0.2, 0.9, 0.3, 0.5, 0.1, -0.2, 0, 0, 0];
        var jacobian = new EpipolarPoint[TermPrior.Count];
        lifted.Linearise(point: 3, terms, weight: 1, jacobian);
        foreach (var (term, column) in jacobian.Index())
        {
            double[] ImageAt(double step)
            {
                double[] moved = Moved(terms, term, step);
                var image = lifted.Project(lifted.PositionOf(point: 3, moved), moved);
                return [image.Along, image.Across];
            }

            Close.Equal(Derivative(ImageAt), [column.Along, column.Across], 1e-6);
        }
    }

    // The weights are held fixed, although they depend a little on the point.
    [Fact]
    public void Of_the_cost_of_refining_rotations()
    {
        var problem = new RotationRefinement(RaysOf(new SimulatedRig()), views: 4);
        double[] values = [.. Enumerable.Range(0, 12).Select(k => 0.001 * Math.Sin(k))];
        NormalEquations At(double[] own)
        {
            var equations = new NormalEquations(own.Length);
            problem.AddResiduals(own, equations);
            return equations;
        }

        var expected = values.Select((_, k) => Derivative(step => [At(Moved(values, k, step)).Cost / 2])[0]).ToList();
        Close.Equal(expected, At(values).Gradient, tolerance: 0.002 * expected.Max(Math.Abs));
    }

    internal static Ray[][] RaysOf(SimulatedRig scene)
    {
        var cameras = BackProjection.Of(scene.Rig, _ => scene.Noise);
        CameraView[] views =
        [
            .. scene.Rig.Cameras.Select((camera, view) => new CameraView(camera, scene.Seen(view, 0))),
        ];
        Ray[] RaysOfPoint(int point) => [.. cameras.Select(camera => camera.RayOf(views[camera.View], point))];
        return [.. Enumerable.Range(0, views[0].Count).Select(RaysOfPoint)];
    }

    private static double[] Parts(Pixel pixel) => [pixel.X, pixel.Y];

    private static double[] Moved(double[] values, int index, double step) =>
        [.. values.Select((value, k) => k == index ? value + step : value)];

    private static double[] Derivative(Func<double, double[]> valuesAt) =>
        [.. valuesAt(Step).Zip(valuesAt(-Step), (ahead, behind) => (ahead - behind) / (2 * Step))];
}
