namespace HotPot.Host.Store;

/// <summary>
/// Ids of runs and sessions: six base-32 characters, starting with a letter. They also number a run's frames.
/// </summary>
internal static class ShortId
{
    private const string Digits = "0123456789abcdefghjkmnpqrstvwxyz";

    public static string New() =>
        string.Concat(Enumerable.Range(0, 6).Select(k => Digits[Random.Shared.Next(k == 0 ? 10 : 0, Digits.Length)]));

    /// <summary>The id's value in the upper half, and the frame's position in the lower.</summary>
    public static long Key(string id, int position) =>
        (id.Aggregate(0L, (value, digit) => 32 * value + Digits.IndexOf(digit)) << 32) + position;
}
