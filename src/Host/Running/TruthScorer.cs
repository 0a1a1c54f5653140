using HotPot.Host.Inputs;
using HotPot.Host.Matching;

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

    public void Score(RigFrame frame, Figures counts)
    {
        var own = new TrueFrame(frame.Number, [], []);
        foreach (var entry in truth.TakeUpTo(frame.Number == lastFrame ? long.MaxValue : frame.Number))
        {
            if (entry.Number == frame.Number)
                own = entry;
            else
                Scoring.Add(counts, frame: null, entry);
        }

        Scoring.Add(counts, frame, own);
    }

    public void Dispose() => truth.Dispose();
}
