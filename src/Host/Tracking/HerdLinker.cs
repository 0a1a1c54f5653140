using HotPot.Geometry.Transport;

namespace HotPot.Host.Tracking;

/// <summary>
/// Links pieces into a known number of tracks, across any gap: the paths of greatest worth through the pieces, found as
/// one assignment. A piece on none of them is nobody.
/// </summary>
internal sealed class HerdLinker(int individuals) : IPieceLinker
{
    // The log odds that a sighting is worth. A few of them outweigh the least likely link, and a stray one does not.
    private const double SightingWorth = 8;
    private const double LeastLogOdds = -30;

    // Only the longest pieces of a window are considered: so many more than there are individuals.
    private const int MostPieces = 1000;

    // The last sighting of each individual that has appeared.
    private readonly List<Sighting> latest = [];

    public void Link(List<Sighting> all, MotionModel model)
    {
        var longest = all.OrderByDescending(first => first.Future.Count).Take(MostPieces + individuals);
        List<Sighting> pieces = [.. longest.OrderBy(first => first.Time)];
        List<Sighting> ends = [.. pieces.Select(first => first.Onwards().Last()), .. latest];
        int[] next = Paths(pieces, ends, model, Math.Min(individuals, latest.Count + pieces.Count));

        // Rows after the pieces' are the paths' beginnings: the known individuals, and then the new ones as they
        // appear.
        var newcomers = next[ends.Count..].Where(piece => piece < pieces.Count).Order();
        foreach (var (track, first) in next[pieces.Count..ends.Count].Concat(newcomers).Index())
        {
            for (int piece = first; piece < pieces.Count; piece = next[piece])
            {
                Extend(track, pieces[piece], model);
                latest[track] = ends[piece];
            }
        }

        latest.ForEach(end => end.Earlier?.LinkTo(null));
    }

    // Pieces may overlap. The later one then counts from where the earlier one ends.
    private static Sighting After(Sighting end, Sighting first) => first.Onwards().First(own => own.Time > end.Time);

    // For each row, the piece that follows it. A number beyond the pieces ends a path, and a piece that follows itself
    // is on none.
    private static int[] Paths(List<Sighting> pieces, List<Sighting> ends, MotionModel model, int paths)
    {
        double Cost(int row, int column)
        {
            if (row == column && row < pieces.Count)
                return SightingWorth * pieces[row].Future.Count;
            if (column >= pieces.Count || row >= ends.Count)
                return 0;
            bool follows =
                row >= pieces.Count || (pieces[row].Time < pieces[column].Time && ends[row].Time < ends[column].Time);
            if (!follows)
                return double.PositiveInfinity;
            var start = After(ends[row], pieces[column]);
            double skipped = pieces[column].Future.Count - start.Future.Count;
            double logOdds = model.Evidence(ends[row], start) - Math.Log(Math.Max(1, start.Time - ends[row].Time));
            return SightingWorth * skipped - double.MaxNumber(logOdds, LeastLogOdds);
        }

        int count = pieces.Count + paths;
        var costs = CostMatrix.Of(count, count, CostMatrix.From(count, count, Cost).ToArray());
        return Array.ConvertAll(Assignment.Solve(costs), pair => pair.Right);
    }

    private void Extend(int track, Sighting first, MotionModel model)
    {
        if (track == latest.Count)
            latest.Add(first);
        else
        {
            first = After(latest[track], first);
            bool isSure = individuals == 1 || model.Evidence(latest[track], first) >= LinkChoice.SureLogOdds;
            first.Rival = isSure ? null : first;
        }

        foreach (var own in first.Onwards())
            own.Track = track;
    }
}
