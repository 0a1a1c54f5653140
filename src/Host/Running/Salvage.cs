using HotPot.Host.Matching;
using HotPot.Host.Store;
using HotPot.Host.Store.Layouts;

namespace HotPot.Host.Running;

/// <summary>
/// Copies all that is whole into a new database, under the same ids. What can be derived from frames is made anew.
/// </summary>
internal sealed class Salvage(Workspace source, Workspace target, CancellationToken cancel)
{
    /// <returns>What was found in the source.</returns>
    public Verification Run()
    {
        if (Path.Exists(target.Database.RealPath))
            throw new InputException("it exists already", "Give --out a new file.", target.Database.Shown);
        target.Database.Verify();
        var found = new Verification(source, cancel);

        // The file is made even if nothing is left to put into it.
        target.Database.Write(_ => { });
        source.Sessions.All().ForEach(Copy);
        found.Runs.ForEach(Copy);
        return found;
    }

    // Null if the tracks are not known, and so must be made anew.
    private static TrackLayer? TracksLeft(RunInspection found)
    {
        var run = found.Run;
        if (run.Record.HasTracksInFrames)
            return new([.. run.Reader.FindFrames().OfType<FrameBytes>().Select(OldFrameLayout.Tracks)]);
        var lost = found.LostFrames.ToHashSet();
        return found.StoredTracks is { } layer
            ? new([.. layer.Frames.Where((_, position) => !lost.Contains(position))])
            {
                Doubts = layer.Doubts,
                AreStills = layer.AreStills,
            }
            : null;
    }

    private static FrameSummary SummaryOf(FrameResult frame) =>
        FrameSummaries.Of(
            new(frame.Frame, frame.Views)
            {
                Failure = frame.Failure,
                Groups = [.. frame.Groups],
                Landmarks = [.. frame.Landmarks().Select(own => own.Landmark)],
                Costs = frame.Views.Count == 2 ? new([.. frame.Points.Select(point => point.Cost)], [], []) : null,
            }
        );

    private void Copy(SessionRecord session)
    {
        using var held = target.Sessions.Create(session);
        target.Sessions.Save(session, tablesBefore: 0, source.Sessions.FindTables(session));
    }

    private void Copy(RunInspection found)
    {
        var run = found.Run;
        var tracks = TracksLeft(found);
        bool isPartial = found.LostFrames.Count > 0;

        // New tracks may have other numbers, and a name must never pass to another person.
        var labels = tracks is null ? run.Labels with { Tracks = TrackEdits.None } : run.Labels;

        // Until all is copied it counts as an import, which cannot be resumed.
        var record = run.Record with
        {
            Status = Status.Running,
            Done = 0,
            OldFrames = 0,
            HasEveryDocument = true,
            IsImported = true,
        };
        using var writer = target.Runs.Create(record, labels, found.Lesson);
        if (found.TransferModel is { } model)
            target.Runs.Keep(writer.Record.Id, model);
        var recorder = new RunRecorder(writer) { GivenTracks = tracks };
        string status =
            isPartial ? Status.Partial
            : run.Status == Status.Running ? Status.Interrupted
            : run.Status;
        string reason = isPartial
            ? $"It was salvaged without {found.Losses[0]}, which its figures still count."
            : run.Record.Reason;
        recorder.Record(() => CopyFrames(run, recorder), status, reason);
        if (!run.Record.IsImported)
            writer.MarkAsOriginal();
    }

    private void CopyFrames(StoredRun run, RunRecorder recorder)
    {
        foreach (var (bytes, summary) in run.Reader.FindFrames().Zip(run.Reader.FindSummaries()))
        {
            cancel.ThrowIfCancellationRequested();
            if (bytes is null)
                continue;
            var frame = run.UnpackUntracked(bytes);
            recorder.Append(new(bytes, summary ?? SummaryOf(frame), FrameCentres.Of(frame)));
        }
    }
}
