using HotPot.Host.Inputs;

namespace HotPot.Host.Calibrating.Auditing;

/// <summary>One camera's frame, with its objects followed through the image.</summary>
internal sealed class SampledFrame(long number, CameraView view)
{
    public long Number => number;

    public CameraView View => view;

    /// <summary>For each object, a number that it keeps for as long as it is followed. Empty for a crowd.</summary>
    public int[] Tracks { get; set; } = [];

    /// <summary>The frame that was read before it, whether or not others lie between.</summary>
    public SampledFrame? Previous { get; private set; }

    /// <summary>From that frame.</summary>
    public ImageMotion? Motion { get; private set; }

    public MotionSummary Displacement { get; private set; } = new(double.PositiveInfinity, double.NaN, double.NaN);

    public void Follows(SampledFrame previous)
    {
        if (Previous == previous)
            return;
        Previous = previous;
        Motion = new(previous.View, view);
        Displacement = Motion.Summary();
    }
}

/// <summary>The frames of one view that have been read for an audit.</summary>
/// <param name="given">Its clock before any correction.</param>
internal sealed class SampledView(OpenRecording recording, int index, ViewClock given)
{
    private readonly Dictionary<long, SampledFrame> byNumber = [];

    public int Index => index;

    public ViewClock Given => given;

    /// <summary>In order.</summary>
    public List<SampledFrame> Frames { get; private set; } = [];

    /// <summary>Null for one that has not been read.</summary>
    public SampledFrame? this[long number] => byNumber.GetValueOrDefault(number);

    public int PositionOf(long number) => Array.BinarySearch(given.Numbers, number);

    public double TimeOf(long number) => given.Clock[PositionOf(number)];

    /// <summary>Reads frames without keeping them.</summary>
    public IEnumerable<(long Number, CameraView View)> Read(IEnumerable<long> numbers, CancellationToken cancel)
    {
        foreach (var frame in recording.Views[index].Source.Read([.. numbers.Distinct().Order()]))
        {
            cancel.ThrowIfCancellationRequested();
            yield return (frame.Number, recording.Geometry.Undistort(index, frame));
        }
    }

    public void Load(IEnumerable<long> numbers, CancellationToken cancel)
    {
        long[] missing = [.. numbers.Where(number => !byNumber.ContainsKey(number))];
        if (missing.Length == 0)
            return;
        foreach (var (number, view) in Read(missing, cancel))
            byNumber[number] = new(number, view);
        Frames = [.. byNumber.Values.OrderBy(frame => frame.Number)];
        Follow();
    }

    private void Follow()
    {
        int next = 0;
        foreach (var (k, frame) in Frames.Index())
        {
            int objects = frame.View.Objects.Count;
            frame.Tracks = objects > ImageMotion.MostObjects ? [] : [.. Enumerable.Range(next, objects)];
            next += frame.Tracks.Length;
            if (k == 0)
                continue;
            frame.Follows(Frames[k - 1]);
            if (!given.AreAdjacent(PositionOf(Frames[k - 1].Number), PositionOf(frame.Number)))
                continue;
            foreach (var (own, successor) in frame.Motion!.Successors.Index().Where(pair => pair.Item != Group.Unseen))
                frame.Tracks[successor] = Frames[k - 1].Tracks[own];
        }
    }
}
