using System.Diagnostics;
using HotPot.Host.Inputs;
using HotPot.Host.Store;

namespace HotPot.Host.Pipeline;

/// <summary>
/// The one pipeline: load, pair, match, track, score and store. A new run is a resumed one with nothing done yet.
/// </summary>
internal sealed class Runner(Workspace workspace, CancellationToken cancel)
{
    /// <summary>Called with the frames done and the frames in all.</summary>
    public Action<int, int>? Progress { get; init; }

    /// <param name="draft">What the caller knows beside the settings: outputs and session.</param>
    public StoredRun Start(Settings settings, RunRecord? draft = null, Labels? labels = null)
    {
        var clock = Stopwatch.StartNew();
        workspace.Store.Database.VerifyWritable();
        var job = Prepare(settings);
        var recording = job.Recording;
        var matcher = job.Matcher;
        var tally = new Tally();
        tally.Add("frames", 0);
        if (settings.Shard().Part == 1)
        {
            tally.Add("unpaired_left_frames", recording.Left.Stamps.Count - recording.Pairs.Count);
            tally.Add("unpaired_right_frames", recording.Right.Stamps.Count - recording.Pairs.Count);
        }

        tally.Add("seconds_opening", clock.Elapsed.TotalSeconds);
        var record = (draft ?? new()) with
        {
            Settings = recording
                .Settings.With("cost", matcher.Cost.Name)
                .With("solver", matcher.Solver.Name)
                .Portable(),
            Plugins = job.Plugins,
            Inputs = job.Hashes.GetAwaiter().GetResult(),
            Rig = recording.Geometry.Rig,
            Total = job.Range.Count,
            Counts = tally.Counts,
        };
        using var writer = workspace.Store.Create(record, labels);
        return Process(job, writer);
    }

    public StoredRun Resume(StoredRun run)
    {
        using var writer = workspace.Store.Continue(run);
        var job = Prepare(writer.Record.Settings);
        if (
            writer
                .Record.Inputs.Zip(job.Hashes.GetAwaiter().GetResult())
                .FirstOrDefault(pair => pair.First.Sha256 != pair.Second.Sha256)
                .First is
            { } changed
        )
            throw new InputException(
                $"it has changed since run {run.Id} began",
                "Restore it, or start a new run with `hotpot match`.",
                changed.Path
            );
        if (writer.Record.Plugins.Except(job.Plugins).FirstOrDefault() is { } plugin)
            throw new InputException(
                $"run {run.Id} began with the {plugin}, which is not the one here",
                "Resume with that version, or start a new run."
            );
        return Process(job, writer);
    }

    private Job Prepare(Settings settings)
    {
        var (part, parts) = settings.Shard();
        int gap = settings.Whole("track-gap", least: 0) ?? Tracker.DefaultGap;
        workspace.Plugins.Named<ICost>(settings["cost"] ?? Settings.DefaultCost);
        if (
            workspace.Plugins.Named<ISolver>(settings["solver"] ?? Settings.DefaultSolver) is { IsBuiltIn: true } solver
        )
            WarmUp.Plugin(solver.Plugin);
        var recording = new OpenRecording(settings, workspace, cancel);
        if (recording.Pairs.Count == 0)
            throw recording.NothingPaired();
        var hashes = Task.Run(() => InputHashes.Of(recording));
        var truth = settings["truth"] is { } path ? new TruthFile(path, settings["encoding"]) : null;
        var matcher = new FrameMatcher(recording.Geometry.Rig, settings, workspace.Plugins, workspace.Warn);
        int Boundary(int k) => (int)((long)recording.Pairs.Count * k / parts);
        return new(
            recording,
            matcher,
            truth,
            hashes,
            new(Boundary(part - 1), Boundary(part) - Boundary(part - 1)),
            gap
        );
    }

    private StoredRun Process(Job job, RunWriter writer)
    {
        try
        {
            MatchRemaining(job, writer);
            writer.Finish();
            return workspace.Store.Find(writer.Record.Id);
        }
        catch (Exception error)
        {
            writer.Abandon(error);
            throw;
        }
    }

    private void MatchRemaining(Job job, RunWriter writer)
    {
        var pairs = job.Recording.Pairs;
        int first = job.Range.Start + writer.Record.Done;
        int from = Math.Max(0, first - job.Matcher.Reach);
        int to = Math.Min(pairs.Count, job.Range.End + job.Matcher.Reach);
        if (first == job.Range.End)
            return;

        // The truth of unpaired frames counts with the next paired one, and at the very end with the last.
        using var truth = job
            .Truth?.Frames()
            .SkipWhile(entry => first > 0 && entry.Frame <= pairs[first - 1].Left)
            .GetEnumerator();
        bool hasTruth = truth?.MoveNext() ?? false;
        int position = first;
        Progress?.Invoke(writer.Record.Done, job.Range.Count);
        foreach (
            var packed in job.Matcher.Match(
                job.Recording.Read(pairs[from..to]),
                job.Recording.Geometry.Undistort,
                new(first - from, job.Range.End - first),
                PackedFrame.Of,
                cancel
            )
        )
        {
            cancel.ThrowIfCancellationRequested();
            bool scored = false;
            bool isLast = ++position == pairs.Count;
            for (; hasTruth && (isLast || truth!.Current.Frame <= packed.Frame.Frame); hasTruth = truth.MoveNext())
            {
                scored |= truth!.Current.Frame == packed.Frame.Frame;
                writer.Tally.Score(
                    truth.Current.Frame == packed.Frame.Frame ? packed.Frame : null,
                    truth.Current.Pairs
                );
            }

            if (truth is not null && !scored)
                writer.Tally.Score(packed.Frame, new HashSet<PointIds>());
            writer.Tally.Count(packed.Frame);
            writer.Append(packed, job.TrackGap);
            Progress?.Invoke(position - job.Range.Start, job.Range.Count);
        }
    }

    private sealed record Job(
        OpenRecording Recording,
        FrameMatcher Matcher,
        TruthFile? Truth,
        Task<List<InputHash>> Hashes,
        IndexRange Range,
        int TrackGap
    )
    {
        public List<string> Plugins =>
            [
                .. Recording
                    .Loaders.Append(Matcher.Cost)
                    .Append(Matcher.Solver)
                    .Select(plugin => $"{plugin.Kind} {plugin.Name} {plugin.Version}")
                    .Distinct(),
            ];
    }
}
