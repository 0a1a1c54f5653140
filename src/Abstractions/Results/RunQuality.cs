namespace HotPot;

/// <summary>
/// What tells a good run from a bad one without a truth. Costs and reprojection errors do not: a solver can minimise
/// them with false pairs. A figure is NaN where the run has too few frames or points for it.
/// </summary>
/// <param name="Agreement">The share of the point pairs that the next frame has too.</param>
/// <param name="ShapeChange">How much an object's 3D shape differs in the next frame, as a share of its size.</param>
/// <param name="Confidence">The solver's own, as the mean over the frames.</param>
public sealed record RunQuality(double Agreement, double ShapeChange, double Confidence)
{
    private const int MostSteps = 60;

    /// <summary>The frames that were compared with their next, spread over the run.</summary>
    public IReadOnlyList<(long Frame, double Agreement, double ShapeChange)> Steps { get; private init; } = [];

    public static RunQuality Of(Run run)
    {
        var positions = Sampling.Positions(Math.Max(0, run.FrameCount - 1), MostSteps);
        var steps = positions.Select(position => StepAt(run, position)).ToList();
        return new(
            FrameChange.Mean(steps.Select(step => step.Agreement)),
            FrameChange.Mean(steps.Select(step => step.ShapeChange)),
            FrameChange.Mean(run.Summaries().Select(frame => frame.Confidence))
        )
        {
            Steps = steps,
        };
    }

    private static (long Frame, double Agreement, double ShapeChange) StepAt(Run run, int position)
    {
        var frame = run.FrameAt(position);
        var change = new FrameChange(frame, run.FrameAt(position + 1));
        return (frame.Frame, change.Agreement, change.ShapeChange);
    }
}
