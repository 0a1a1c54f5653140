namespace HotPot.Tests.Abstractions;

public class GeometryTests
{
    private static readonly double[] Coefficients =
    [
        -0.3,
        0.1,
        0.002,
        -0.001,
        -0.01,
        0.04,
        -0.01,
        0.003,
        0.002,
        -0.001,
        0.001,
        0.0005,
        0.01,
        -0.02,
    ];

    [Theory]
    [InlineData(4, false)]
    [InlineData(5, false)]
    [InlineData(8, false)]
    [InlineData(12, false)]
    [InlineData(14, false)]
    [InlineData(4, true)]
    public void Undistortion_converges_out_to_the_corners(int count, bool fisheye)
    {
        var camera = new Camera("c", Mat3.FromRows(800, 3, 640, 0, 805, 360, 0, 0, 1))
        {
            Lens = fisheye ? Lens.Fisheye(0.05, -0.02, 0.01, -0.003) : Lens.Pinhole(Coefficients.AsSpan(0, count)),
        };
        var random = new Random(count);
        for (int k = 0; k < 500; k++)
        {
            var ray = new Vec3(2 * random.NextDouble() - 1, 1.2 * random.NextDouble() - 0.6, 1);
            Assert.True((camera.Unproject(camera.Project(ray)) - ray).Length < 1e-10);
        }
    }

    [Fact]
    public void A_pixel_beyond_the_fold_of_the_lens_has_no_ray_and_is_left_out()
    {
        var camera = new Camera("c", Mat3.Identity) { Lens = Lens.Pinhole(-0.5, 0, 0, 0) };
        var view = new CameraView(camera, [new(0, new Landmark[] { new(0, 0.1, 0), new(1, 0.9, 0) })]);
        Assert.Equal((1, 1), (view.Count, view.Dropped));
    }

    [Fact]
    public void World_poses_give_the_relative_pose_and_exact_triangulation()
    {
        var left = new Camera("l", Mat3.Identity) { Pose = new(Mat3.FromRodrigues(new(0.2, -0.4, 0.1)), new(1, 2, 9)) };
        var right = new Camera("r", Mat3.Identity)
        {
            Pose = new(Mat3.FromRodrigues(new(-0.1, 0.3, 0.6)), new(-2, 1, 8)),
        };
        var rig = StereoRig.Between(left, right);
        var point = new Vec3(0.3, -0.2, 0.5);
        Pixel a = left.Project(left.Pose.Apply(point));
        Pixel b = right.Project(right.Pose.Apply(point));
        var found = ScriptApi.Triangulate(rig, a, b);
        Assert.True((found - left.Pose.Apply(point)).Length < 1e-12);
        Assert.True(rig.ReprojectionError(found, a, b) < 1e-12);
        Assert.Equal(0.5, rig.ReprojectionError(found, a with { X = a.X + 1 }, b), 1e-9);
    }

    [Fact]
    public void A_rotation_typed_with_few_digits_is_made_exact()
    {
        var rotation = new Pose(
            Mat3.FromRows(0.991, -0.048, 0.123, 0.052, 0.998, -0.028, -0.122, 0.035, 0.992),
            default
        ).Rotation;
        Assert.Equal(1, rotation.Determinant, 1e-12);
        Assert.Equal(0.123, rotation.Row0.Z, 1e-3);
    }

    [Fact]
    public void The_partner_lies_on_the_epipolar_curve()
    {
        var rig = new Simulation().Rig;
        var point = new Vec3(150, -90, 1300);
        var partner = rig.Right.Project(rig.LeftToRight.Apply(point));
        Assert.InRange(rig.EpipolarCurve(rig.Left.Project(point)).Min(partner.DistanceTo), 0, 1);
    }

    [Fact]
    public void Parallel_rays_have_no_position()
    {
        var rig = new StereoRig(new("l", Mat3.Identity), new("r", Mat3.Identity), new(Mat3.Identity, new(-1, 0, 0)));
        Assert.False(rig.Triangulate(new(0.1, 0.2, 1), new(0.1, 0.2, 1)).IsFinite);
    }
}
