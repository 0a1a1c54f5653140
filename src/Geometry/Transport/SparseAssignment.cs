namespace HotPot.Geometry.Transport;

/// <summary>
/// Searches only each row's cheapest candidates and never stores the matrix, yet is exact. A row keeps a floor under
/// cost − columnPrice of all its other columns, which stays valid because prices only fall. When a search reaches that
/// floor, the row is computed again.
/// </summary>
internal sealed class SparseAssignment : AugmentingPaths
{
    private const int FirstCandidates = 16;

    private readonly CostMatrix costs;
    private readonly Candidates[] rows;
    private readonly double[] line;
    private readonly double[] distances;
    private readonly double[] classMinima;
    private readonly int[] via;
    private readonly int[] touched;
    private readonly int[] found;
    private readonly MinHeap queue = new();
    private int touchedCount;
    private PathEnd best;

    public SparseAssignment(CostMatrix costs, double limit)
        : base(costs.Rows, costs.Columns, limit)
    {
        int padded = Kernels.Padded(costs.Columns);
        this.costs = costs;
        rows = new Candidates[costs.Rows];
        line = new double[padded];
        distances = new double[padded];
        classMinima = new double[padded];
        via = new int[padded];
        touched = new int[padded];
        found = new int[padded];
        line.AsSpan().Fill(double.PositiveInfinity);
        distances.AsSpan().Fill(double.PositiveInfinity);
    }

    protected override int Via(int column) => via[column];

    // The queue holds assigned columns as themselves, and the floors of rows as their complements.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override PathEnd Search(int start, out int settledCount)
    {
        foreach (int column in touched.AsSpan(0, touchedCount))
            distances[column] = double.PositiveInfinity;
        touchedCount = 0;
        settledCount = 0;
        best = new(double.PositiveInfinity, None, None);
        queue.Clear();
        Choose(start, FirstCandidates, start);
        Offer(start, 0);
        while (queue.TryPop(best.Distance, out double distance, out int item))
        {
            if (item < 0)
            {
                ref var row = ref rows[~item];
                Choose(
                    ~item,
                    row.ChosenFor == start ? 2 * row.Wanted : Math.Max(2 * FirstCandidates, row.Wanted),
                    start
                );
                Offer(~item, row.Offset);
            }
            else if (distances[item] == distance)
            {
                settled[settledCount] = item;
                settledDistances[settledCount] = distance;
                distances[item] = double.NegativeInfinity;
                settledCount++;
                Offer(rowOf[item], distance - rowPrices[rowOf[item]]);
            }
        }

        return best;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int row, double offset)
    {
        ref var candidates = ref rows[row];
        candidates.Offset = offset;
        if (offset + limit < best.Distance)
            best = new(offset + limit, row, None);
        double[] prices = columnPrices;
        double[] known = distances;
        double bound = best.Distance;
        foreach (var (column, cost) in candidates.Entries.AsSpan(0, candidates.Count))
        {
            double distance = cost - prices[column] + offset;
            if (!(distance < double.MinNative(known[column], bound)))
                continue;
            if (rowOf[column] == None)
            {
                best = new(distance, row, column);
                bound = distance;
                continue;
            }

            if (double.IsPositiveInfinity(known[column]))
            {
                touched[touchedCount] = column;
                touchedCount++;
            }

            known[column] = distance;
            via[column] = row;
            queue.Push(distance, column);
        }

        if (candidates.Floor + offset < bound)
            queue.Push(candidates.Floor + offset, ~row);
    }

    // The k-th least of 2k class minima has at least k entries at or below it, and seldom many more.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Choose(int row, int wanted, int search)
    {
        costs.Fill(new(row, 1), new(0, costs.Columns), line.AsSpan(0, costs.Columns));
        double floor = double.PositiveInfinity;
        if (2 * wanted <= line.Length)
        {
            var minima = classMinima.AsSpan(0, 2 * wanted);
            Kernels.ClassMinima(line, columnPrices, minima);
            floor = Kernels.Ranked(minima, wanted);
        }

        int count = Kernels.AtMost(line, columnPrices, floor, found);
        int kept = 0;
        ref var candidates = ref rows[row];
        if (candidates.Entries is null || candidates.Entries.Length < Math.Min(count, 4 * wanted))
            candidates.Entries = new (int, double)[Math.Min(2 * count, 4 * wanted)];
        bool hasFreeTie = false;
        foreach (int column in found.AsSpan(0, count))
        {
            // The floor itself stands for a plateau of equal costs, but one free column on it can end a search at once.
            if (line[column] - columnPrices[column] == floor)
            {
                if (hasFreeTie || rowOf[column] != None)
                    continue;
                hasFreeTie = true;
            }

            if (kept == candidates.Entries.Length)
                Array.Resize(ref candidates.Entries, count);
            candidates.Entries[kept] = (column, line[column]);
            kept++;
        }

        candidates.Count = kept;
        candidates.Floor = floor;
        candidates.Wanted = wanted;
        candidates.ChosenFor = search;
    }

    private struct Candidates
    {
        public (int Column, double Cost)[] Entries;
        public int Count;
        public int Wanted;
        public int ChosenFor;
        public double Floor;
        public double Offset;
    }
}
