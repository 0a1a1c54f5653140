using System.Numerics;

namespace HotPot.Geometry.Transport;

/// <summary>
/// Exact transport of whole-number masses by successive shortest paths: every row sends its supply, and no column takes
/// more than its capacity.
/// </summary>
/// <param name="costs">Row-major. An entry equal to <paramref name="forbidden"/> is never used.</param>
/// <param name="forbidden">Above the length of every path.</param>
internal sealed class Transportation<T>(T[] costs, T forbidden, long[] supplies, long[] capacities)
    where T : struct, INumber<T>
{
    private readonly long[] room = [.. capacities];
    private readonly Dictionary<int, long>[] inflows = [.. capacities.Select(_ => new Dictionary<int, long>())];
    private readonly T[] rowPrices = new T[supplies.Length];
    private readonly T[] columnPrices = new T[capacities.Length];
    private readonly T[] distances = new T[capacities.Length];
    private readonly int[] viaRow = new int[capacities.Length];
    private readonly int[] viaColumn = new int[supplies.Length];
    private readonly int[] open = new int[capacities.Length];
    private readonly bool[] isReached = new bool[supplies.Length];
    private readonly List<(int Row, T Distance)> reached = [];

    /// <summary>The flows above zero, in row-major order; null if forbidden pairs leave no plan.</summary>
    public List<(int Row, int Column, long Mass)>? Solve()
    {
        for (int row = 0; row < supplies.Length; row++)
        {
            for (long left = supplies[row]; left > 0; )
            {
                int sink = Search(row);
                if (sink < 0)
                    return null;
                left -= Augment(row, sink, left);
            }
        }

        return [.. inflows.SelectMany((flows, column) => flows.Select(flow => (flow.Key, column, flow.Value))).Order()];
    }

    // The open columns are open[..count]; settled ones collect behind them.
    private int Search(int start)
    {
        foreach (var (row, _) in reached)
            isReached[row] = false;
        reached.Clear();
        Array.Fill(distances, forbidden);
        for (int j = 0; j < open.Length; j++)
            open[j] = j;
        reached.Add((start, T.Zero));
        isReached[start] = true;
        for (int count = open.Length, scanned = 0; count > 0; )
        {
            for (; scanned < reached.Count; scanned++)
                Relax(reached[scanned].Row, reached[scanned].Distance, count);
            int nearest = Nearest(count);
            int column = open[nearest];
            if (distances[column] == forbidden)
                break;
            if (room[column] > 0)
            {
                foreach (var (row, distance) in reached)
                    rowPrices[row] += distances[column] - distance;
                foreach (int j in open.AsSpan(count))
                    columnPrices[j] -= distances[column] - distances[j];
                return column;
            }

            count--;
            open[nearest] = open[count];
            open[count] = column;
            foreach (int row in inflows[column].Keys)
            {
                if (isReached[row])
                    continue;
                isReached[row] = true;
                viaColumn[row] = column;
                reached.Add((row, distances[column]));
            }
        }

        return -1;
    }

    private void Relax(int row, T distance, int count)
    {
        var line = costs.AsSpan(row * open.Length, open.Length);
        T offset = distance - rowPrices[row];
        foreach (int j in open.AsSpan(0, count))
        {
            T offered = line[j] - columnPrices[j] + offset;
            if (offered < distances[j] && line[j] != forbidden)
            {
                distances[j] = offered;
                viaRow[j] = row;
            }
        }
    }

    private int Nearest(int count)
    {
        int nearest = 0;
        T least = distances[open[0]];
        for (int k = 1; k < count; k++)
        {
            T distance = distances[open[k]];
            if (distance <= least && (distance < least || room[open[k]] > 0))
            {
                nearest = k;
                least = distance;
            }
        }

        return nearest;
    }

    private long Augment(int start, int sink, long available)
    {
        long mass = Math.Min(available, room[sink]);
        for (int row = viaRow[sink]; row != start; row = viaRow[viaColumn[row]])
            mass = Math.Min(mass, inflows[viaColumn[row]][row]);
        room[sink] -= mass;
        for (int column = sink; ; )
        {
            int row = viaRow[column];
            inflows[column][row] = inflows[column].GetValueOrDefault(row) + mass;
            if (row == start)
                return mass;
            column = viaColumn[row];
            inflows[column][row] -= mass;
            if (inflows[column][row] == 0)
                inflows[column].Remove(row);
        }
    }
}
