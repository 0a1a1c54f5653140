extern alias solvers;

using solvers::HotPot.Solvers.Coherent.Groups;
using Viewpoint = solvers::HotPot.Rays.Viewpoint;

namespace HotPot.Tests.Plugins.Solvers;

public class PackingTests(ITestOutputHelper output)
{
    [Theory]
    [InlineData(3, 3)]
    [InlineData(4, 2)]
    public void Small_crowds_get_the_best_of_all_groupings(int cameras, int objects)
    {
        for (int seed = 0; seed < 40; seed++)
        {
            var scene = new SimulatedRig
            {
                Seed = seed,
                Cameras = cameras,
                Objects = 5,
                Points = 1,
                Noise = 25,
                IsSeen = (view, owner, _) => (owner + view) % 5 < objects,
            };
            var crowd = CrowdOf(scene);
            var found = Packing.Solve(crowd);
            Assert.Equal(BruteForce(crowd, next: 0, []), found.Sum(party => party.Worth), precision: 9);
            AssertSound(crowd, found);
        }
    }

    [Fact]
    public void The_method_for_large_crowds_stays_near_the_best()
    {
        double best = 0;
        double greedy = 0;
        int optimal = 0;
        for (int seed = 0; seed < 100; seed++)
        {
            var scene = new SimulatedRig
            {
                Seed = seed,
                Cameras = 5,
                Objects = 6,
                Points = 1,
                Noise = 6,
                IsSeen = (view, owner, _) => (3 * owner + view) % 5 > 0,
            };
            var crowd = CrowdOf(scene);
            var found = Packing.Solve(crowd, mostTried: 0);
            AssertSound(crowd, found);
            var parties = crowd.Links.Parts().SelectMany(part => ExactPacking.Solve(crowd, part, mostTried: 100_000)!);
            double exact = parties.Sum(party => party.Worth);
            double own = found.Sum(party => party.Worth);
            Assert.InRange(own, 0, exact + 1e-6);
            best += exact;
            greedy += own;
            optimal += own > exact - 1e-6 ? 1 : 0;
        }

        output.WriteLine($"{optimal} of 100 optimal, gap {1 - greedy / best:P3}");
        Assert.InRange(greedy / best, 0.99, 1 + 1e-9);
    }

    private static Crowd CrowdOf(SimulatedRig scene)
    {
        var rig = scene.Rig;
        CameraView[] views = [.. rig.Cameras.Select((camera, view) => new CameraView(camera, scene.Seen(view, 0)))];
        var viewpoints = Viewpoint.Of(rig, _ => scene.Noise);
        var cameras = Array.ConvertAll(viewpoints, viewpoint => new CameraModel(viewpoint, UsualRadius: 0));
        var grouping = new TableGrouping(rig, index: null, hasEqualIds: false);
        return grouping.CrowdOf(new(0, views, (_, _) => throw new NotSupportedException()), cameras);
    }

    private static void AssertSound(Crowd crowd, List<Party> parties)
    {
        Assert.Distinct(parties.SelectMany(party => party.Members));
        Assert.All(parties, party => Assert.Distinct(party.Members.Select(member => crowd.Members[member].View)));
        Assert.All(parties, party => Assert.Equal(crowd.Worth(party.Members), party.Worth, precision: 6));
    }

    // Each member in turn joins one of the groups so far, or begins one.
    private static double BruteForce(Crowd crowd, int next, int[][] groups)
    {
        if (next == crowd.Members.Length)
            return groups.Sum(group => crowd.Worth(group));
        double best = BruteForce(crowd, next + 1, [.. groups, [next]]);
        foreach (int[] group in groups.Where(group => crowd.Links.HasAll(next, group)))
            best = Math.Max(best, BruteForce(crowd, next + 1, [.. groups.Except([group]), [.. group, next]]));
        return best;
    }
}
