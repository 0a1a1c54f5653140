using System.Diagnostics;
using HotPot.Host.Inputs;
using HotPot.Host.Matching;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>The one pipeline. A new run is a resumed one with nothing done yet.</summary>
internal sealed class Runner(Workspace workspace, CancellationToken cancel)
{
    private const double FewMatched = 0.2;

    /// <summary>Called with the frames done and the frames in all.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <param name="draft">What the caller knows beside the settings: outputs and session.</param>
    public StoredRun Start(SettingTexts settings, RunRecord? draft = null, Labels? labels = null)
    {
        var clock = Stopwatch.StartNew();
        workspace.Database.VerifyWritable();
        var job = Open(settings);
        var hashing = Task.Run(() => InputHashes.Of(job.Recording));
        var lesson = job.Learn(cancel);
        var record = NewRecord(job, (draft ?? new()) with { Inputs = hashing.GetAwaiter().GetResult() }, clock);
        using var writer = workspace.Runs.Create(record, labels, lesson);
        return Process(job.Taught(lesson), writer);
    }

    public StoredRun Resume(StoredRun run)
    {
        using var writer = workspace.Runs.Continue(run);
        var job = Open(writer.Record.Settings);
        VerifyUnchanged(job, writer.Record);

        // A run of a release that did not learn has no lesson yet.
        var lesson = run.Lesson ?? job.Learn(cancel);
        if (run.Lesson is null && lesson is not null)
            workspace.Runs.Keep(run.Id, lesson);
        return Process(job.Taught(lesson), writer);
    }

    private Job Open(SettingTexts settings)
    {
        var job = Job.Open(settings, workspace, cancel);
        return job.Recording.Moments.Count > 0 ? job : throw job.Recording.Pairing.NothingPaired();
    }

    private StoredRun Process(Job job, RunWriter writer)
    {
        var recorder = new RunRecorder(writer);
        recorder.Record(() => MatchRemaining(job, recorder));
        var run = RunTransfer.Learn(workspace.Runs, writer.Record.Id, cancel);
        if (run.Values[Level.Points.Matches] < FewMatched * run.Values[Level.Points.PossibleMatches])
            WarnOfAssumedUnits(job.Recording);
        return run;
    }

    // Coordinates from −1 to 1 look like fractions while the objects stay in the lower right quarter.
    private void WarnOfAssumedUnits(OpenRecording recording)
    {
        bool IsAssumed(ViewSettings view) => view.Units is null && recording.Geometry.Mappings[view.Index].AreFractions;
        foreach (var view in recording.Settings.Views.Where(IsAssumed))
            workspace.Warn(
                $"The {view.Name} coordinates were read as fractions from 0 to 1. "
                    + $"If they lie in [-1, 1], add {KnownSettings.Units.For(view, "centred")}."
            );
    }

    // Read, undistort, match and pack on the workers; then, in frame order, score, count and store.
    private void MatchRemaining(Job job, RunRecorder recorder)
    {
        var moments = job.Recording.Moments;
        var shard = job.Settings.Shard.Of(moments.Count);
        int first = shard.Start + recorder.Appended;
        if (first == shard.End)
            return;
        int readFrom = Math.Max(0, first - job.Matcher.Reach);
        int readTo = Math.Min(moments.Count, shard.End + job.Matcher.Reach);
        var wanted = new IndexRange(first - readFrom, shard.End - first);

        var raw = job.Recording.ReadWithLone(moments[readFrom..readTo]);
        var matched = job.Match(raw, wanted, frame => (frame, RunRecorder.Pack(frame)), cancel);
        var tally = new Tally(job.Recording.Geometry.CameraSet.World, recorder.Counts);
        using var scorer = job.Truth is null ? null : new TruthScorer(job.Truth, moments, first);
        Progress?.Invoke(recorder.Appended, shard.Count);
        foreach (var (frame, packed) in matched)
        {
            cancel.ThrowIfCancellationRequested();
            scorer?.Score(frame, recorder.Counts);
            tally.Count(frame);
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
            foreach (var (k, view) in recording.Views.Index())
                counts[Figure.UnpairedFramesOf(view.Name)] =
                    view.Source.Stamps.Count - recording.Moments.Count(moment => moment.IsIn(k));
        }

        counts[Figure.SecondsOpening] = sinceStart.Elapsed.TotalSeconds;
        var withCost = job.Settings.Texts.With(KnownSettings.Cost, job.Method.Cost.Name);
        return draft with
        {
            Settings = withCost.With(KnownSettings.Solver, job.Method.Solver.Name).Portable(),
            Plugins = job.PluginVersions,
            Skeletons = job.Given.Skeletons,

            Rig = recording.Geometry.Rig,
            World = recording.Geometry.IsNamed ? recording.Geometry.CameraSet.World : null,
            Total = job.Settings.Shard.Of(recording.Moments.Count).Count,
            Counts = counts,
        };
    }

    private void VerifyUnchanged(Job job, RunRecord run)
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

        var changed = run.Plugins.Except(job.PluginVersions).ToList();
        var builtIn = workspace.Plugins.All.Where(plugin => plugin.IsBuiltIn);
        bool IsBuiltIn(string then) =>
            builtIn.Any(plugin => then.StartsWith($"{plugin.Kind} {plugin.Name} ", StringComparison.Ordinal));
        if (changed.Find(then => !IsBuiltIn(then)) is { } foreign)
            throw new InputException(
                $"run {run.Id} began with the {foreign}, which is not the one here",
                "Resume with that version, or start a new run."
            );
        if (changed.Count > 0)
            workspace.Warn($"Run {run.Id} began with another version of HotPot, which may have matched differently.");
    }
}
