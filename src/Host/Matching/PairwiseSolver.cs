namespace HotPot.Host.Matching;

/// <summary>Runs a solver that knows only two cameras on pairs of them, and makes its answers consistent.</summary>
internal sealed class PairwiseSolver(LoadedPlugin loaded) : IGroupSolver
{
    public string Name => loaded.Name;

    public string Description => loaded.Plugin.Description;

    public HotPot.Matching Solve(MatchProblem problem, OptionValues options) =>
        loaded.As<ISolver>().Solve(problem, options);

    public Lesson LearnGroups(GroupSample sample, OptionValues options)
    {
        var pairs = new PairedGroups(sample.Rig).Pairs.All;
        using var stream = new MemoryStream();
        using var writer = new BinaryWriter(stream);
        if (loaded.Plugin is ILearningSolver learning)
            PairedGroups.Pack(
                writer,
                pairs.Select(pair => learning.Learn(sample.Between(pair.Left, pair.Right), options))
            );
        return new()
        {
            Data = stream.ToArray(),
            Remarks = [$"'{Name}' knows two cameras, so it matches {pairs.Count} pairs of them"],
        };
    }

    public Func<GroupProblem, IReadOnlyList<Group>> ApplyToGroups(Lesson lesson, CameraRig rig, OptionValues options)
    {
        var paired = new PairedGroups(rig);
        using var reader = new BinaryReader(new MemoryStream(lesson.Data.ToArray()));
        ISolver[] solvers = loaded.Plugin is ILearningSolver learning
            ? [.. paired.Unpack(reader).Select(learning.Apply)]
            : [.. paired.Pairs.All.Select(_ => this)];
        return problem =>
            paired.Solve(problem, (pair, between) => Completed(solvers[pair].Solve(between, options), between));
    }

    // With the objects and the confidences that the solver may have left to the host.
    private HotPot.Matching Completed(HotPot.Matching matching, MatchProblem problem)
    {
        var answer = SolverAnswer.Of(matching, problem.Rig, problem.Left, problem.Right, loaded);
        return new(answer.Points) { Objects = answer.Objects };
    }
}
