using HotPot.Host.Computing;
using HotPot.Host.Plugins;

namespace HotPot.Host.Matching;

/// <summary>Cost, solve and triangulate, for one frame or a stream of them.</summary>
internal sealed class FrameMatcher
{
    private readonly StereoRig rig;
    private readonly Method method;

    public FrameMatcher(StereoRig rig, Method method)
    {
        this.rig = rig;
        this.method = method;
        RejectBadOptions();
    }

    /// <summary>A fault fails the frame alone.</summary>
    public static FrameResult Guarded(FrameResult frame, LoadedPlugin solver, Func<FrameResult> step)
    {
        try
        {
            return frame.Failure is null ? step() : frame;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            var fault = error is PluginException or InputException ? error : solver.Fault(error);
            return frame with { Failure = fault.Message };
        }
    }

    public MatchProblem Pose(FrameResult frame, int threads)
    {
        var cost = method.Cost;
        var costs = cost.Call(() => cost.As<ICost>().Prepare(rig, frame.Left, frame.Right, method.CostOptions));
        if (costs is null || costs.Rows != frame.Left.Count || costs.Columns != frame.Right.Count)
            throw cost.Fault("its matrix does not have a row for each left and a column for each right point");
        var trusted = cost.IsBuiltIn ? costs : new CheckedCosts(costs, cost);
        return new(rig, frame.Left, frame.Right, trusted) { Frame = frame.Frame, Threads = threads };
    }

    /// <summary>
    /// What a solver that learns makes of some frames. One whose cost fails is left to fail when it is matched.
    /// </summary>
    public Lesson Learn(IEnumerable<FrameResult> frames, IReadOnlyList<LandmarkTable> given)
    {
        List<MatchProblem> problems = [];
        foreach (var frame in frames.Where(frame => frame is { Failure: null, Left.Count: > 0, Right.Count: > 0 }))
        {
            try
            {
                problems.Add(Pose(frame, threads: 1));
            }
            catch (PluginException) { }
        }

        var sample = new LearningSample(problems) { Given = given, Threads = method.Threads };
        var solver = method.Solver;
        var lesson = solver.Call(() => solver.As<ILearningSolver>().Learn(sample, method.SolverOptions));
        return lesson ?? throw solver.Fault("it gave no lesson");
    }

    /// <summary>The solver's own answer for a frame alone.</summary>
    public HotPot.Matching Solve(FrameResult frame) => Solve(frame, method.Threads);

    /// <summary>A frame alone. Faults are thrown.</summary>
    public FrameResult Match(FrameResult frame) => Complete(frame, Solve(frame));

    /// <summary>
    /// The results of the frames at the positions <paramref name="wanted"/>, in order; those around them only inform.
    /// A fault fails its frame alone.
    /// </summary>
    /// <param name="undistort">Done on the workers, before a frame is matched.</param>
    /// <param name="finish">Done on the workers, after it.</param>
    public IEnumerable<TResult> Match<TRaw, TResult>(
        IEnumerable<TRaw> frames,
        IndexRange wanted,
        Func<TRaw, FrameResult> undistort,
        Func<FrameResult, TResult> finish,
        CancellationToken cancel
    )
    {
        var scheduler = Streams.SchedulerFor(method.Threads);

        // Many frames keep the threads busy by themselves; a few share each frame's work.
        int threadsEach = wanted.Count < 2 * method.Threads ? method.Threads : 1;
        if (method.Solver.Plugin is not ISequenceSolver solver)
        {
            var own = frames.Skip(wanted.Start).Take(wanted.Count);
            return own.MapInParallel(raw => finish(MatchAlone(undistort(raw), threadsEach)), scheduler, cancel);
        }

        var studied = frames.MapInParallel(raw => Study(solver, undistort(raw), threadsEach), scheduler, cancel);
        var windows = studied.Windows(method.Reach).Skip(wanted.Start).Take(wanted.Count);
        return windows.MapInParallel(around => finish(Decide(solver, around.Window, around.Index)), scheduler, cancel);
    }

    private HotPot.Matching Solve(FrameResult frame, int threads) =>
        method.Solver.Call(() => method.Solver.As<ISolver>().Solve(Pose(frame, threads), method.SolverOptions));

    private FrameResult Complete(FrameResult frame, HotPot.Matching matching) =>
        Triangulation.Complete(frame, matching, rig, method.Solver);

    private FrameResult MatchAlone(FrameResult frame, int threads) =>
        Guarded(frame, method.Solver, () => Complete(frame, Solve(frame, threads)));

    private StudiedFrame Study(ISequenceSolver solver, FrameResult frame, int threads)
    {
        object? study = null;
        FrameResult Step()
        {
            study = solver.Study(Pose(frame, threads), method.SolverOptions);
            return frame;
        }

        var outcome = Guarded(frame, method.Solver, Step);
        return new(outcome, study);
    }

    // The solver sees only the frames that could be studied.
    private FrameResult Decide(ISequenceSolver solver, StudiedFrame[] window, int position)
    {
        var frame = window[position].Frame;
        object[] studies = [.. window.Select(item => item.Study).OfType<object>()];
        int index = window.Take(position).Count(item => item.Study is not null);
        return Guarded(frame, method.Solver, () =>
            Complete(frame, solver.Decide(studies, index, method.SolverOptions))
        );
    }

    // An empty frame lets a cost refuse its options before a run is stored. Its other faults are for real frames to
    // show.
    private void RejectBadOptions()
    {
        try
        {
            Pose(new(0, new(rig.Left, []), new(rig.Right, [])), threads: 1);
        }
        catch (PluginException) { }
    }

    private sealed record StudiedFrame(FrameResult Frame, object? Study);
}
