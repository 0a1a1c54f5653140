using HotPot.Host.Store;
using HotPot.Host.Transfer;

namespace HotPot.Host.Running;

/// <summary>Landmark transfer as a stage of a run.</summary>
internal static class RunTransfer
{
    /// <summary>Learns and stores the model of a run whose frames are all stored.</summary>
    public static StoredRun Learn(RunStore runs, string id, CancellationToken cancel)
    {
        var run = runs.Find(id);
        if (run.HasOnePair)
            runs.Keep(id, Streams.Abandonable(() => TransferLearning.Learn(run), cancel));
        return run;
    }

    public static IEnumerable<PlacedFrame> Place(StoredRun run, CancellationToken cancel)
    {
        foreach (var frame in Of(run).Place(run.Frames(), placed => placed, cancel))
            yield return frame;
    }

    /// <summary>
    /// A run that is unfinished, has many pairs of cameras, or is of a release that stored no model, learns one for the
    /// occasion.
    /// </summary>
    public static LandmarkTransfer Of(StoredRun run, bool isOneWay = false)
    {
        var model = run.ReadTransferModel() ?? TransferLearning.Learn(run);
        return new(run.Rig, model, KnownSettings.TrackGap.Read(run.Record.Settings))
        {
            IsOneWay = isOneWay,
            NumbersPerFrame = FramePace.Of(run.Summaries().Select(frame => (frame.Frame, double.NaN))).NumbersPerFrame,
        };
    }
}
