using HotPot.Geometry.Calibrating;
using HotPot.Geometry.Cameras;
using HotPot.Geometry.Fitting;

namespace HotPot.Tests.Geometry;

public class CalibratingTests
{
    private static readonly LensChange Lens = new(Zoom: 1.3, ShiftX: 0.02, ShiftY: -0.01, Radial: -0.2);

    [Theory]
    [InlineData(0, 0, 0)]
    [InlineData(0.3, -0.2, 0.1)]
    [InlineData(3.14159, 0, 0)]
    [InlineData(0.1, -3.1, 0.2)]
    [InlineData(-1, 1, -2.7)]
    public void A_rotation_gives_its_vector_back(double x, double y, double z)
    {
        var vector = new Vec3(x, y, z);

        Assert.InRange((Rotations.VectorOf(Mat3.FromRodrigues(vector)) - vector).Length, 0, 1e-12);
    }

    [Fact]
    public void A_changed_lens_is_the_camera_that_it_makes()
    {
        var assumed = new SimulatedRig().Rig.Cameras[0] with { Lens = HotPot.Lens.None };
        var ray = new Vec3(0.4, -0.3, 1);

        var seen = assumed.Unproject(Lens.AppliedTo(assumed).Project(ray));

        Assert.Equal(seen.X, Lens.Apply(ray.X, ray.Y).X, 1e-12);
        Assert.InRange((Lens.RayOf(new(0, seen.X, seen.Y)) - ray).Length, 0, 1e-9);
    }

    [Fact]
    public void Exact_rays_give_the_pose_between_two_cameras()
    {
        var (cameras, points) = Scene(LensChange.None);
        static Vec3 RayOf(Sighting seen) => new(seen.X, seen.Y, 1);

        var found = EpipolarFit.RightCameraOf(points.ConvertAll(own => new RayPair(RayOf(own[0]), RayOf(own[1]))));

        Assert.InRange((found.Centre - cameras[0].InOwnFrame(cameras[1].Centre).Normalized()).Length, 0, 1e-7);
        var rest = found.Rotation * cameras[0].Rotation * cameras[1].Rotation.Transposed();
        Assert.InRange(Rotations.VectorOf(rest).Length, 0, 1e-7);
    }

    // At an exact fit the cost is δᵀ H δ to second order, and H δ is the gradient that a small step δ leaves.
    [Fact]
    public void The_reduced_equations_agree_with_finite_differences_of_the_cost()
    {
        var (cameras, points) = Scene(Lens);
        var problem = new BundleAdjustment(points, cameras, CameraPrior.Unaided, [.. cameras.Select(_ => 1e-4)]);
        var random = new Random(1);
        double[] values =
        [
            .. Enumerable
                .Range(0, BundleAdjustment.EachCamera * cameras.Length)
                .Select(_ => 1e-5 * (random.NextDouble() - 0.5)),
        ];
        NormalEquations At(int unknown, double step)
        {
            var equations = new NormalEquations(values.Length);
            problem.AddResiduals([.. values.Select((value, k) => k == unknown ? value + step : value)], equations);
            return equations;
        }

        double[] gradient = At(0, 0).Gradient;

        double tolerance = 0.03 * gradient.Max(Math.Abs);
        foreach (int k in Enumerable.Range(0, values.Length))
            Assert.Equal((At(k, 1e-7).Cost - At(k, -1e-7).Cost) / 4e-7, gradient[k], tolerance);
    }

    [Fact]
    public void An_adjustment_finds_exact_cameras_from_a_poor_start()
    {
        var (cameras, points) = Scene(Lens);
        CameraEstimate Spoiled(CameraEstimate own, int k) =>
            new(Mat3.FromRodrigues(new(0.03 * k, -0.02, 0.04)) * own.Rotation, own.Centre + new Vec3(0.3, -0.2 * k, 0));

        var rig = new AdjustedRig(points, [.. cameras.Select(Spoiled)], CameraPrior.Unaided);

        Assert.InRange(rig.AngleTo(cameras), 0, 1e-3);
        Assert.All(rig.Cameras, camera => Assert.Equal(Lens.Zoom, camera.Lens.Zoom, 0.01));
    }

    [Fact]
    public void A_distant_camera_sees_the_mirrored_scene_as_it_saw_the_scene()
    {
        var camera = new CameraEstimate(Mat3.FromRodrigues(new(0.1, 0.2, 0.3)), new(0, 0, -1e4));
        var middle = new Vec3(1, 2, 3);
        var offset = new Vec3(0.5, -0.7, 0.9);
        var seen = camera.InOwnFrame(middle + offset);

        double error = camera.Mirrored(middle).ErrorOf(new(0, seen.X / seen.Z, seen.Y / seen.Z), middle - offset);

        Assert.InRange(error, 0, 1e-7);
    }

    private static (CameraEstimate[] Cameras, List<Sighting[]> Points) Scene(LensChange lens)
    {
        var rig = new SimulatedRig { Objects = 40, Points = 1 };
        CameraEstimate[] cameras =
        [
            .. rig.Rig.Cameras.Select(own => CameraEstimate.Of(own.Pose!) with { Lens = lens }),
        ];
        Sighting SightingOf(int owner, int view)
        {
            var point = cameras[view].InOwnFrame(rig.PointOf(owner, point: 0, frame: 0));
            var (x, y) = lens.Apply(point.X / point.Z, point.Y / point.Z);
            return new(view, x, y);
        }

        Sighting[] SightingsOf(int owner) => [.. cameras.Select((_, view) => SightingOf(owner, view))];
        return (cameras, [.. Enumerable.Range(0, rig.Objects).Select(SightingsOf)]);
    }
}
