using HotPot.Host.Store;

namespace HotPot.Host.Pipeline;

/// <summary>Copies runs into a store, joining the shards of one job into one run.</summary>
internal static class ShardJoiner
{
    public static StoredRun Join(
        IReadOnlyList<StoredRun> given,
        RunStore target,
        Labels? labels,
        CancellationToken cancel
    )
    {
        var shards = given.OrderBy(run => run.Record.Settings.Shard().Part).ToList();
        Verify(shards);
        var first = shards[0].Record;
        var tally = new Tally();
        foreach (var (name, count) in shards.SelectMany(shard => shard.Record.Counts))
            tally.Add(name, count);
        var record = new RunRecord
        {
            Settings = first.Settings.With("shard"),
            Plugins = first.Plugins,
            Inputs = first.Inputs,
            Rig = first.Rig,
            Total = shards.Sum(shard => shard.FrameCount),
            Counts = tally.Counts,
            IsImported = true,
        };

        string id;
        using (var writer = target.Create(record, labels ?? new(shards[0].Name, shards[0].Note)))
        {
            id = writer.Record.Id;
            try
            {
                // Tracks are followed again, across the joins.
                foreach (var frame in shards.SelectMany(shard => shard.Frames()))
                {
                    cancel.ThrowIfCancellationRequested();
                    writer.Append(PackedFrame.Of(frame), first.Settings.Whole("track-gap") ?? Tracker.DefaultGap);
                }

                writer.Finish();
            }
            catch (Exception error)
            {
                writer.Abandon(error);
                throw;
            }
        }

        return target.Find(id);
    }

    private static void Verify(List<StoredRun> shards)
    {
        var first = shards[0];
        int parts = first.Record.Settings.Shard().Parts;
        foreach (var shard in shards)
        {
            if (shard.Status != RunRecord.Finished)
                throw new InputException(
                    $"run {shard.Id} is {shard.Status}",
                    $"Finish it with `hotpot resume {shard.Id} --db {shard.Place}`.",
                    shard.Place
                );
            var own = Essentials(shard.Record);
            var theirs = Essentials(first.Record);
            if (
                own
                    .Keys.Union(theirs.Keys)
                    .FirstOrDefault(key => own.GetValueOrDefault(key) != theirs.GetValueOrDefault(key)) is
                { } key
            )
            {
                throw new InputException(
                    $"its {key} is '{own.GetValueOrDefault(key)}', but '{theirs.GetValueOrDefault(key)}' in {first.Place}",
                    "Run all shards with the same settings and inputs.",
                    shard.Place
                );
            }
        }

        var byPart = shards.ToLookup(shard => shard.Record.Settings.Shard().Part);
        if (byPart.FirstOrDefault(group => group.Count() > 1) is { } twice)
            throw new InputException(
                $"{twice.First().Place} and {twice.Last().Place} both hold part {twice.Key}/{parts}",
                "Give each part once; import unrelated runs one at a time."
            );
        if (Enumerable.Range(1, parts).Where(part => !byPart.Contains(part)).Take(20).ToList() is [_, ..] missing)
            throw new InputException(
                $"there is a gap: shard {string.Join(", ", missing)} of {parts} is missing",
                $"Run it with --shard {missing[0]}/{parts}, and name its database too."
            );
    }

    // Machines may keep the inputs in different places, so their content is compared.
    private static Dictionary<string, string> Essentials(RunRecord record)
    {
        var essentials = record
            .Settings.With("threads")
            .With("shard", $"of {record.Settings.Shard().Parts}")
            .ToDictionary()
            .ToDictionary(entry => "--" + entry.Key, entry => entry.Value);
        foreach (var input in record.Inputs.GroupBy(input => input.Setting))
            essentials["--" + input.Key] = "content " + string.Join("+", input.Select(hash => hash.Sha256[..16]));
        essentials["set of plugins"] = string.Join(", ", record.Plugins);
        return essentials;
    }
}
