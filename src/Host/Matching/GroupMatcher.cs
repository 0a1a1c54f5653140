using HotPot.Host.Computing;
using HotPot.Host.Plugins;
using HotPot.Rays;

namespace HotPot.Host.Matching;

/// <summary>Learn, solve and triangulate, for three or more cameras.</summary>
internal sealed class GroupMatcher
{
    private const int FramesForNoise = 48;

    private readonly CameraRig rig;
    private readonly Method method;
    private readonly IGroupSolver solver;
    private readonly Lazy<FrameMatcher>[,] pairs;
    private readonly Func<GroupProblem, IReadOnlyList<Group>>? solve;
    private readonly GroupTriangulation triangulation;

    /// <param name="lesson">Null for a matcher that only learns.</param>
    public GroupMatcher(CameraRig rig, Method method, Lesson? lesson = null)
    {
        this.rig = rig;
        this.method = method;
        solver = method.Solver.Plugin as IGroupSolver ?? new PairwiseSolver(method.Solver);
        int views = rig.Cameras.Count;
        pairs = new Lazy<FrameMatcher>[views, views];
        for (int cell = 0; cell < pairs.Length; cell++)
        {
            var (left, right) = Math.DivRem(cell, views);
            pairs[left, right] = new(() => new(rig.Pair(left, right), method));
        }

        solve = lesson is null
            ? null
            : method.Solver.Call(() => solver.ApplyToGroups(lesson, rig, method.SolverOptions));
        triangulation = new(rig, lesson?.CameraNoise ?? []);
    }

    /// <summary>
    /// The solver's lesson, with each camera's noise as the groups that it finds in the sample show it.
    /// </summary>
    public Lesson Learn(List<FrameResult> frames, IReadOnlyList<CameraLandmark> given)
    {
        var usable = frames.FindAll(frame => frame.Failure is null && frame.Views.Count(view => view.Count > 0) > 1);
        var sample = new GroupSample(rig, usable.ConvertAll(Pose)) { Given = given, Threads = method.Threads };
        var lesson = method.Solver.Call(() => solver.LearnGroups(sample, method.SolverOptions))
            ?? throw method.Solver.Fault("it gave no lesson");
        var taught = new GroupMatcher(rig, method, lesson);
        var scheduler = Streams.SchedulerFor(method.Threads);
        var matched = usable.Spread(FramesForNoise).MapInParallel(taught.Match, scheduler, CancellationToken.None);
        return lesson with { CameraNoise = GroupTriangulation.NoiseOf(rig, [.. matched]) };
    }

    /// <summary>A fault fails its frame alone.</summary>
    public FrameResult Match(FrameResult frame) => FrameMatcher.Guarded(frame, method.Solver, () =>
        {
            var groups = solve!(Pose(frame));
            GroupContract.Verify(groups, frame.Views, method.Solver);
            return frame with { Groups = triangulation.Complete(groups, frame.Views) };
        });

    private GroupProblem Pose(FrameResult frame) =>
        new(frame.Frame, frame.Views, (left, right) =>
            pairs[left, right].Value.Pose(new(frame.Frame, frame.Views[left], frame.Views[right]), threads: 1)
        );
}
