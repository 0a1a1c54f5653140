using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Records;

namespace HotPot.Host.Running;

/// <summary>
/// Scores frames in order. The truth of an unpaired frame counts with the next paired one, and at the very end with
/// the last, so that shards and resumed runs count it once.
/// </summary>
internal sealed class TruthScorer : IDisposable
{
    private readonly TruthCursor truth;
    private readonly long lastFrame;

    /// <param name="first">The position of the first moment to be scored.</param>
    public TruthScorer(TruthFile file, IReadOnlyList<Moment> moments, int first)
    {
        truth = new(file);
        lastFrame = moments[^1].Number;
        if (first > 0)
            truth.SkipTo(moments[first - 1].Number);
    }

    public void Score(FrameResult frame, Figures counts)
    {
        void Score(FrameResult? found, TrueFrame entry)
        {
            if (frame.IsGrouped)
                counts.ScoreGroups(found, entry.Sightings);
            else
                counts.Score(found, entry.Pairs);
        }

        var own = new TrueFrame(frame.Frame, [], []);
        foreach (var entry in truth.TakeUpTo(frame.Frame == lastFrame ? long.MaxValue : frame.Frame))
        {
            if (entry.Number == frame.Frame)
                own = entry;
            else
                Score(found: null, entry);
        }

        Score(frame, own);
    }

    public void Dispose() => truth.Dispose();
}
