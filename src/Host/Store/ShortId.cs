namespace HotPot.Host.Store;

/// <summary>
/// Ids of runs and sessions: six base-32 characters, starting with a letter. They also number frames and tables.
/// </summary>
internal static class ShortId
{
    private const string Digits = "0123456789abcdefghjkmnpqrstvwxyz";
    private const int FirstLetter = 10;

    public static string New() =>
        Random.Shared.GetString(Digits.AsSpan(FirstLetter), 1) + Random.Shared.GetString(Digits, 5);

    /// <summary>The id's value in the upper half, and a position in the lower.</summary>
    public static long Key(string id, int position)
    {
        long value = id.Aggregate(0L, (sum, digit) => Digits.Length * sum + Digits.IndexOf(digit));
        return (value << 32) + position;
    }

    public static int Position(long key) => unchecked((int)key);

    public static bool IsOne(string text) => text.Length == 6 && text.All(Digits.Contains);

    /// <summary>The keys of so many positions.</summary>
    public static KeyRange Keys(string id, int first = 0, int count = int.MaxValue) =>
        new(Key(id, first), Key(id, first) + count - 1);
}

/// <summary>Both ends are included.</summary>
internal readonly record struct KeyRange(long First, long Last);
