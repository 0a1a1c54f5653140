using HotPot.Host.Calibrating.Auditing;

namespace HotPot.Tests.Host.Calibrating;

public class PlaneProfileTests
{
    private static readonly StereoRig Rig = new Simulation().Rig;

    [Fact]
    public void The_distance_is_that_of_the_best_assignment_to_any_of_the_others()
    {
        var random = new Random(1);
        for (int trial = 0; trial < 100; trial++)
        {
            CameraView[] views = [.. Enumerable.Range(0, 4).Select(_ => RandomObject(random))];
            var profiles = Array.ConvertAll(views, view => PlaneProfile.Of(Rig, view, isLeft: true)[0]);
            var angles = Array.ConvertAll(views, view => new EpipolarPlanes(Rig, view, isLeft: true).Angles);
            double expected = angles[1..].Min(other => MeanOfBestAssignment(angles[0], other));
            Assert.Equal(expected, profiles[0].DistanceToNearest(profiles[1..]), 1e-12);
        }
    }

    private static CameraView RandomObject(Random random)
    {
        int top = random.Next(200, 700);
        Landmark Scattered(int id) => new(id, random.Next(800, 1000), top + random.Next(200));
        Landmark[] points = [.. Enumerable.Range(0, random.Next(1, 7)).Select(Scattered)];
        return new(Rig.Left, [new(0, points)]);
    }

    private static double MeanOfBestAssignment(double[] one, double[] other) =>
        one.Length <= other.Length ? LeastSum(one, other) / one.Length : LeastSum(other, one) / other.Length;

    private static double LeastSum(double[] few, double[] many)
    {
        if (few.Length == 0)
            return 0;
        double With(int k) => Math.Abs(few[0] - many[k]) + LeastSum(few[1..], [.. many[..k], .. many[(k + 1)..]]);
        return Enumerable.Range(0, many.Length).Min(With);
    }
}
