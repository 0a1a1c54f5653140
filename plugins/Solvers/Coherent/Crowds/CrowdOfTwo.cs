using HotPot.Solvers.Coherent.Learning;

namespace HotPot.Solvers.Coherent.Crowds;

/// <summary>
/// A crowd in two cameras, whose world is the left one's frame. Most points then have several possible partners, and
/// stay unmatched.
/// </summary>
internal static class CrowdOfTwo
{
    public static byte[] Learn(IReadOnlyList<MatchProblem> frames)
    {
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        writer.Write(LearnedModelLayout.CrowdVersion);
        new CrowdLearning(RigOf(frames[0]), [.. frames.Select(ViewsOf)]).Learn().Write(writer);
        return stream.ToArray();
    }

    /// <param name="lesson">From <see cref="Learn"/>; null to learn from this frame alone.</param>
    public static Matching Solve(MatchProblem problem, byte[]? lesson, PairLimits limits)
    {
        if (problem.Left.Count == 0 || problem.Right.Count == 0)
            return new([]);
        var rig = RigOf(problem);
        using var reader = new BinaryReader(new MemoryStream((lesson ?? Learn([problem]))[1..]));
        var groups = new CrowdMatching(rig).Solve(CrowdModel.Read(reader, rig), ViewsOf(problem));
        Pair PairOf(PointGroup group) =>
            new(group.Points[0], group.Points[1], problem.Costs[group.Points[0], group.Points[1]], group.Probability);
        var pairs = groups
            .Select(PairOf)
            .Where(pair => limits.Allows(problem, pair) && pair.Cost <= limits.ObjectCost)
            .ToList();
        return new(pairs) { Objects = pairs };
    }

    public static IReadOnlyList<CameraView> ViewsOf(MatchProblem problem) => [problem.Left, problem.Right];

    private static CameraRig RigOf(MatchProblem problem) =>
        new([
            problem.Rig.Left with
            {
                Pose = Pose.Identity,
            },
            problem.Rig.Right with
            {
                Pose = problem.Rig.LeftToRight,
            },
        ]);
}
