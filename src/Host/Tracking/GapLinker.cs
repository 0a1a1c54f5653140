namespace HotPot.Host.Tracking;

/// <summary>
/// Links pieces across gaps where the evidence speaks for it. Any number of individuals may come and go.
/// </summary>
/// <param name="longestGap">In steps.</param>
internal sealed class GapLinker(double longestGap) : IPieceLinker
{
    // An end is compared with so many of the starts that follow it.
    private const int MostStarts = 200;

    // Across a gap, the evidence itself must favour a link. That one left before another came is none.
    private const double LeastEvidence = 1;

    private List<Sighting> waiting = [];
    private (double Time, SpatialHash Starts)? crowd;
    private int count;

    public void Link(List<Sighting> pieces, MotionModel model)
    {
        List<Sighting> ends = [.. waiting, .. pieces.Select(first => first.Onwards().Last())];
        double[] times = [.. pieces.Select(first => first.Time)];
        var choice = new LinkChoice(ends.Count, pieces.Count);
        foreach (var (row, end) in ends.Index())
        {
            // No time equals the next number after this one, so the search gives the complement of the first later
            // start.
            int next = ~Array.BinarySearch(times, Math.BitIncrement(end.Time));
            foreach (int column in Candidates(end, pieces, next, model))
            {
                double evidence = model.Evidence(end, pieces[column]);
                if (evidence >= LeastEvidence || times[column] - end.Time < 2)
                    choice.Offer(row, column, evidence + model.PriorLogOdds(end, pieces[column]));
            }
        }

        Sweeps.Link(ends, pieces, choice);
        pieces.ForEach(Number);
        double now = ends.Max(end => end.Time);
        waiting = ends.FindAll(end => end.Later is null && now - end.Time < longestGap);
        waiting.ForEach(end => end.Earlier?.LinkTo(null));
    }

    // A crowd has more starts in one frame than can be compared, so there the nearest are taken.
    private IEnumerable<int> Candidates(Sighting end, List<Sighting> pieces, int next, MotionModel model)
    {
        var later = Enumerable.Range(next, pieces.Count - next);
        bool isCrowded = next + MostStarts < pieces.Count && pieces[next + MostStarts].Time == pieces[next].Time;
        if (!isCrowded)
            return later.Take(MostStarts).TakeWhile(column => pieces[column].Time - end.Time <= longestGap);
        if (end.Track == TrackLayer.Nobody || pieces[next].Time - end.Time > longestGap)
            return [];
        if (crowd?.Time != pieces[next].Time)
        {
            var starts = pieces.Skip(next).TakeWhile(start => start.Time == pieces[next].Time);
            crowd = (pieces[next].Time, new([.. starts.Select(start => start.OnAxes.Position)]));
        }

        return crowd.Value.Starts.Around(model.Expected(end, pieces[next].Time)).Select(k => next + k);
    }

    private void Number(Sighting first)
    {
        if (first.Track != TrackLayer.Nobody)
            return;
        int track = first.Earlier?.Track ?? count;
        count = Math.Max(count, track + 1);
        foreach (var own in first.Onwards())
            own.Track = track;
    }
}
