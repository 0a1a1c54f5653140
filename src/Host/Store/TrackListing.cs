namespace HotPot.Host.Store;

internal static class TrackListing
{
    /// <param name="frames">Each frame's number and the tracker's numbers, in order.</param>
    public static List<TrackSummary> Of(IEnumerable<(long Number, int[] Tracks)> frames, TrackEdits edits)
    {
        SortedDictionary<int, List<Stretch>> stretches = [];
        Dictionary<int, int> counts = [];
        long? before = null;
        foreach (var (number, tracks) in frames)
        {
            foreach (int track in tracks.Select(own => edits.Resolve(own, number)).Except([TrackLayer.Nobody]))
            {
                stretches.TryAdd(track, []);
                var own = stretches[track];
                counts[track] = counts.GetValueOrDefault(track) + 1;
                if (own.Count > 0 && own[^1].Last == before)
                    own[^1] = own[^1] with { Last = number };
                else
                    own.Add(new(number, number));
            }

            before = number;
        }

        TrackSummary SummaryOf(int track) =>
            new(track, edits.Names.GetValueOrDefault(track, ""), counts[track], stretches[track]);
        return [.. stretches.Keys.Select(SummaryOf)];
    }
}
