using System.Numerics;

namespace HotPot.Geometry.Transport;

/// <summary>
/// A huge cost that the optimum avoids does no harm. One that it must pay enters the prices and rounds the small costs
/// away, so such a problem is solved again in whole numbers of any length.
/// </summary>
internal static class HugeCosts
{
    private const double Huge = 1e12;
    private const double HarmlessRatio = 1e9;

    public static bool IsHuge(double cost) => Math.Abs(cost) >= Huge;

    /// <summary>
    /// Whether the costs that a plan pays are too large for doubles to tell the matrix's small entries apart.
    /// </summary>
    public static bool Drown(CostMatrix costs, IEnumerable<double> paid)
    {
        double greatest = 0;
        foreach (double cost in paid)
            greatest = Math.Max(greatest, Math.Abs(cost));
        return IsHuge(greatest) && greatest > HarmlessRatio * Magnitudes(costs).Least;
    }

    /// <summary>The least and greatest magnitude among the finite entries other than zero.</summary>
    public static (double Least, double Greatest) Magnitudes(CostMatrix costs)
    {
        double least = double.PositiveInfinity;
        double greatest = 0;
        var line = new double[costs.Columns];
        for (int i = 0; i < costs.Rows; i++)
        {
            costs.Fill(new(i, 1), new(0, line.Length), line);
            foreach (double cost in line)
            {
                if (cost != 0 && double.IsFinite(cost))
                {
                    least = Math.Min(least, Math.Abs(cost));
                    greatest = Math.Max(greatest, Math.Abs(cost));
                }
            }
        }

        return (least, greatest);
    }

    /// <summary>
    /// Each row's column or −1. One more column, with room for all, takes the rows that stay unpaired.
    /// </summary>
    public static int[] Assign(CostMatrix wide, double limit)
    {
        int rows = wide.Rows;
        int columns = wide.Columns;
        var (whole, forbidden) = ToWholeNumbers(
            CostMatrix.From(rows, columns + 1, (i, j) => j < columns ? wide[i, j] : limit).ToArray()
        );
        if (double.IsPositiveInfinity(limit))
        {
            for (int i = 0; i < rows; i++)
                whole[i * (columns + 1) + columns] = forbidden >> 32;
        }

        var flows = new Transportation<BigInteger>(
            whole,
            forbidden,
            [.. Enumerable.Repeat(1L, rows)],
            [.. Enumerable.Repeat(1L, columns), rows]
        ).Solve()!;
        return [.. flows.Select(flow => flow.Column < columns ? flow.Column : -1)];
    }

    /// <summary>
    /// The costs times one power of two, exactly, and a stand-in for +∞ that is 2⁶⁴ times the greatest.
    /// </summary>
    public static (BigInteger[] Costs, BigInteger Forbidden) ToWholeNumbers(double[] costs)
    {
        var exponents = costs.Where(cost => cost != 0 && double.IsFinite(cost)).Select(Math.ILogB).DefaultIfEmpty(0);
        int lowest = exponents.Min();
        var forbidden = BigInteger.One << (exponents.Max() - lowest + 53 + 64);
        BigInteger Whole(double cost) =>
            cost == 0 ? 0 : new BigInteger(Math.ScaleB(cost, 52 - Math.ILogB(cost))) << (Math.ILogB(cost) - lowest);
        return (Array.ConvertAll(costs, cost => double.IsFinite(cost) ? Whole(cost) : forbidden), forbidden);
    }
}
