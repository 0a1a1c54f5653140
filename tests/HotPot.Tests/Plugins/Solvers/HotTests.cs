namespace HotPot.Tests.Plugins.Solvers;

public class HotTests
{
    [Theory]
    [InlineData("hot", "ray")]
    [InlineData("hot", "epipolar")]
    [InlineData("partial", "ray")]
    [InlineData("naive", "ray")]
    [InlineData("coherent", "ray")]
    [Trait("Category", "Vectors")]
    public void Exact_data_gives_the_truth(string solver, string cost)
    {
        var (result, score) = new Simulation { Noise = 0 }.Match($"solver={solver}", $"cost={cost}");
        Assert.Equal((0, 0, 0, 0), (score.PointsMissed, score.PointsFalse, score.ObjectsMissed, score.ObjectsFalse));
        Assert.All(result.Points, match => Assert.InRange(match.ReprojectionError, 0, 1e-6));
        Assert.InRange(result.Points.Average(match => match.Confidence), 0.9, 1);
    }

    [Theory]
    [InlineData(60, 60)]
    [InlineData(70, 50)]
    [InlineData(20, 90)]
    [Trait("Category", "Vectors")]
    public void Bounds_change_nothing_and_are_bounds(int lefts, int rights)
    {
        int bounds = 0;
        for (int seed = 0; seed < 12; seed++)
        {
            var scene = new Simulation
            {
                Seed = seed,
                Objects = 5,
                LeftPoints = lefts,
                RightPoints = rights,
                Noise = 2,
                IsSeen = (k, left, _) => k != (left ? 0 : 3),
            };
            FrameResult lazy = scene.Match("solver=hot").Result;
            FrameResult full = scene.Match("solver=hot", "all-costs", "threads=1").Result;
            Assert.Equal(full.Objects.Sum(match => match.Cost), lazy.Objects.Sum(match => match.Cost), 1e-9);
            foreach (var (cost, exact) in lazy.ObjectCosts.Zip(full.ObjectCosts))
                Assert.True(cost.IsBound ? cost.Value <= exact.Value + 1e-9 : cost == exact);
            bounds += lazy.ObjectCosts.Count(cost => cost.IsBound);
        }

        Assert.True(bounds > 0);
    }

    [Fact]
    public void The_global_plan_is_the_product_of_the_two_levels()
    {
        var scene = new Simulation
        {
            Objects = 2,
            LeftPoints = 10,
            RightPoints = 4,
        };
        var (left, right, _) = scene.Frame(0);
        var rig = scene.Rig;
        var matching = Scratch.MatcherFor(rig, "solver=hot").Solve(new(0, new(rig.Left, left), new(rig.Right, right)));
        Assert.Equal([0.5, 0.5], matching.ObjectPlan!.Shipments.Select(s => s.Mass));
        Assert.Equal(Enumerable.Repeat(0.05, 8), matching.PointPlan!.Shipments.Select(s => s.Mass));
    }

    [Fact]
    public void A_cost_limit_keeps_strangers_apart()
    {
        var scene = new Simulation { Noise = 0, IsSeen = (k, left, _) => k != (left ? 0 : 2) };
        Assert.Equal(2, scene.Match("solver=hot").Result.Objects.Count);
        var limited = scene.Match("solver=hot", "max-cost=0.01").Score;
        Assert.Equal((0, 0), (limited.ObjectsMissed, limited.ObjectsFalse));
    }

    [Theory]
    [InlineData("naive")]
    [InlineData("emd")]
    [InlineData("partial")]
    [InlineData("hot")]
    [InlineData("coherent")]
    public void An_empty_side_is_ordinary(string solver)
    {
        var scene = new Simulation { IsSeen = (_, left, _) => left };
        Assert.Empty(scene.Match($"solver={solver}").Result.Points);
    }

    [Theory]
    [InlineData("hot")]
    [InlineData("coherent")]
    public void Same_landmarks_pairs_equal_ids_however_noisy(string solver)
    {
        var scene = new Simulation { Noise = 2 };
        var score = scene.Match($"solver={solver}", "same-landmarks").Score;
        Assert.Equal((0, 0), (score.PointsMissed, score.PointsFalse));
    }
}
