using HotPot.Host.Plugins;

namespace HotPot.Host.Pipeline;

/// <summary>Cost, solve and triangulate, for one frame or a stream of them.</summary>
internal sealed class FrameMatcher
{
    private readonly StereoRig rig;
    private readonly OptionValues costOptions,
        solverOptions;
    private readonly int threads;

    public FrameMatcher(StereoRig rig, Settings settings, PluginCatalogue plugins, Action<string> warn)
    {
        this.rig = rig;
        threads = settings.Whole("threads", least: 1) ?? Environment.ProcessorCount;
        Cost = plugins.Named<ICost>(settings["cost"] ?? Settings.DefaultCost);
        Solver = plugins.Named<ISolver>(settings["solver"] ?? Settings.DefaultSolver);
        List<string> assignments = [.. settings.All("set")];
        foreach (
            string name in Setting
                .Method.Where(setting => setting.IsPluginOption && settings[setting.Name] is not null)
                .Select(setting => setting.Name)
        )
        {
            if (
                name is "depth" or "beta"
                && !PluginSettings.Declares(Cost, name)
                && !PluginSettings.Declares(Solver, name)
            )
                warn(
                    $"--{name} has no effect with the cost '{Cost.Name}' and the solver '{Solver.Name}'; the cost 'regularized-ray' uses it."
                );
            else
                assignments.Add($"{name}={settings[name]}");
        }

        var given = new PluginSettings(assignments);
        given.Verify([Cost, Solver, .. plugins.OfKind<ILoader>()]);
        costOptions = given.For(Cost);
        solverOptions = given.For(Solver);
        Reach = Solver.Plugin is ISequenceSolver sequence ? Solver.Call(() => Math.Max(0, sequence.Reach)) : 0;
        RejectBadOptions();
    }

    public LoadedPlugin Cost { get; }

    public LoadedPlugin Solver { get; }

    /// <summary>The neighbours on either side that a frame's result depends on.</summary>
    public int Reach { get; }

    public MatchProblem Pose(FrameResult frame, int threadsEach)
    {
        var costs = Cost.Call(() => ((ICost)Cost.Plugin).Prepare(rig, frame.Left, frame.Right, costOptions));
        if (costs is null || costs.Rows != frame.Left.Count || costs.Columns != frame.Right.Count)
            throw Cost.Fault("its matrix does not have a row for each left and a column for each right point");
        return new(rig, frame.Left, frame.Right, Cost.IsBuiltIn ? costs : new CheckedCosts(costs, Cost))
        {
            Frame = frame.Frame,
            Threads = threadsEach,
        };
    }

    /// <summary>The solver's own answer for a frame alone.</summary>
    public Matching Solve(FrameResult frame) =>
        Solver.Call(() => ((ISolver)Solver.Plugin).Solve(Pose(frame, threads), solverOptions));

    /// <summary>A frame alone. Faults are thrown.</summary>
    public FrameResult Match(FrameResult frame) => Triangulation.Complete(frame, Solve(frame), rig, Solver);

    /// <summary>
    /// The results of the frames at the positions <paramref name="wanted"/>, in order; those around them only inform. A
    /// fault fails its frame alone.
    /// </summary>
    public IEnumerable<TResult> Match<TFrame, TResult>(
        IEnumerable<TFrame> frames,
        Func<TFrame, FrameResult> undistort,
        IndexRange wanted,
        Func<FrameResult, TResult> finish,
        CancellationToken cancel
    )
    {
        var scheduler =
            threads == Environment.ProcessorCount
                ? TaskScheduler.Default
                : new ConcurrentExclusiveSchedulerPair(TaskScheduler.Default, threads).ConcurrentScheduler;
        int threadsEach = wanted.Count < 2 * threads ? threads : 1;
        if (Solver.Plugin is not ISequenceSolver sequence)
        {
            return frames
                .Skip(wanted.Start)
                .Take(wanted.Count)
                .MapInParallel(
                    raw =>
                        finish(
                            Guarded(undistort(raw), frame =>
                                Triangulation.Complete(
                                    frame,
                                    ((ISolver)Solver.Plugin).Solve(Pose(frame, threadsEach), solverOptions),
                                    rig,
                                    Solver
                                )
                            )
                        ),
                    scheduler,
                    cancel
                );
        }

        (FrameResult Frame, object? Study) Study(TFrame raw)
        {
            object? study = null;
            var studied = Guarded(undistort(raw), frame =>
            {
                study = sequence.Study(Pose(frame, threadsEach), solverOptions);
                return frame;
            });
            return (studied, study);
        }

        return frames
            .MapInParallel(Study, scheduler, cancel)
            .Windows(Reach)
            .Skip(wanted.Start)
            .Take(wanted.Count)
            .MapInParallel(around => finish(Guarded(around.Window[around.Index].Frame, frame =>
                        {
                            object[] studies = [.. around.Window.Select(item => item.Study).OfType<object>()];
                            int index = around.Window.Take(around.Index).Count(item => item.Study is not null);
                            return Triangulation.Complete(
                                frame,
                                sequence.Decide(studies, index, solverOptions),
                                rig,
                                Solver
                            );
                        })), scheduler, cancel);
    }

    private FrameResult Guarded(FrameResult frame, Func<FrameResult, FrameResult> step)
    {
        try
        {
            return frame.Failure is null ? step(frame) : frame;
        }
        catch (Exception error) when (error is not OperationCanceledException)
        {
            return frame with
            {
                Failure = error is PluginException or InputException ? error.Message : Solver.Fault(error).Message,
            };
        }
    }

    // An empty frame lets a plugin refuse its options before a run is stored. Its other faults are for real frames to
    // show.
    private void RejectBadOptions()
    {
        try
        {
            Pose(new(0, new(rig.Left, []), new(rig.Right, [])), 1);
        }
        catch (PluginException) { }
    }
}
