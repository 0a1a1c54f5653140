using System.Runtime.CompilerServices;

namespace HotPot.Host;

internal static class Numbers
{
    /// <summary>The upper median of the values that are not NaN, or NaN.</summary>
    public static double Median(IEnumerable<double> values) => Median(values.ToArray().AsSpan());

    /// <summary>Reorders the values. Runs for every object of every frame, so it selects rather than sorts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Median(Span<double> values)
    {
        int count = 0;
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
                values[count++] = value;
        }

        for (int low = 0, high = count, middle = count / 2; count > 0; )
        {
            double pivot = values[(low + high) / 2];
            int below = MoveAhead(values[low..high], pivot) + low;
            if (middle < below)
            {
                high = below;
                continue;
            }

            low = MoveAhead(values[below..high], Math.BitIncrement(pivot)) + below;
            if (middle < low || low == below)
                return pivot;
        }

        return double.NaN;
    }

    // Without a branch on the data, which would be mispredicted half the time.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int MoveAhead(Span<double> values, double limit)
    {
        int ahead = 0;
        for (int k = 0; k < values.Length; k++)
        {
            double value = values[k];
            values[k] = values[ahead];
            values[ahead] = value;
            ahead += value < limit ? 1 : 0;
        }

        return ahead;
    }
}
