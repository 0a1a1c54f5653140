using System.Diagnostics;
using HotPot.Host.Matching;
using HotPot.Host.Records;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>
/// Takes a run's frames in order, gives them their tracks, commits them with the counts, and closes the run.
/// </summary>
internal sealed class RunRecorder(RunWriter writer, int trackGap)
{
    private const string StoppedRunKey = "stopped run";
    private const int BatchBytes = 4 << 20;
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.5);

    private readonly Tracker tracker = new(writer.Record.Tracking, trackGap, CamerasOf(writer.Record));
    private readonly Stopwatch sinceCommit = Stopwatch.StartNew();

    /// <summary>Count a frame here before appending it: the two are committed together.</summary>
    public Figures Counts { get; } = writer.Record.Counts.Copy();

    /// <summary>The run's frames so far, committed or not.</summary>
    public int Appended => writer.Appended;

    /// <summary>The part of appending that needs no order, and so can be done on any thread.</summary>
    public static PackedFrame Pack(FrameResult frame) => new(frame, FrameSummaries.Of(frame));

    /// <summary>The run that an error stopped, as it was left; null if it stopped none.</summary>
    public static RunRecord? RunStoppedBy(Exception error) => error.Data[StoppedRunKey] as RunRecord;

    /// <summary>Finishes the run after the work, or keeps what is done and says why the rest is not.</summary>
    public void Record(Action appendFrames)
    {
        try
        {
            appendFrames();
            Close(Status.Finished, reason: "");
        }
        catch (Exception error)
        {
            Abandon(error);
            error.Data[StoppedRunKey] = writer.Record;
            throw;
        }
    }

    public void Append(PackedFrame packed)
    {
        var tracked = tracker.Follow(packed.Frame.Frame, ObjectOutlines.Of(packed.Frame));
        writer.Append(packed, tracked);
        if (writer.PendingBytes >= BatchBytes || sinceCommit.Elapsed >= BatchTime)
            Commit();
    }

    // The objects of two views are in the left camera's frame.
    private static Vec3[] CamerasOf(RunRecord run) =>
        run.HasManyViews ? [.. run.World!.Cameras.Select(camera => camera.Pose!.Centre)] : [default];

    private void Commit()
    {
        writer.WaitForCommit();
        if (writer.PendingBytes == 0)
            return;
        if (!writer.Record.IsImported)
            Counts[Figure.SecondsMatching] += sinceCommit.Elapsed.TotalSeconds;
        sinceCommit.Restart();
        writer.BeginCommit(Counts.Copy(), tracker.State);
    }

    private void Close(string status, string reason)
    {
        Commit();
        writer.WaitForCommit();
        writer.Close(status, reason, FrameSummaries.Medians(writer.CommittedSummaries()));
    }

    private void Abandon(Exception error)
    {
        try
        {
            string status = error is OperationCanceledException or IOException ? Status.Interrupted : Status.Failed;
            Close(status, reason: error is OperationCanceledException ? "" : error.Message);
        }
        catch (Exception failure) when (failure is IOException or InputException)
        {
            // Once its lock is gone, a run that says "running" shows as interrupted.
        }
    }
}
