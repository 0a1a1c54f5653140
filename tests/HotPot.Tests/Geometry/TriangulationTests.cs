using HotPot.Geometry.Cameras;

namespace HotPot.Tests.Geometry;

public class TriangulationTests
{
    private static readonly SimulatedRig Scene = new()
    {
        Objects = 4,
        Points = 500,
        Noise = 2,
    };

    [Fact]
    public void Two_unweighted_rays_meet_at_the_papers_midpoint()
    {
        var scene = Scene with { Cameras = 2, Points = 10 };
        var rig = scene.Rig.Pair(0, 1);
        foreach (var rays in JacobianTests.RaysOf(scene))
        {
            var midpoint = rig.Triangulate(
                rig.Left.Pose!.Rotation * rays[0].Direction,
                rig.Right.Pose!.Rotation * rays[1].Direction
            );
            Assert.InRange((rig.Left.Pose.Apply(Triangulation.Unweighted(rays).Point) - midpoint).Length, 0, 1e-12);
        }
    }

    [Fact]
    public void Parallel_rays_have_no_point()
    {
        var ray = new Ray(0, default, new Vec3(1, 2, 3).Normalized(), Noise: 0.001);
        Assert.False(Triangulation.Weighted([ray, ray with { Origin = new(1, 0, 0) }]).Point.IsFinite);
    }

    [Fact]
    public void The_covariance_is_that_of_the_errors()
    {
        double SquaredError(Ray[] rays, int point)
        {
            var triangulation = Triangulation.Weighted(rays);
            var error = triangulation.Point - Scene.PointOf(point / Scene.Points, point % Scene.Points, frame: 0);
            return error.Dot(triangulation.Covariance.Inverse() * error);
        }

        // The mean of chi-squared with three degrees of freedom.
        Assert.Equal(3, JacobianTests.RaysOf(Scene).Select(SquaredError).Average(), 0.3);
    }

    [Fact]
    public void The_redundancies_add_up_to_the_degrees_of_freedom()
    {
        var rays = JacobianTests.RaysOf(Scene with { Points = 1 })[0];
        var triangulation = Triangulation.Weighted(rays);
        Assert.Equal(2 * rays.Length - 3, rays.Sum(ray => triangulation.RedundancyOf(ray)), 1e-3);
    }

    [Fact]
    public void The_noise_is_estimated_from_the_residuals()
    {
        double radians = Scene.Noise / Scene.Rig.Cameras[0].FocalLength;
        double[] noises = CameraNoise.Improve(
            JacobianTests.RaysOf(Scene),
            [radians, radians, radians, radians],
            quantile: 0.5
        );
        Assert.All(noises, noise => Assert.Equal(1, noise / radians, 0.1));
    }

    [Fact]
    public void Refining_the_rotations_undoes_a_knock()
    {
        var knock = Mat3.FromRodrigues(new(0.01, -0.02, 0.015));
        var sound = JacobianTests.RaysOf(Scene with { Points = 50 });
        var knocked = Array.ConvertAll(sound, rays =>
            RotationRefinement.Rotated(rays, [knock, Mat3.Identity, Mat3.Identity, Mat3.Identity])
        );
        var rotations = RotationRefinement.Fit(knocked, views: 4, steps: 200);
        static double Residual(IEnumerable<Ray[]> points) =>
            points.Average(rays => rays.Average(ray => ray.ResidualOf(Triangulation.Weighted(rays).Point)));
        Assert.True(Residual(knocked) > 3 * Residual(sound));
        Assert.Equal(
            Residual(sound),
            Residual(knocked.Select(rays => RotationRefinement.Rotated(rays, rotations))),
            0.05
        );
    }
}
