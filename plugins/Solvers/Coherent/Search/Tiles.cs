namespace HotPot.Solvers.Coherent.Search;

/// <summary>
/// Matches two very large objects piece by piece, in time proportional to their points. Both are cut at the same
/// quantiles, first across the epipolar planes and then along them. A surface keeps the order of its points in either
/// direction, so like tiles show the same part of it. Tiles overlap, and each answers for its own middle.
/// </summary>
internal static class Tiles
{
    public static bool AreNeeded(MappedPoints left, MappedPoints right) =>
        MeanCount(left, right) > Tuning.Search.MostUntiled;

    public static PointPairs Match(MappedPoints left, MappedPoints right, bool thorough, int threads)
    {
        int mostPerSide = (int)Math.Sqrt(Math.Min(left.Count, right.Count));
        double tiles = MeanCount(left, right) / Tuning.Search.TileSize;
        int perSide = Math.Min(mostPerSide, (int)Math.Round(Math.Sqrt(tiles)));
        var leftTiles = Cut(left, perSide);
        var rightTiles = Cut(right, perSide);
        double offset = left.OffsetOf(right);
        var found = new PointPairs[leftTiles.Count];
        Threads.For(found.Length, threads, k =>
        {
            var (lefts, middle) = leftTiles[k];
            int[] rights = rightTiles[k].Points;
            var within = PointMatching.Between(left.Part(lefts, shift: 0), right.Part(rights, -offset), thorough);
            var pairs = within.Pairs.Select(pair => pair with { Left = lefts[pair.Left], Right = rights[pair.Right] });
            double ownShare = (double)middle.Count / lefts.Length;
            found[k] = within with
            {
                Pairs = [.. pairs.Where(pair => middle.Contains(pair.Left))],
                Evidence = ownShare * within.Evidence,
            };
        });

        // Two tiles may claim one right point; the surer keeps it.
        var surestFirst = found.SelectMany(tile => tile.Pairs).OrderByDescending(pair => pair.Confidence);
        return new([.. surestFirst.DistinctBy(pair => pair.Right)], found.Sum(tile => tile.Evidence))
        {
            IsConvincing = 2 * found.Count(tile => tile.IsConvincing) > found.Length,
            IsThorough = thorough,
        };
    }

    private static double MeanCount(MappedPoints left, MappedPoints right) =>
        Math.Sqrt((double)left.Count * right.Count);

    private static List<Tile> Cut(MappedPoints whole, int perSide)
    {
        double overlap = Tuning.Search.TileOverlap;
        List<Tile> tiles = [];
        int[] byAcross = whole.SortedPoints.Indices;
        for (int row = 0; row < perSide; row++)
        {
            var middleOfRow = Slice(byAcross, row, perSide, 0).ToHashSet();
            int[] byAlong = [.. Slice(byAcross, row, perSide, overlap).OrderBy(point => whole.Along[point])];
            for (int column = 0; column < perSide; column++)
            {
                var middle = Slice(byAlong, column, perSide, 0).Where(middleOfRow.Contains);
                tiles.Add(new(Slice(byAlong, column, perSide, overlap), [.. middle]));
            }
        }

        return tiles;
    }

    private static int[] Slice(int[] points, int part, int parts, double overlap)
    {
        int Boundary(double at) => (int)Math.Clamp(at * points.Length / parts, 0, points.Length);
        return points[Boundary(part - overlap)..Boundary(part + 1 + overlap)];
    }

    private sealed record Tile(int[] Points, HashSet<int> Middle);
}
