using System.Collections.Concurrent;
using HotPot.Host.Inputs;

namespace HotPot.Host.Matching;

/// <summary>
/// Brings a solver of three or more cameras into the pipeline. One that knows only two is run on pairs of them.
/// </summary>
internal sealed class GroupAdapter : IFrameSolver
{
    private readonly CameraRig rig;
    private readonly Method method;
    private readonly IGroupSolver solver;
    private readonly Func<GroupProblem, IReadOnlyList<Group>>? solve;
    private readonly ConcurrentDictionary<(int Left, int Right), PairAdapter> pairs = [];

    /// <param name="lesson">Null for an adapter that only learns.</param>
    public GroupAdapter(CameraRig rig, Method method, Lesson? lesson)
    {
        this.rig = rig;
        this.method = method;
        solver = method.Solver.Plugin as IGroupSolver ?? new PairwiseSolver(method.Solver);
        solve = lesson is null
            ? null
            : method.Solver.Call(() => solver.ApplyToGroups(lesson, rig, method.SolverOptions));
    }

    public int Reach => 0;

    public bool Learns => true;

    public Lesson Learn(IReadOnlyList<RigFrame> frames, Conventions given)
    {
        var sample = new GroupSample(rig, [.. frames.Select(Pose)])
        {
            Given = given.Landmarks,
            Threads = method.Threads,
        };
        return method.Solver.Call(() => solver.LearnGroups(sample, method.SolverOptions))
            ?? throw method.Solver.Fault("it gave no lesson");
    }

    public IFrameSolver Taught(Lesson lesson) => new GroupAdapter(rig, method, lesson);

    public object Study(RigFrame frame, int threads)
    {
        var groups = solve!(Pose(frame));
        GroupContract.Verify(groups, frame.Views, method.Solver);
        return groups;
    }

    public RigFrame Decide(RigFrame frame, IReadOnlyList<object> studies, int index) =>
        frame.WithGroups((IReadOnlyList<Group>)studies[index]);

    private GroupProblem Pose(RigFrame frame)
    {
        PairAdapter AdapterOf((int Left, int Right) pair) => new(rig.Pair(pair.Left, pair.Right), method);
        MatchProblem Between(int left, int right) =>
            pairs.GetOrAdd((left, right), AdapterOf).Pose(frame.Number, frame.Views[left], frame.Views[right]);
        return new(frame.Number, frame.Views, Between);
    }
}
