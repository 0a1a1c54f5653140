using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>Names and joins the tracks of a run. Each method says what it did.</summary>
internal sealed class TrackEditor(RunStore runs, StoredRun run)
{
    private IReadOnlyList<TrackEdit> Edits => run.Labels.Tracks.All;

    /// <param name="track">Its number or its name.</param>
    /// <param name="name">Empty for none.</param>
    public string Name(string track, string name)
    {
        int number = Find(track).Track;
        Keep([.. Edits, new(number, name, Into: null)]);
        return name == "" ? $"Track {number} has no name." : $"Track {number} is '{name}'.";
    }

    /// <summary>The earlier track's number stays.</summary>
    public string Join(string one, string other)
    {
        if (!run.Record.IsClosed)
            throw new InputException($"run {run.Id} is {run.Status}, so its tracks may go on", "Let it finish first.");
        TrackSummary[] both = [.. new[] { Find(one), Find(other) }.OrderBy(track => track.Track)];
        var kept = both[0];
        var joined = both[1];
        if (kept.Track == joined.Track)
            throw new InputException($"both are track {kept.Track}", "Give two different tracks.");
        if (FirstCommonFrame(kept, joined) is { } frame)
            throw new InputException(
                $"tracks {kept.Track} and {joined.Track} are both in frame {frame}, so they are not one",
                "Join only tracks that follow each other."
            );
        Keep([.. Edits, new(joined.Track, Name: null, Into: kept.Track)]);
        return $"Track {joined.Track} is now part of track {kept.Track}.";
    }

    public string Undo()
    {
        if (Edits is not [.., var last])
            throw new InputException($"no track of run {run.Id} is named or joined", "There is nothing to undo.");
        Keep(Edits.SkipLast(1));
        return last.Into is null ? $"Undid the naming of track {last.Track}." : $"Track {last.Track} is apart again.";
    }

    private static long? FirstCommonFrame(TrackSummary one, TrackSummary other)
    {
        var ordered = one.Stretches.Concat(other.Stretches).OrderBy(stretch => stretch.First).ToList();
        var overlaps = ordered.Zip(ordered.Skip(1)).Where(pair => pair.Second.First <= pair.First.Last);
        return overlaps.Select(pair => (long?)pair.Second.First).FirstOrDefault();
    }

    private TrackSummary Find(string reference)
    {
        bool isNumber = int.TryParse(reference, out int number);
        var found = run.Tracks.Where(track => isNumber ? track.Track == number : track.Name == reference).ToList();
        if (found is [var only])
            return only;
        throw new InputException(
            found.Count == 0 ? $"run {run.Id} has no track '{reference}'" : $"several tracks are named '{reference}'",
            $"`hotpot tracks list {run.Id}` shows their numbers."
        );
    }

    private void Keep(IEnumerable<TrackEdit> edits) => runs.Label(run.Id, run.Labels with { Tracks = new(edits) });
}
