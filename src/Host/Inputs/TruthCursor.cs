namespace HotPot.Host.Inputs;

/// <summary>Walks a truth beside the frames of its recording.</summary>
internal sealed class TruthCursor : IDisposable
{
    private readonly IEnumerator<TrueFrame> frames;
    private bool hasFrame;

    public TruthCursor(TruthFile truth)
    {
        frames = truth.Frames().GetEnumerator();
        hasFrame = frames.MoveNext();
    }

    /// <summary>The frames not yet taken, up to and with this number.</summary>
    public IEnumerable<TrueFrame> TakeUpTo(long number)
    {
        while (hasFrame && frames.Current.Number <= number)
        {
            yield return frames.Current;
            hasFrame = frames.MoveNext();
        }
    }

    /// <summary>Passes over all frames up to this one, and gives its pairs.</summary>
    public HashSet<PointIds> SkipTo(long number) =>
        TakeUpTo(number).LastOrDefault(frame => frame.Number == number)?.Pairs ?? [];

    public void Dispose() => frames.Dispose();
}
