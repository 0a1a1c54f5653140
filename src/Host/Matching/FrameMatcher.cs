using HotPot.Host.Inputs;
using HotPot.Host.Matching.Errors;

namespace HotPot.Host.Matching;

/// <summary>Learns, solves and triangulates, for any number of cameras.</summary>
internal sealed class FrameMatcher
{
    private readonly Method method;
    private readonly IFrameSolver solver;
    private readonly Triangulator triangulator;
    private readonly SampleLearning learning;

    // Null unless the solver is told which points to do without.
    private readonly ErrorModel? doubting;

    /// <param name="lesson">Null for a solver that does not learn, or has not yet.</param>
    public FrameMatcher(CameraSet cameras, Method method, Lesson? lesson = null)
    {
        this.method = method;
        var firstPair = cameras.FirstPair;

        // An empty frame lets a cost refuse its options before a run is stored.
        new PairAdapter(firstPair, method).TryPose(frame: 0, new(firstPair.Left, []), new(firstPair.Right, []));
        solver =
            cameras.Count == 2
                ? new PairAdapter(firstPair, method.Taught(lesson))
                : new GroupAdapter(cameras.World, method, lesson);
        var treatment = TreatmentOf(method.Solver, cameras.Count);
        var errors = ErrorModel.Unpack(lesson?.Errors ?? default);

        // A lesson of an earlier release has only each camera's noise.
        var noise = lesson?.CameraNoise ?? [];
        var usual = noise.Count == 0 ? null : ErrorModel.Usual(NoiseWithOffsets.Completed(noise, cameras.Count));
        triangulator = new(cameras.World, noise, errors ?? usual, treatment);
        learning = new(cameras.World, solver, method, treatment);
        doubting = treatment == Treatment.Revised ? errors : null;
    }

    /// <summary>The neighbours on either side that a frame's result depends on.</summary>
    public int Reach => solver.Reach;

    public bool Learns => solver.Learns;

    /// <summary>A fault fails the frame alone.</summary>
    public static RigFrame Guarded(RigFrame frame, LoadedPlugin solver, Func<RigFrame> step)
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

    public Lesson Learn(IEnumerable<RigFrame> frames, Conventions given)
    {
        static bool IsUsable(RigFrame frame) => frame.Failure is null && frame.Views.Count(view => view.Count > 0) > 1;
        return learning.Learn([.. frames.Where(IsUsable)], given);
    }

    /// <summary>A frame alone. Faults are thrown.</summary>
    public RigFrame Match(RigFrame frame) =>
        method.Solver.Call(() =>
            Located(solver.Decide(frame, [solver.Study(Doubted(frame), method.Threads)], index: 0))
        );

    /// <summary>
    /// The results of the frames at the positions <paramref name="wanted"/>, in order; those around them only inform. A
    /// fault fails its frame alone.
    /// </summary>
    /// <param name="undistort">Done on the workers, before a frame is matched.</param>
    /// <param name="finish">Done on the workers, after it.</param>
    /// <param name="largestBatch">How many frames are worth handing from thread to thread at once.</param>
    public IEnumerable<TResult> Match<TRaw, TResult>(
        IEnumerable<TRaw> frames,
        IndexRange wanted,
        Func<TRaw, RigFrame> undistort,
        Func<RigFrame, TResult> finish,
        int largestBatch,
        CancellationToken cancel
    )
    {
        // Many frames keep the threads busy by themselves; a few share each frame's work.
        int framesEachThread = wanted.Count / (2 * method.Threads);
        int threadsEach = framesEachThread == 0 ? method.Threads : 1;
        int batchSize = Math.Clamp(framesEachThread / 2, 1, Math.Max(1, largestBatch));
        var scheduler = Streams.SchedulerFor(method.Threads);
        IEnumerable<TOut> InBatches<TIn, TOut>(IEnumerable<TIn> items, Func<TIn, TOut> map) =>
            items
                .Chunk(batchSize)
                .MapInParallel(batch => batch.Select(map).ToArray(), scheduler, cancel)
                .SelectMany(batch => batch);

        StudiedFrame Studied(TRaw raw) => Study(undistort(raw), threadsEach);
        if (Reach == 0)
            return InBatches(frames.Skip(wanted.Start).Take(wanted.Count), raw => finish(Decide([Studied(raw)], 0)));
        var windows = InBatches(frames, Studied).Windows(Reach).Skip(wanted.Start).Take(wanted.Count);
        return InBatches(windows, around => finish(Decide(around.Window, around.Index)));
    }

    // Another's solver is taken at its word.
    private static Treatment TreatmentOf(LoadedPlugin solver, int cameras)
    {
        if (solver.Plugin is IGroupSolver)
            return solver.IsBuiltIn ? Treatment.Revised : Treatment.Weighted;
        return cameras == 2 ? Treatment.Midpoint : Treatment.Weighted;
    }

    private RigFrame Located(RigFrame frame) => solver.Priced(triangulator.Locate(frame));

    private RigFrame Doubted(RigFrame frame) => doubting is null ? frame : Doubts.Mark(frame, doubting);

    private StudiedFrame Study(RigFrame frame, int threads)
    {
        object? study = null;
        RigFrame Step()
        {
            study = solver.Study(Doubted(frame), threads);
            return frame;
        }

        var outcome = Guarded(frame, method.Solver, Step);
        return new(outcome, study);
    }

    // The solver sees only the frames that could be studied.
    private RigFrame Decide(StudiedFrame[] window, int position)
    {
        var frame = window[position].Frame;
        var studied = Array.FindAll(window, item => item.Frame.Failure is null);
        object[] studies = Array.ConvertAll(studied, item => item.Study!);
        int index = window.Take(position).Count(item => item.Frame.Failure is null);
        return Guarded(frame, method.Solver, () => Located(solver.Decide(frame, studies, index)));
    }

    private sealed record StudiedFrame(RigFrame Frame, object? Study);
}
