extern alias solvers;

using HotPot.Geometry.Cameras;
using solvers::HotPot.Solvers.Coherent.Groups;

namespace HotPot.Tests.Plugins.Solvers;

public class SetPackingTests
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
            var graph = GraphOf(scene);
            var found = SetPacking.Solve(graph);
            Assert.Equal(
                Optimum(graph, [.. Enumerable.Range(0, graph.Members.Length)]),
                found.Sum(clique => clique.LogRatio),
                precision: 9
            );
            AssertSound(graph, found);
        }
    }

    [Fact]
    public void The_greedy_method_finds_the_optimum_of_each_of_a_hundred_crowds()
    {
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
            var graph = GraphOf(scene);
            var found = new GreedySetPacking(graph).Solve([.. Enumerable.Range(0, graph.Members.Length)]);
            AssertSound(graph, found);
            double exact = graph.Adjacency.Components().Sum(component => Optimum(graph, component));
            double own = found.Sum(clique => clique.LogRatio);
            Assert.Equal(exact, own, tolerance: 1e-6);
        }
    }

    private static AssociationGraph GraphOf(SimulatedRig scene)
    {
        var rig = scene.Rig;
        CameraView[] views = [.. rig.Cameras.Select((camera, view) => new CameraView(camera, scene.Seen(view, 0)))];
        var backProjections = BackProjection.Of(rig, _ => scene.Noise);
        var cameras = Array.ConvertAll(backProjections, backProjection => new CameraModel(
            backProjection,
            UsualRadius: 0
        ));
        var grouping = new TableGrouping(rig, index: null, hasEqualIds: false);
        return grouping.GraphOf(new(0, views, (_, _) => throw new NotSupportedException()), cameras);
    }

    private static void AssertSound(AssociationGraph graph, List<Clique> cliques)
    {
        Assert.Distinct(cliques.SelectMany(clique => clique.Members));
        Assert.All(cliques, clique => Assert.Distinct(clique.Members.Select(member => graph.Members[member].View)));
        Assert.All(cliques, clique => Assert.Equal(graph.LogRatio(clique.Members), clique.LogRatio, precision: 6));
    }

    // Dynamic programming over the sets of detections that are left: the first of them is in one of its cliques.
    private static double Optimum(AssociationGraph graph, int[] detections)
    {
        IEnumerable<int[]> CliquesFrom(int[] clique)
        {
            var later = detections.Where(next => next > clique[^1] && graph.Adjacency.HasAll(next, clique));
            return later.SelectMany(next => CliquesFrom([.. clique, next])).Prepend(clique);
        }

        static uint SetOf(int[] members) => members.Aggregate(0u, (set, member) => set | 1u << member);
        var cliques = detections
            .SelectMany(first => CliquesFrom([first]))
            .Select(own => (First: own[0], Set: SetOf(own), LogRatio: graph.LogRatio(own)));
        var byFirst = cliques.Where(own => own.LogRatio >= 0).ToLookup(own => own.First);
        var known = new Dictionary<uint, double> { [0] = 0 };
        double Best(uint left)
        {
            if (known.TryGetValue(left, out double best))
                return best;
            foreach (var (_, set, logRatio) in byFirst[(int)uint.TrailingZeroCount(left)])
            {
                if ((set & left) == set)
                    best = Math.Max(best, logRatio + Best(left & ~set));
            }

            known[left] = best;
            return best;
        }

        return Best(SetOf(detections));
    }
}
