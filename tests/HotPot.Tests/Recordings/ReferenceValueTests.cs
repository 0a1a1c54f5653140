using System.Text.Json;
using HotPot.Tests.Plugins.Costs;
using HotPot.Tests.Plugins.Solvers;

namespace HotPot.Tests.Recordings;

/// <summary>Against what NumPy, POT, SciPy and OpenCV computed. Skipped where those files are absent.</summary>
public class ReferenceValueTests
{
    [Fact]
    public void Lenses_agree_with_OpenCV()
    {
        foreach (var lens in Expected("lenses"))
        {
            double[] coefficients = Numbers(lens, "distortion");
            bool isFisheye = lens.GetProperty("model").GetString() == "fisheye";
            var camera = new Camera("c", Mat3.FromRows(Numbers(lens, "K")))
            {
                Lens = isFisheye ? Lens.Fisheye(coefficients) : Lens.Pinhole(coefficients),
            };
            var rays = Pixels(lens, "normalised").Select(point => new Vec3(point.X, point.Y, 1));
            foreach (var (ray, pixel) in rays.Zip(Pixels(lens, "pixels")))
            {
                Assert.InRange(camera.Project(ray).DistanceTo(pixel), 0, 1e-9);
                Assert.InRange((camera.Unproject(pixel) - ray).Length, 0, 1e-9);
            }
        }
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Costs_agree_with_NumPy()
    {
        foreach (var scene in Expected("costs"))
        {
            double[] t = Numbers(scene, "t");
            var rig = new StereoRig(
                new("l", Mat3.FromRows(Numbers(scene, "K_left"))),
                new("r", Mat3.FromRows(Numbers(scene, "K_right"))),
                new(Mat3.FromRows(Numbers(scene, "R")), new(t[0], t[1], t[2]))
            );
            void AssertAgrees(string cost, params (string, string)[] options)
            {
                var costs = CostTests.Costs(cost, rig, Pixels(scene, "left"), Pixels(scene, "right"), options);
                Assert.Equal(Numbers(scene, cost.Replace('-', '_')), costs.ToArray(), IsClose);
            }

            string depth = string.Join(':', Numbers(scene, "depth"));
            AssertAgrees("ray");
            AssertAgrees("epipolar");
            AssertAgrees("regularized-ray", ("depth", depth), ("beta", $"{Numbers(scene, "beta")[0]}"));
        }
    }

    [Fact]
    [Trait("Category", "Vectors")]
    public void Optimal_values_agree_with_POT_and_SciPy()
    {
        foreach (var problem in Expected("transport"))
        {
            int rows = problem.GetProperty("cost").GetArrayLength();
            var costs = CostMatrix.Of(rows, Numbers(problem, "cost").Length / rows, Numbers(problem, "cost"));
            Assert.Equal(Numbers(problem, "emd")[0], TransportTests.Solve("emd", costs).Value, IsClose);

            var assigned = TransportTests.Solve("partial", costs).Shipments;
            Assert.Equal(Numbers(problem, "assignment_sum")[0], assigned.Sum(s => s.Cost), IsClose);

            var naivePairs = Numbers(problem, "naive_pairs").Chunk(2).Select(pair => ((int)pair[0], (int)pair[1]));
            var naive = TransportTests.Solve("naive", costs).Shipments;
            Assert.Equal(naivePairs.Order(), naive.Select(s => (s.Row, s.Column)).Order());

            foreach (var partial in problem.GetProperty("partial_uniform").EnumerateArray())
            {
                string mass = $"{Numbers(partial, "mass")[0]}";
                var plan = TransportTests.Solve("partial", costs, ("masses", "printed"), ("mass", mass));
                Assert.Equal(Numbers(partial, "value")[0], plan.Value, IsClose);
            }
        }
    }

    private static bool IsClose(double expected, double actual) =>
        Math.Abs(expected - actual) <= 1e-9 * Math.Abs(expected) + 1e-11;

    private static JsonElement.ArrayEnumerator Expected(string name) =>
        JsonDocument.Parse(File.ReadAllText(Places.Shared($"expected/{name}.json"))).RootElement.EnumerateArray();

    private static double[] Numbers(JsonElement parent, string name)
    {
        static IEnumerable<double> Flat(JsonElement value) =>
            value.ValueKind == JsonValueKind.Array ? value.EnumerateArray().SelectMany(Flat) : [value.GetDouble()];
        return [.. Flat(parent.GetProperty(name))];
    }

    private static IEnumerable<Pixel> Pixels(JsonElement parent, string name) =>
        Numbers(parent, name).Chunk(2).Select(pair => new Pixel(pair[0], pair[1]));
}
