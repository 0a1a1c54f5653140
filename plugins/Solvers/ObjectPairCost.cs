using System.Runtime.InteropServices;
using HotPot.Geometry.Transport;

namespace HotPot.Solvers;

/// <summary>
/// The cost of two objects for each unit of mass moved between their points. It starts as a lower bound and is made
/// exact in steps, so that plainly wrong pairs cost little. Every point of the smaller object is assigned and no cost
/// is negative, which the bounds rest on.
/// </summary>
internal sealed class ObjectPairCost(CostMatrix costs)
{
    private const int FirstLines = 6;
    private const int MoreLines = 32;

    // As bits, for which the search is vectorised.
    private static readonly long Forbidden = BitConverter.DoubleToInt64Bits(double.PositiveInfinity);

    private readonly CostMatrix wide = costs.Rows > costs.Columns ? costs.Transposed() : costs;
    private int linesSeen;

    // Every line seen has a partner about as close as the others have, so a further bound would hardly rule the pair
    // out.
    private bool looksRight;

    public double Value { get; private set; }

    /// <summary>Null while <see cref="Value"/> is only a bound.</summary>
    public TransportPlan? Plan { get; private set; }

    public void Solve(PartialTransport transport) => Accept(transport.Solve(costs));

    public void Accept(TransportPlan plan)
    {
        Plan = plan;
        Value = plan.Mass > 0 ? plan.Value / plan.Mass : double.PositiveInfinity;
    }

    /// <summary>A better bound or, once that would cost about as much, the assignment itself.</summary>
    /// <param name="isChallenger">
    /// Other pairs are solved already. One that only then gets picked is usually wrong, and worth the best bound.
    /// </param>
    public void Tighten(PartialTransport transport, bool isChallenger = false)
    {
        bool hasRoom = wide.Columns > 2 * wide.Rows;
        bool isLikelyChosen = linesSeen == MoreLines && looksRight && !isChallenger;
        int nextLines = linesSeen switch
        {
            0 => FirstLines,
            FirstLines => MoreLines,
            _ => wide.Rows,
        };
        if (linesSeen == wide.Rows || (linesSeen > 0 && hasRoom) || isLikelyChosen)
            Solve(transport);
        else
            Bound(nextLines);
    }

    // The minima of some lines. With all lines, each also takes a column of its own, which adds the least that is then
    // left in that column.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Bound(int lines)
    {
        linesSeen = Math.Min(lines, wide.Rows);
        var line = wide.Columns <= 1024 ? stackalloc double[wide.Columns] : new double[wide.Columns];
        double[] leftOver = linesSeen == wide.Rows ? new double[wide.Columns] : [];
        leftOver.AsSpan().Fill(double.PositiveInfinity);
        var minima = new double[linesSeen];
        for (int k = 0; k < linesSeen; k++)
        {
            wide.Fill(new((int)((k + 0.5) * wide.Rows / linesSeen), 1), new(0, line.Length), line);

            // Forbidden pairs can leave points unassigned, and then nothing is known.
            if (MemoryMarshal.Cast<double, long>(line).Contains(Forbidden))
                return;
            minima[k] = Kernels.Min(line);
            if (leftOver.Length > 0)
                Kernels.MinInto(line, minima[k], leftOver);
        }

        double sum = minima.Sum();
        looksRight = linesSeen == MoreLines && minima.Max() < 40 * Kernels.Ranked(minima, MoreLines / 2);
        if (wide.Columns > wide.Rows)
            Array.Sort(leftOver);
        foreach (double extra in leftOver.AsSpan(0, Math.Min(leftOver.Length, wide.Rows)))
            sum += extra;
        Value = Math.Max(Value, sum / wide.Rows);
    }
}
