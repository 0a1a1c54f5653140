namespace HotPot.Exporters.Markers;

/// <summary>
/// One track's trajectories in evenly spaced rows, from its first frame to its last, with a column for each landmark.
/// </summary>
internal sealed class MarkerTable
{
    // A frame this near to a row, in steps, is that row.
    private const double OnTime = 0.1;

    private const int MostRows = 100_000_000;
    private const int LongestName = 60;

    private readonly TrackSpool spool;
    private readonly int track;
    private readonly double numbersPerStep;

    public MarkerTable(Run run, TrackSpool spool, int track)
    {
        this.spool = spool;
        this.track = track;
        numbersPerStep = run.Pace.Numbers;
        var listing = spool.Tracks[track];
        double count = Math.Round(listing.Rows[^1].Step - listing.Rows[0].Step) + 1;
        if (count > MostRows)
            throw new InputException(
                $"track {track} would have {count:G3} evenly spaced rows",
                "Split it at its gaps, or export .trajectories.csv."
            );
        Count = (int)count;
        (FirstFrame, FirstStep, FirstTime, _) = listing.Rows[0];
        Suffix =
            $"track{track}"
            + (run.TrackNames.TryGetValue(track, out string? name) ? "_" + Printable.InFileName(name) : "");
        Names = NamesOf(listing.Landmarks);
    }

    /// <summary>What tells its file from those of other tracks.</summary>
    public string Suffix { get; }

    /// <summary>Distinct words, whatever their case, which a spreadsheet keeps as text.</summary>
    public IReadOnlyList<string> Names { get; }

    public int Count { get; }

    public long FirstFrame { get; }

    public double FirstStep { get; }

    /// <summary>NaN if unknown.</summary>
    public double FirstTime { get; }

    public IEnumerable<(long Frame, Marker[] Markers)> Rows()
    {
        Marker[] missing = [.. Names.Select(_ => Marker.Missing)];
        using var frames = spool.RowsOf(track).GetEnumerator();
        frames.MoveNext();
        var before = frames.Current;
        var after = before;
        for (int row = 0; row < Count; row++)
        {
            double step = FirstStep + row;
            while (after.Step < step && frames.MoveNext())
                (before, after) = (after, frames.Current);
            var nearest = step - before.Step < after.Step - step ? before : after;
            double away = step - nearest.Step;
            long frame = nearest.Frame + (long)Math.Round(Math.Round(away) * numbersPerStep);
            if (Math.Abs(away) > OnTime && step < after.Step && after.Step - before.Step < FramePace.FirstSkip)
                yield return (frame, Between(before, after, step, nearest));
            else
                yield return (frame, Math.Abs(away) <= 0.5 ? nearest.Markers : missing);
        }
    }

    private static Marker[] Between(TrackRow before, TrackRow after, double step, TrackRow nearest)
    {
        double share = (step - before.Step) / (after.Step - before.Step);

        Marker Moved(Marker own, int k)
        {
            var position = (1 - share) * before.Markers[k].Position + share * after.Markers[k].Position;
            return position.IsFinite ? own with { Position = position } : own;
        }

        return [.. nearest.Markers.Select(Moved)];
    }

    private static List<string> NamesOf(IEnumerable<Id> landmarks)
    {
        HashSet<string> used = new(StringComparer.OrdinalIgnoreCase);
        List<string> names = [];
        foreach (string word in landmarks.Select(WordFor))
        {
            string name = word;
            for (int copy = 2; !used.Add(name); copy++)
                name = $"{word}_{copy}";
            names.Add(name);
        }

        return names;
    }

    private static string WordFor(Id id)
    {
        string word = string.Concat(
            $"{id}"
                .Take(LongestName)
                .Select(c => char.IsWhiteSpace(c) || char.IsControl(c) || c is '"' or ',' or ';' ? '_' : c)
        );
        return word is [] or ['=' or '+' or '-' or '@', ..] ? "_" + word : word;
    }
}
