using HotPot.Host.Store;

namespace HotPot.Host.Running;

/// <summary>Names, joins, splits and deletes the tracks of a run. Each method says what it did.</summary>
internal sealed class TrackEditor(RunStore runs, StoredRun run)
{
    // Tracks of one individual overlap in at most so many frames, and this share of the longer one.
    private const int LongestOverlap = 100;
    private const double LargestOverlap = 0.25;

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
        VerifyFinished();
        TrackSummary[] both = [.. new[] { Find(one), Find(other) }.OrderBy(track => track.Track)];
        var kept = both[0];
        var joined = both[1];
        if (kept.Track == joined.Track)
            throw new InputException($"both are track {kept.Track}", "Give two different tracks.");
        var shared = run.Summaries().Select(frame => frame.Frame).Where(InBoth(kept, joined)).ToList();
        if (shared.Count > Math.Min(LongestOverlap, LargestOverlap * Math.Max(kept.Frames, joined.Frames)))
            throw new InputException(
                $"tracks {kept.Track} and {joined.Track} are both in frame {shared[0]} "
                    + $"and {shared.Count - 1:N0} more, so they are not one",
                "Join only tracks that follow each other. Split them first where they were exchanged."
            );
        Keep([.. Edits, new(joined.Track, Name: null, Into: kept.Track)]);
        string overlap =
            shared.Count == 0
                ? ""
                : $" They overlap in {Text.Count(shared.Count, "frame")}, where the better seen one counts.";
        return $"Track {joined.Track} is now part of track {kept.Track}.{overlap}";
    }

    /// <param name="frame">The number of the new track's first frame.</param>
    public string Split(string track, string frame)
    {
        VerifyFinished();
        var own = Find(track);
        long first = own.Stretches[0].First;
        long last = own.Stretches[^1].Last;
        if (!long.TryParse(frame, out long from) || from <= first || from > last)
            throw new InputException(
                $"track {own.Track} cannot be split at frame '{frame}'",
                $"Give a frame after its first, {first}, and up to its last, {last}."
            );
        int added = Math.Max(run.Record.TrackCount, run.TrackLayer.Count) + run.Labels.Tracks.SplitCount;
        Keep([.. Edits, new(own.Track, Name: null, added, from)]);
        return $"From frame {from} on, track {own.Track} is now track {added}.";
    }

    public string Delete(string track)
    {
        VerifyFinished();
        int number = Find(track).Track;
        Keep([.. Edits, new(number, Name: null, TrackLayer.Nobody)]);
        return $"Track {number} is deleted. Its objects now count as unmatched.";
    }

    public string Undo()
    {
        if (Edits is not [.., var last])
            throw new InputException($"no track of run {run.Id} was edited", "There is nothing to undo.");
        Keep(Edits.SkipLast(1));
        return last switch
        {
            { Into: null } => $"Undid the naming of track {last.Track}.",
            { Into: TrackLayer.Nobody } => $"Track {last.Track} is back.",
            { From: null } => $"Track {last.Track} is apart again.",
            _ => $"Track {last.Track} is whole again.",
        };
    }

    private static Func<long, bool> InBoth(TrackSummary one, TrackSummary other) =>
        frame =>
            one.Stretches.Any(stretch => stretch.Contains(frame))
            && other.Stretches.Any(stretch => stretch.Contains(frame));

    private void VerifyFinished()
    {
        if (!run.Record.IsClosed)
            throw new InputException($"run {run.Id} is {run.Status}, so its tracks may go on", "Let it finish first.");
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
