using System.Diagnostics;
using HotPot.Host.Calibrating;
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
        var job = Job.Open(settings, workspace, cancel);
        var hashing = Task.Run(() => InputHashes.Of(job.Recording));
        var (prepared, lesson, faults) = job.Settings.Refines ? Refined(job) : AsGiven(job);
        var record = NewRecord(
            prepared,
            (draft ?? new()) with
            {
                Inputs = hashing.GetAwaiter().GetResult(),
                Faults = faults,
            },
            clock
        );
        using var writer = workspace.Runs.Create(record, labels, lesson);
        return Process(prepared, lesson, writer);
    }

    public StoredRun Resume(StoredRun run)
    {
        using var writer = workspace.Runs.Continue(run);
        var job = Job.Open(writer.Record.Settings, workspace, cancel);
        VerifyUnchanged(job, writer.Record);
        if (writer.Record.Refinement is { } refinement)
            job = job.With(job.Recording.With(run.Cameras).With(refinement));

        // A run of a release that did not learn has no lesson yet.
        var lesson = run.Lesson ?? job.Learn(cancel);
        if (run.Lesson is null && lesson is not null)
            workspace.Runs.Keep(run.Id, lesson);
        return Process(job, lesson, writer);
    }

    private static void VerifyPaired(Job job)
    {
        if (job.Recording.Moments.Count == 0)
            throw job.Recording.Pairing.NothingPaired();
    }

    private (Job Job, Lesson? Lesson, List<string> Faults) AsGiven(Job job)
    {
        VerifyPaired(job);
        var auditing = Task.Run(() => Refining.FaultsOf(job.Recording, cancel));
        var lesson = job.Learn(cancel);
        return (job, lesson, auditing.GetAwaiter().GetResult());
    }

    private (Job Job, Lesson? Lesson, List<string> Faults) Refined(Job job)
    {
        var (recording, faults) = Streams.Abandonable(
            () => Refining.Refined(job.Recording, job.Method, job.Given, cancel),
            cancel
        );
        var refined = job.With(recording);
        VerifyPaired(refined);
        return (refined, refined.Learn(cancel), faults);
    }

    private StoredRun Process(Job job, Lesson? lesson, RunWriter writer)
    {
        var recorder = new RunRecorder(writer);
        recorder.Record(() => MatchRemaining(job, lesson, recorder));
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
    private void MatchRemaining(Job job, Lesson? lesson, RunRecorder recorder)
    {
        var moments = job.Recording.Moments;
        var shard = job.Settings.Shard.Of(moments.Count);
        int first = shard.Start + recorder.Appended;
        if (first == shard.End)
            return;
        var matched = job
            .Recording.SteadyParts()
            .SelectMany(part => Matched(job, lesson, part, new(first, shard.End - first)));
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

    // Those of the wanted moments that lie in a part in which no camera moves. Only that part's frames inform them.
    private IEnumerable<(RigFrame Frame, PackedFrame Packed)> Matched(
        Job job,
        Lesson? lesson,
        IndexRange part,
        IndexRange wanted
    )
    {
        int first = Math.Max(part.Start, wanted.Start);
        int end = Math.Min(part.End, wanted.End);
        if (first >= end)
            return [];
        var moments = job.Recording.Moments;
        var taught = (job with { Recording = job.Recording.At(moments[first]) }).Taught(lesson);
        int readFrom = Math.Max(part.Start, first - taught.Matcher.Reach);
        int readTo = Math.Min(part.End, end + taught.Matcher.Reach);
        var raw = job.Recording.ReadWithLone(moments[readFrom..readTo]);
        return taught.Match(raw, new(first - readFrom, end - first), frame => (frame, RunRecorder.Pack(frame)), cancel);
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
            Refinement = recording.Refinement,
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
