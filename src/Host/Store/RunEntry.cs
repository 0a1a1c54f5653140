namespace HotPot.Host.Store;

/// <summary>A run as the lists of a database show it. Damage may have taken its record or its labels.</summary>
internal sealed record RunEntry(string Id, RunRecord? Record, Labels? Labels)
{
    public bool IsWhole => Record is not null && Labels is not null;

    /// <summary>Oldest first. One whose start is lost may be the newest, and so comes last.</summary>
    public static List<RunEntry> AllIn(Database database)
    {
        var (runs, labels) = database.Read(data => (data.All(Collections.Runs), data.All(Collections.Labels)));
        var runsById = runs.Where(run => run["_id"].IsString).ToLookup(run => run["_id"].AsString);
        var labelsById = labels.Where(own => own["_id"].IsString).ToLookup(own => own["_id"].AsString);
        RunEntry EntryOf(string id)
        {
            var record = DocumentChecksum.Decode(runsById[id].FirstOrDefault(), RunDocuments.ToRun);
            bool hasNone = !labelsById.Contains(id) && record is { HasEveryDocument: false };
            return new(
                id,
                record,
                hasNone ? Labels.None : DocumentChecksum.Decode(labelsById[id].FirstOrDefault(), RunDocuments.ToLabels)
            );
        }

        var ids = runsById.Concat(labelsById).Select(own => own.Key).Distinct();
        return [.. ids.Select(EntryOf).OrderBy(entry => entry.Record?.StartedUtc ?? DateTime.MaxValue)];
    }

    /// <summary>Whether it has this name, or could have had it.</summary>
    public bool MayBeNamed(string name) => name != "" && (Labels is null || Labels.Name == name);
}
