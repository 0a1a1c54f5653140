using System.Diagnostics;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Records;
using HotPot.Host.Settings;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>The one pipeline. A new run is a resumed one with nothing done yet.</summary>
internal sealed class Runner(Workspace workspace, CancellationToken cancel)
{
    /// <summary>Called with the frames done and the frames in all.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <param name="draft">What the caller knows beside the settings: outputs and session.</param>
    public StoredRun Start(SettingTexts settings, RunRecord? draft = null, Labels? labels = null)
    {
        var clock = Stopwatch.StartNew();
        workspace.Database.VerifyWritable();
        var job = Open(settings);
        var record = NewRecord(job, draft ?? new(), clock);
        using var writer = workspace.Runs.Create(record, labels);
        return Process(job, writer);
    }

    public StoredRun Resume(StoredRun run)
    {
        using var writer = workspace.Runs.Continue(run);
        var job = Open(writer.Record.Settings);
        VerifyUnchanged(job, writer.Record);
        return Process(job, writer);
    }

    private Job Open(SettingTexts settings)
    {
        var job = Job.Open(settings, workspace, cancel);
        return job.Recording.Moments.Count > 0 ? job : throw job.Recording.Pairing.NothingPaired();
    }

    private StoredRun Process(Job job, RunWriter writer)
    {
        var recorder = new RunRecorder(writer, job.Settings.TrackGap);
        recorder.Record(() => MatchRemaining(job, recorder));
        return workspace.Runs.Find(writer.Record.Id);
    }

    // Read, undistort, match and pack on the workers; then, in frame order, score, count, track and store.
    private void MatchRemaining(Job job, RunRecorder recorder)
    {
        var moments = job.Recording.Moments;
        var shard = job.Settings.Shard.Of(moments.Count);
        int first = shard.Start + recorder.Appended;
        if (first == shard.End)
            return;
        int readFrom = Math.Max(0, first - job.Method.Reach);
        int readTo = Math.Min(moments.Count, shard.End + job.Method.Reach);
        var wanted = new IndexRange(first - readFrom, shard.End - first);

        var raw = job.Recording.Read(moments[readFrom..readTo]);
        var matched = job.Matcher.Match(raw, wanted, job.Recording.Geometry.UndistortPair, RunRecorder.Pack, cancel);
        using var scorer = job.Truth is null ? null : new TruthScorer(job.Truth, moments, first);
        Progress?.Invoke(recorder.Appended, shard.Count);
        foreach (var packed in matched)
        {
            cancel.ThrowIfCancellationRequested();
            scorer?.Score(packed.Frame, recorder.Counts);
            recorder.Counts.Count(packed.Frame);
            recorder.Append(packed);
            Progress?.Invoke(recorder.Appended, shard.Count);
        }
    }

    private static RunRecord NewRecord(Job job, RunRecord draft, Stopwatch sinceStart)
    {
        var recording = job.Recording;
        var counts = new Figures { [Figure.Frames] = 0 };

        // The shards' counts are added up, so only one counts these.
        if (job.Settings.Shard.Part == 1)
        {
            foreach (var view in recording.Views)
                counts[Figure.UnpairedFramesOf(view.Name)] = view.Source.Stamps.Count - recording.Moments.Count;
        }

        counts[Figure.SecondsOpening] = sinceStart.Elapsed.TotalSeconds;
        var withCost = job.Settings.Texts.With(KnownSettings.Cost, job.Method.Cost.Name);
        return draft with
        {
            Settings = withCost.With(KnownSettings.Solver, job.Method.Solver.Name).Portable(),
            Plugins = job.PluginVersions,
            Inputs = InputHashes.Of(recording),
            Rig = recording.Geometry.Rig,
            Total = job.Settings.Shard.Of(recording.Moments.Count).Count,
            Counts = counts,
        };
    }

    private static void VerifyUnchanged(Job job, RunRecord run)
    {
        foreach (var (then, now) in run.Inputs.Zip(InputHashes.Of(job.Recording)))
        {
            if (then.Sha256 != now.Sha256)
                throw new InputException(
                    $"it has changed since run {run.Id} began",
                    "Restore it, or start a new run with `hotpot match`.",
                    then.Path
                );
        }

        if (run.Plugins.Except(job.PluginVersions).FirstOrDefault() is { } plugin)
            throw new InputException(
                $"run {run.Id} began with the {plugin}, which is not the one here",
                "Resume with that version, or start a new run."
            );
    }
}
