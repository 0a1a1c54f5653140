namespace HotPot.Solvers;

/// <summary>
/// The paper's baseline: take the smallest entry (the first in row-major order on a tie), strike its row and column,
/// repeat.
/// </summary>
public sealed class NaiveSolver : TransportSolver
{
    public override string Name => "naive";

    public override string Description => "Greedy: the cheapest remaining pair, again and again";

    public override TransportPlan Transport(CostMatrix costs, OptionValues options)
    {
        // Each row waits with its cheapest column. That can only get dearer, so a row is looked at again when its turn
        // finds the column gone.
        var queue = new PriorityQueue<int, (double Cost, int Row)>();
        var line = new double[costs.Columns];
        var struck = new bool[costs.Columns];
        void Enqueue(int row)
        {
            costs.Fill(new(row, 1), new(0, line.Length), line);
            var column = -1;
            var least = double.PositiveInfinity;
            for (int j = 0; j < line.Length; j++)
            {
                if (line[j] < least && !struck[j])
                {
                    column = j;
                    least = line[j];
                }
            }

            if (column >= 0)
                queue.Enqueue(column, (least, row));
        }

        for (int row = 0; row < costs.Rows; row++)
            Enqueue(row);
        var shipments = new List<Shipment>();
        while (shipments.Count < costs.Columns && queue.TryDequeue(out int column, out var entry))
        {
            if (struck[column])
                Enqueue(entry.Row);
            else
                shipments.Add(new(entry.Row, column, 1.0 / Math.Max(costs.Rows, costs.Columns), entry.Cost));
            struck[column] = true;
        }

        return new(shipments);
    }
}
