extern alias solvers;

using solvers::HotPot.Solvers.Coherent.Crowds;

namespace HotPot.Tests.Plugins.Solvers;

public class CrowdTests : Scratch
{
    [Fact]
    public void Thousands_of_single_points_are_grouped()
    {
        var rig = new SimulatedRig
        {
            Objects = 2000,
            Points = 1,
            Noise = 0.3,
            HomeOf = Scattered,
        };

        var run = Match(rig.WriteTo(Folder, frames: 2));

        Assert.InRange(run.Figures["points_missed_percent"], 0, 2);
        Assert.InRange(run.Figures["points_false_percent"], 0, 2);
        Assert.InRange(run.Figures["tracks"], 2000, 2100);
    }

    [Fact]
    public void Two_cameras_are_sure_only_of_the_points_that_have_one_partner()
    {
        var rig = new SimulatedRig
        {
            Cameras = 2,
            Objects = 600,
            Points = 1,
            Noise = 0.05,
            HomeOf = Scattered,
        };

        var run = Match(rig.WriteTo(Folder, frames: 2));

        var frame = run.FrameAt(0);
        var sure = frame.Points.Where(match => match.Confidence >= 0.9).Select(frame.IdsOf).ToList();
        Assert.InRange(sure.Count, 200, 590);
        Assert.InRange(
            sure.Average(ids => (ids.LeftObject.Number + 1) % 600 == ids.RightObject.Number ? 1.0 : 0),
            0.94,
            1
        );
    }

    [Fact]
    public void Objects_of_several_points_keep_their_lower_limit()
    {
        var settings = new SimulatedRig
        {
            Cameras = 2,
            Objects = 501,
            Points = 2,
        }.WriteTo(Folder, frames: 1);

        Assert.Contains("the limit is 500 unless all are single points", Refusal(() => Match(settings)));
    }

    // Without loops, belief propagation is exact.
    [Fact]
    public void Probabilities_are_those_of_all_disjoint_choices()
    {
        var groups = new CandidateGroups([2, 2, 2]);
        groups.Add([0, 0, 0], 6);
        groups.Add([0, 1, Group.Unseen], 2);
        groups.Add([1, 1, 1], 3);

        // Nothing, each alone, and the first with the last.
        double total = 1 + 6 + 2 + 3 + 6 * 3;
        double[] expected = [(6 + 18) / total, (3 + 18) / total, 2 / total];
        Assert.All(expected.Zip(groups.Likeliest()), pair =>
            Assert.Equal(pair.First, pair.Second.Probability, tolerance: 1e-3)
        );
    }

    private static Vec3 Scattered(int owner, double frame)
    {
        var random = new Random(unchecked(owner * owner * 7919 + owner * 104729));
        return 3 * new Vec3(random.NextDouble() - 0.5, random.NextDouble() - 0.5, random.NextDouble() - 0.5)
            + new Vec3(0.003 * frame, 0, 0);
    }
}
