namespace HotPot.Host.Tracking;

/// <summary>
/// Improves the links between sightings. At each frame in turn, all tracks are cut, and their pasts are assigned anew
/// to their futures.
/// </summary>
/// <param name="frames">None is empty.</param>
/// <param name="reach">The longest link, in steps.</param>
internal sealed class Sweeps(List<Sighting[]> frames, double reach)
{
    // Among more starts than this, a track looks only at those nearest to it.
    private const int LargestGroup = 100;

    public void Forwards(MotionModel model)
    {
        FilterFutures(model);
        List<Sighting> ends = [];
        foreach (var frame in frames)
        {
            double now = frame[0].Time;
            ends.RemoveAll(end => end.Later is { } later ? later.Time < now : now - end.Time > reach);
            List<Sighting> starts =
            [
                .. frame,
                .. ends.Select(end => end.Later).OfType<Sighting>().Where(later => later.Time > now),
            ];
            Relink(ends, starts, model);
            foreach (var own in frame)
                own.Past = model.Filtered(own.Earlier?.Past ?? default, own.Time - (own.Earlier?.Time ?? 0), own);
            ends.AddRange(frame);
        }
    }

    public void Backwards(MotionModel model)
    {
        Reverse();
        Forwards(model);
        Reverse();
    }

    public void FilterFutures(MotionModel model)
    {
        for (int k = frames.Count - 1; k >= 0; k--)
        {
            foreach (var own in frames[k])
                own.Future = model.Filtered(own.Later?.Future ?? default, (own.Later?.Time ?? 0) - own.Time, own);
        }
    }

    /// <summary>Makes the best links, and notes their rivals.</summary>
    public static void Link(IReadOnlyList<Sighting> ends, IReadOnlyList<Sighting> starts, LinkChoice choice)
    {
        var links = choice.Best();
        var linkOfStart = new int[starts.Count];
        Array.Fill(linkOfStart, -1);
        for (int k = 0; k < links.Length; k++)
            linkOfStart[links[k].Right] = k;
        foreach (var link in links)
        {
            var start = starts[link.Right];
            ends[link.Left].LinkTo(start);
            var newcomer = -link.Cost < LinkChoice.SureLogOdds ? start : null;
            start.Rival = choice.RivalOf(link, links, linkOfStart) is { } rival ? ends[rival] : newcomer;
        }
    }

    private void Reverse()
    {
        frames.Reverse();
        foreach (var own in frames.SelectMany(frame => frame))
            own.Reverse();
    }

    private void Relink(List<Sighting> ends, List<Sighting> starts, MotionModel model)
    {
        var crowd =
            starts.Count > LargestGroup ? new SpatialHash([.. starts.Select(start => start.OnAxes.Position)]) : null;
        var choice = new LinkChoice(ends.Count, starts.Count);
        for (int row = 0; row < ends.Count; row++)
        {
            var end = ends[row];
            var near = crowd?.Around(model.Expected(end, starts[0].Time));
            for (int k = 0; k < (near?.Count ?? starts.Count); k++)
            {
                int column = near?[k] ?? k;
                if (starts[column].Time - end.Time <= reach)
                    choice.Offer(row, column, model.LogOdds(end, starts[column]));
            }

            end.LinkTo(null);
        }

        starts.ForEach(start => start.Rival = null);
        Link(ends, starts, choice);
    }
}
