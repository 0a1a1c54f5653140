using System.Diagnostics;
using HotPot.Host.Matching;
using HotPot.Host.Store;
using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Running;

/// <summary>Takes a run's frames in order, commits them with the counts, and closes the run with its tracks.</summary>
internal sealed class RunRecorder(RunWriter writer)
{
    private const string StoppedRunKey = "stopped run";
    private const int BatchBytes = 4 << 20;
    private static readonly TimeSpan BatchTime = TimeSpan.FromSeconds(0.5);

    private readonly Stopwatch sinceCommit = Stopwatch.StartNew();

    /// <summary>Count a frame here before appending it: the two are committed together.</summary>
    public Figures Counts { get; } = writer.Record.Counts.Copy();

    /// <summary>The run's frames so far, committed or not.</summary>
    public int Appended => writer.Appended;

    /// <summary>Those of a run that is copied whole; null to have the frames tracked.</summary>
    public TrackLayer? GivenTracks { get; init; }

    /// <summary>The part of appending that needs no order, and so can be done on any thread.</summary>
    public static PackedFrame Pack(RigFrame frame) =>
        new(
            new(FrameLayout.Pack(frame)),
            FrameSummaries.Of(frame),
            FrameCentres.Of(frame.Time, frame.Views, frame.Groups)
        );

    /// <summary>The run that an error stopped, as it was left; null if it stopped none.</summary>
    public static RunRecord? RunStoppedBy(Exception error) => error.Data[StoppedRunKey] as RunRecord;

    /// <summary>Finishes the run after the work, or keeps what is done and says why the rest is not.</summary>
    public void Record(Action appendFrames, string status = Status.Finished, string reason = "")
    {
        try
        {
            appendFrames();
            Close(status, reason);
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
        writer.Append(packed);
        if (writer.PendingBytes >= BatchBytes || sinceCommit.Elapsed >= BatchTime)
            Commit();
    }

    private void Commit()
    {
        writer.WaitForCommit();
        if (writer.PendingBytes == 0)
            return;
        if (!writer.Record.IsImported)
            Counts[Figure.SecondsMatching] += sinceCommit.Elapsed.TotalSeconds;
        sinceCommit.Restart();
        // A figure that an earlier release did not count would be that of the later frames alone.
        writer.BeginCommit(writer.Record.OldFrames > 0 ? Counts.Among(writer.Record.Counts) : Counts.Copy());
    }

    private void Close(string status, string reason)
    {
        Commit();
        writer.WaitForCommit();
        var run = writer.Committed();
        var tracks = status is Status.Finished or Status.Partial ? GivenTracks ?? run.TrackLayer : null;
        writer.Close(status, reason, FrameSummaries.Medians(run.Summaries()), tracks);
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
