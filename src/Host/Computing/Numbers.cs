using System.Runtime.CompilerServices;

namespace HotPot.Host.Computing;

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
            values[count] = value;
            count += double.IsNaN(value) ? 0 : 1;
        }

        if (count == 0)
            return double.NaN;
        int middle = count / 2;
        int low = 0;
        int high = count;
        while (true)
        {
            double pivot = values[(low + high) / 2];
            int below = low + MoveAhead(values[low..high], pivot);
            if (middle < below)
            {
                high = below;
                continue;
            }

            // Past the values that equal the pivot. None moves only if it is infinite.
            low = below + MoveAhead(values[below..high], Math.BitIncrement(pivot));
            if (middle < low || low == below)
                return pivot;
        }
    }

    /// <summary>At most so many of the items, evenly spaced.</summary>
    public static IEnumerable<T> Spread<T>(this IReadOnlyList<T> items, int count) =>
        items.Count <= count
            ? items
            : Enumerable.Range(0, count).Select(k => items[(int)((k + 0.5) * items.Count / count)]);

    // Moves the values under the limit to the front, and counts them. A branch would be mispredicted half the time.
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
