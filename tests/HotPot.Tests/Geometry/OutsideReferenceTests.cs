using System.Text.Json;
using HotPot.Geometry.Cameras;
using HotPot.Geometry.Fitting;

namespace HotPot.Tests.Geometry;

/// <summary>
/// Values from OpenCV, NumPy, SciPy and POT, which Fixtures/make-reference.py computed on made-up inputs.
/// </summary>
public class OutsideReferenceTests
{
    private static readonly Dictionary<string, double[]> Values = JsonSerializer.Deserialize<
        Dictionary<string, double[]>
    >(File.ReadAllText(Fixtures.PathOf("reference.json")))!;

    [Theory]
    [InlineData("pinhole")]
    [InlineData("fisheye")]
    public void Projections_and_their_Jacobians_are_OpenCVs(string kind)
    {
        double[] coefficients = Values[$"{kind}.lens"];
        var lens = kind == "fisheye" ? Lens.Fisheye(coefficients) : Lens.Pinhole(coefficients);
        var camera = new Camera("c", Mat3.FromRows(Values[$"{kind}.intrinsics"])) { Lens = lens };
        Vec3[] axes = [new(1, 0, 0), new(0, 1, 0), new(0, 0, 1)];
        List<double> pixels = [];
        List<double> jacobians = [];
        foreach (var point in Points($"{kind}.points"))
        {
            var projection = Projection.Of(camera, point);
            Pixel[] columns = [.. axes.Select(projection.ByRotation), .. axes.Select(projection.ByMotion)];
            pixels.AddRange(projection.Pixel.X, projection.Pixel.Y);
            jacobians.AddRange([.. columns.Select(column => column.X), .. columns.Select(column => column.Y)]);
            Assert.InRange((camera.Unproject(projection.Pixel) - point / point.Z).Length, 0, 1e-11);
        }

        Close.Equal(Values[$"{kind}.pixels"], pixels, 1e-9);
        Close.Equal(Values[$"{kind}.jacobians"], jacobians, 1e-8);
    }

    [Fact]
    public void A_rotation_vector_gives_OpenCVs_matrix() =>
        Close.Equal(Values["rotation.matrix"], Mat3.FromRodrigues(Points("rotation.vector")[0]).ToArray(), 1e-14);

    [Fact]
    public void Triangulation_gives_NumPys_weighted_solution_and_covariance()
    {
        var parts = Points("triangulation.origins")
            .Zip(Points("triangulation.directions"), Values["triangulation.noises"]);
        Ray[] rays = [.. parts.Select((own, view) => new Ray(view, own.First, own.Second, own.Third))];
        var triangulation = Triangulation.Near(rays, Points("triangulation.near")[0]);
        Assert.InRange((triangulation.Point - Points("triangulation.point")[0]).Length, 0, 1e-12);
        Close.Equal(Values["triangulation.covariance"], triangulation.Covariance.ToArray(), 1e-15);
    }

    [Theory]
    [InlineData(2, 1)]
    [InlineData(0.1, 5)]
    public void Levenberg_Marquardt_finds_SciPys_robust_fit(double height, double rate) =>
        Close.Equal(
            Values["decay.solution"],
            LevenbergMarquardt.Minimise(new Decay(), [height, rate], mostSteps: 200).Values,
            1e-6
        );

    [Theory]
    [InlineData("partial", "assignment", 9)]
    [InlineData("emd", "emd", 1)]
    public void Transport_reaches_the_optimum_of_SciPy_and_POT(string solver, string optimum, double eachMass)
    {
        var costs = CostMatrix.Of(6, 9, Values["transport.costs"]);
        var plan = Scratch.Plugins.Named<ISolver>(solver).As<TransportSolver>().Transport(costs, OptionValues.Defaults);
        Assert.Equal(Values[$"transport.{optimum}"][0], eachMass * plan.Value, 1e-12);
    }

    [Fact]
    public void Densities_are_SciPys()
    {
        Close.Equal(
            Values["densities.student"],
            Values["densities.x"].Select(x => Densities.LogStudent(x, 1.7)),
            1e-13
        );
        Close.Equal(Values["densities.logistic"], Values["densities.x"].Select(Densities.LogLogistic), 1e-13);
    }

    private static Vec3[] Points(string name) =>
        [.. Values[name].Chunk(3).Select(own => new Vec3(own[0], own[1], own[2]))];

    private sealed class Decay : ILeastSquaresProblem
    {
        public void AddResiduals(double[] values, NormalEquations equations)
        {
            double noise = Values["decay.noise"][0];
            foreach (var (x, y) in Values["decay.x"].Zip(Values["decay.y"]))
            {
                double fall = Math.Exp(-values[1] * x);
                double residual = (values[0] * fall - y) / noise;
                double weight = equations.AddLoss(StudentLoss.HeavyTailed(), residual * residual);
                equations.AddRow([fall / noise, -x * values[0] * fall / noise], residual, weight);
            }
        }
    }
}
