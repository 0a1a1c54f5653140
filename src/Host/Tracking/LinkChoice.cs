using System.Runtime.InteropServices;
using HotPot.Geometry.Transport;

namespace HotPot.Host.Tracking;

/// <summary>Possible links from the ends of pieces to the starts of others, and the exact choice among them.</summary>
internal sealed class LinkChoice(int ends, int starts) : CostMatrix(ends, starts)
{
    // Odds of under 20 to 1 leave a doubt.
    public const double SureLogOdds = 3;

    private readonly List<(int Start, double LogOdds)>?[] offers = new List<(int, double)>?[ends];

    public void Offer(int end, int start, double logOdds)
    {
        if (logOdds > 0)
            (offers[end] ??= []).Add((start, logOdds));
    }

    /// <summary>The links whose log odds have the greatest sum, as end, start and − log odds.</summary>
    public Pair[] Best() => Assignment.Solve(this, limit: 0);

    /// <summary>
    /// The end of another link that could take this link's start, and give it its own, at nearly the same odds.
    /// </summary>
    public int? RivalOf(Pair link, Pair[] links, int[] linkOfStart)
    {
        foreach (var (start, logOdds) in offers[link.Left]!)
        {
            if (start == link.Right || linkOfStart[start] < 0)
                continue;
            var other = links[linkOfStart[start]];
            double exchanged = logOdds + LogOddsOf(other.Left, link.Right);
            if (exchanged > -link.Cost - other.Cost - SureLogOdds)
                return other.Left;
        }

        return null;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public override void Fill(IndexRange rows, IndexRange columns, Span<double> block)
    {
        block.Fill(double.PositiveInfinity);
        for (int row = 0; row < rows.Count; row++)
        {
            foreach (var (start, logOdds) in CollectionsMarshal.AsSpan(offers[rows.Start + row]))
            {
                if (start >= columns.Start && start < columns.End)
                    block[row * columns.Count + start - columns.Start] = -logOdds;
            }
        }
    }

    private double LogOddsOf(int end, int start) => offers[end]!.Find(offer => offer.Start == start).LogOdds;
}
