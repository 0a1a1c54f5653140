namespace HotPot;

/// <summary>Even samples of a list, which bound the time of whatever is estimated from them.</summary>
internal static class Sampling
{
    /// <summary>At most so many of the items: the middle one of each of as many equal parts.</summary>
    public static IEnumerable<T> Spread<T>(this IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? items
            : Enumerable.Range(0, most).Select(k => items[(int)((k + 0.5) * items.Count / most)]);

    /// <summary>At most so many of the positions below a count: the first one of each of as many equal parts.</summary>
    public static IEnumerable<int> Positions(int count, int most)
    {
        int taken = Math.Min(count, most);
        return Enumerable.Range(0, taken).Select(k => (int)((long)k * count / taken));
    }
}
