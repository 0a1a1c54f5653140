namespace HotPot.Tests.Plugins.Costs;

[Trait("Category", "Vectors")]
public class CostTests
{
    internal static CostMatrix Costs(
        string name,
        StereoRig rig,
        IEnumerable<Pixel> left,
        IEnumerable<Pixel> right,
        params (string Name, string Value)[] options
    )
    {
        static CameraView View(Camera camera, IEnumerable<Pixel> pixels) =>
            new(camera, [new(0, pixels.Select((pixel, k) => new Landmark(k, pixel.X, pixel.Y)).ToArray())]);
        var cost = (ICost)Scratch.Plugins.Named<ICost>(name).Plugin;
        return cost.Prepare(rig, View(rig.Left, left), View(rig.Right, right), new(cost, options.ToDictionary()));
    }

    [Theory]
    [InlineData("ray")]
    [InlineData("regularized-ray")]
    [InlineData("epipolar")]
    public void Vector_costs_equal_the_scalar_formula_in_every_block(string name)
    {
        var random = new Random(5);
        double Next(double reach) => reach * (2 * random.NextDouble() - 1);
        for (int trial = 0; trial < 40; trial++)
        {
            var rig = new StereoRig(
                new("l", Mat3.FromRows(900, 2, 300, 0, 880, 200, 0, 0, 1)),
                new("r", Mat3.FromRows(500, 0, 320, 0, 510, 240, 0, 0, 1)),
                new(Mat3.FromRodrigues(new(Next(0.3), Next(trial % 3), Next(2))), new(Next(300), Next(300), Next(300)))
            );
            Pixel[] Pixels() =>
                [.. Enumerable.Range(0, 1 + random.Next(21)).Select(_ => new Pixel(320 + Next(320), 240 + Next(240)))];
            var left = Pixels();
            var right = Pixels();
            (string, string)[] options = name == "regularized-ray" ? [("depth", "400:900"), ("beta", "0.01")] : [];
            var costs = Costs(name, rig, left, right, options);
            double[] byRow = costs.ToArray();
            double[] byColumn = costs.Transposed().ToArray();
            for (int k = 0; k < byRow.Length; k++)
            {
                var (i, j) = Math.DivRem(k, right.Length);
                double expected = Scalar(name, rig, left[i], right[j]);
                Assert.Equal(expected, byRow[k], 1e-9 * (1 + expected));
                Assert.Equal((byRow[k], byRow[k]), (byColumn[j * left.Length + i], costs[i, j]));
            }
        }
    }

    [Fact]
    public void Parallel_rays_cost_their_distance_and_count_as_far_away()
    {
        var rig = new StereoRig(new("l", Mat3.Identity), new("r", Mat3.Identity), new(Mat3.Identity, new(-2, 0, 0)));
        Assert.Equal(Math.Sqrt(2), Costs("ray", rig, [new(1, 0)], [new(1, 0)])[0, 0], 1e-12);
        var regularized = Costs("regularized-ray", rig, [new(0, 0)], [new(0, 0), new(-1e-4, 0)], ("depth", "1:5"));
        Assert.InRange(regularized[0, 0], regularized[0, 1], double.MaxValue);
    }

    [Fact]
    public void The_epipolar_cost_is_defined_at_the_epipole()
    {
        var rig = new StereoRig(new("l", Mat3.Identity), new("r", Mat3.Identity), new(Mat3.Identity, new(0, 0, -1)));
        Assert.Equal(0, Costs("epipolar", rig, [new(0, 0)], [new(0.3, 0.1)])[0, 0]);
    }

    // The formulas as docs/method.md has them.
    private static double Scalar(string name, StereoRig rig, Pixel left, Pixel right)
    {
        Vec3 x = rig.Left.Unproject(left);
        Vec3 y = rig.InLeftFrame(rig.Right.Unproject(right));
        Vec3 s = rig.RightCentre;
        Vec3 n = x.Cross(y);
        Vec3 t = rig.LeftToRight.Translation;
        if (name == "epipolar")
        {
            var f =
                rig.Right.Intrinsics.Inverse().Transposed()
                * Mat3.FromRows(0, -t.Z, t.Y, t.Z, 0, -t.X, -t.Y, t.X, 0)
                * rig.LeftToRight.Rotation
                * rig.Left.Intrinsics.Inverse();
            Vec3 p = new(left.X, left.Y, 1);
            Vec3 q = new(right.X, right.Y, 1);
            Vec3 line = f * p;
            Vec3 back = f.Transposed() * q;
            return Math.Abs(line.Dot(q)) / 2 * (1 / double.Hypot(line.X, line.Y) + 1 / double.Hypot(back.X, back.Y));
        }

        Vec3 onLeft = s.Dot(y.Cross(n)) / x.Dot(y.Cross(n)) * x;
        Vec3 onRight = s - s.Dot(x.Cross(n)) / y.Dot(x.Cross(n)) * y;
        bool inFront = new[] { onLeft, onRight }.All(point => point.Z > 0 && rig.LeftToRight.Apply(point).Z > 0);
        double depth = (onLeft.Z + onRight.Z) / 2;
        return (inFront ? (onLeft - onRight).Length : t.Length)
            + (name == "ray" ? 0 : 0.01 * Math.Pow(depth - Math.Clamp(depth, 400, 900), 2));
    }
}
