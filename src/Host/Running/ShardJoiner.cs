using HotPot.Host.Inputs;
using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>Copies runs into a store, joining the shards of one job into one run.</summary>
internal static class ShardJoiner
{
    /// <summary>From each database, the latest run of each part of its last job. A path may be a pattern.</summary>
    public static List<StoredRun> Collect(IEnumerable<string> paths, Action<string> warn)
    {
        List<StoredRun> shards = [];
        foreach (string file in paths.SelectMany(DatabasesAt))
        {
            var store = new RunStore(new(file, warn), Workspace.Stages);
            int parts = ShardOf(store.Find("last")).Parts;
            var ofJob = store.All().Where(run => ShardOf(run).Parts == parts);
            shards.AddRange(ofJob.GroupBy(run => ShardOf(run).Part).Select(tries => tries.Last()));
        }

        return shards;
    }

    public static StoredRun Join(
        IReadOnlyList<StoredRun> given,
        RunStore target,
        Labels labels,
        CancellationToken cancel
    )
    {
        var shards = given.OrderBy(run => ShardOf(run).Part).ToList();
        shards.ForEach(shard => VerifyLikeFirst(shard, shards[0]));
        VerifyComplete(shards);

        var record = JoinedRecord(shards);
        using var writer = target.Create(record, labels, shards[0].Lesson);
        // Shards are tracked again, across their joins.
        var recorder = new RunRecorder(writer) { GivenTracks = shards is [var whole] ? whole.TrackLayer : null };
        recorder.Record(() =>
        {
            foreach (var frame in shards.SelectMany(shard => shard.PackedFrames()))
            {
                cancel.ThrowIfCancellationRequested();
                recorder.Append(frame);
            }
        });
        return RunTransfer.Learn(target, writer.Record.Id, cancel);
    }

    private static Shard ShardOf(StoredRun run) => KnownSettings.Shard.Read(run.Record.Settings);

    // Windows shells leave a pattern to the program.
    private static List<string> DatabasesAt(string path)
    {
        List<string> files = File.Exists(path) ? [path] : FileSet.Glob(path);
        return files.Count > 0 ? files : throw new InputException("there is no such file", "Check the path.", path);
    }

    private static RunRecord JoinedRecord(List<StoredRun> shards)
    {
        var first = shards[0].Record;
        var counts = new Figures();
        shards.ForEach(shard => counts.Add(shard.Record.Counts));
        return new()
        {
            Settings = first.Settings.Without(KnownSettings.Shard),
            Plugins = first.Plugins,
            Inputs = first.Inputs,
            Rig = first.Rig,
            World = first.World,
            Skeletons = first.Skeletons,
            Faults = first.Faults,
            Refinement = first.Refinement,
            Total = shards.Sum(shard => shard.FrameCount),
            Counts = counts,
            IsImported = true,
        };
    }

    private static void VerifyLikeFirst(StoredRun shard, StoredRun first)
    {
        if (shard.Status != Status.Finished)
            throw new InputException(
                $"run {shard.Id} is {shard.Status}",
                $"Finish it with `hotpot resume {shard.Id} --db {shard.Place}`.",
                shard.Place
            );
        var own = Essentials(shard);
        var theirs = Essentials(first);
        foreach (string key in own.Keys.Union(theirs.Keys))
        {
            string? ownValue = own.GetValueOrDefault(key);
            string? theirValue = theirs.GetValueOrDefault(key);
            if (ownValue != theirValue)
                throw new InputException(
                    $"its {key} is '{ownValue}', but '{theirValue}' in {first.Place}",
                    "Run all shards with the same settings and inputs.",
                    shard.Place
                );
        }
    }

    private static void VerifyComplete(List<StoredRun> shards)
    {
        const int MostListed = 20;
        int parts = ShardOf(shards[0]).Parts;
        var byPart = shards.ToLookup(shard => ShardOf(shard).Part);
        if (byPart.FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new InputException(
                $"{twice.First().Place} and {twice.Last().Place} both hold part {twice.Key}/{parts}",
                "Give each part once; import unrelated runs one at a time."
            );
        var missing = Enumerable.Range(1, parts).Where(part => !byPart.Contains(part)).Take(MostListed).ToList();
        if (missing.Count > 0)
            throw new InputException(
                $"there is a gap: shard {string.Join(", ", missing)} of {parts} is missing",
                $"Run it with --shard {missing[0]}/{parts}, and name its database too."
            );
    }

    // What all shards of a job share. Machines may keep the inputs in different places, so their content is compared.
    private static Dictionary<string, string> Essentials(StoredRun run)
    {
        var settings = run.Record.Settings.Without(KnownSettings.Threads);
        var shared = settings.With(KnownSettings.Shard, $"of {ShardOf(run).Parts}").ByName();
        var essentials = shared.ToDictionary(entry => "--" + entry.Key, entry => entry.Value);
        foreach (var input in run.Record.Inputs.GroupBy(input => input.Setting))
            essentials["--" + input.Key] = "content " + string.Join("+", input.Select(hash => hash.ShortHash));
        essentials["set of plugins"] = string.Join(", ", run.Record.Plugins);
        return essentials;
    }
}
