using System.Text.RegularExpressions;

namespace HotPot.Host.Inputs;

/// <summary>Frame numbers from the names of files and images.</summary>
internal static partial class FrameNumbers
{
    private const int ShortestHash = 32;

    /// <summary>frame_10 comes after frame_9.</summary>
    public static Comparer<string> NaturalOrder { get; } = Comparer<string>.Create(CompareNaturally);

    /// <summary>
    /// The last number in the names that tells them all apart (7 in "cam2_0007_v1.json"); null if none does.
    /// </summary>
    public static long[]? Of(IReadOnlyList<string> names)
    {
        var numbers = names.Select(NumbersIn).ToList();
        int shared = numbers.Select(own => own.Count).DefaultIfEmpty().Min();
        for (int fromEnd = 1; fromEnd <= shared; fromEnd++)
        {
            long[] chosen = [.. numbers.Select(own => own[^fromEnd])];
            if (chosen.Distinct().Count() == chosen.Length)
                return chosen;
        }

        return null;
    }

    /// <summary>
    /// By their own names; failing that by their paths, since files of one name may lie in numbered folders.
    /// </summary>
    public static long[]? OfFiles(IReadOnlyList<string> paths) =>
        Of([.. paths.Select(path => Path.GetFileName(path))]) ?? (paths.Count > 1 ? Of(paths) : null);

    /// <summary>The name without its numbers, which the files of one recording share.</summary>
    public static string Pattern(string path) =>
        string.Concat(Path.GetFileName(path).Where(c => !char.IsAsciiDigit(c))).ToLowerInvariant();

    /// <summary>The last number in the file's own name, if it has any.</summary>
    public static long? LastInName(string path) => NumbersIn(Path.GetFileName(path)) is [.., var last] ? last : null;

    public static bool HasTimeOfDay(string path) => DateAndTime().IsMatch(Path.GetFileName(path));

    /// <summary>Null unless another number in the names rises with them, as milliseconds would not.</summary>
    public static long[]? BesideTimeOfDay(IReadOnlyList<string> paths)
    {
        long[]? numbers = Of([.. paths.Select(path => DateAndTime().Replace(Path.GetFileName(path), "#"))]);
        return numbers is not null && numbers.Order().SequenceEqual(numbers) ? numbers : null;
    }

    private static List<long> NumbersIn(string name)
    {
        // Labelling services add a hash, as in "frame_0007_jpg.rf.9f3a….jpg". Its digits count nothing.
        if (name.Length >= ShortestHash)
            name = HashOrUuid().Replace(name, "#");

        // ".h5" is an ending, and ".0007" is not.
        var ending = Path.GetExtension(name.AsSpan());
        var rest = ending is [_, > '9', ..] ? name.AsSpan()[..^ending.Length] : name;
        List<long> numbers = [];
        while (!rest.IsEmpty)
        {
            int digits = LeadingDigits(rest);
            if (digits > 0 && long.TryParse(rest[..digits], out long number))
                numbers.Add(number);
            rest = rest[Math.Max(1, digits)..];
        }

        return numbers;
    }

    private static int CompareNaturally(string a, string b)
    {
        ReadOnlySpan<char> x = a;
        ReadOnlySpan<char> y = b;
        while (!x.IsEmpty && !y.IsEmpty)
        {
            bool atNumbers = char.IsAsciiDigit(x[0]) && char.IsAsciiDigit(y[0]);
            int xLength = atNumbers ? LeadingDigits(x) : 1;
            int yLength = atNumbers ? LeadingDigits(y) : 1;
            int order = atNumbers ? CompareNumbers(x[..xLength], y[..yLength]) : x[0] - y[0];
            if (order != 0)
                return order;
            x = x[xLength..];
            y = y[yLength..];
        }

        return x.Length != y.Length ? x.Length - y.Length : string.CompareOrdinal(a, b);
    }

    // As text, since they may have any number of digits.
    private static int CompareNumbers(ReadOnlySpan<char> first, ReadOnlySpan<char> second)
    {
        first = first.TrimStart('0');
        second = second.TrimStart('0');
        return first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
    }

    private static int LeadingDigits(ReadOnlySpan<char> text)
    {
        int end = text.IndexOfAnyExceptInRange('0', '9');
        return end >= 0 ? end : text.Length;
    }

    [GeneratedRegex("[0-9a-fA-F]{32,}|[0-9a-fA-F]{8}(-[0-9a-fA-F]{4}){3}-[0-9a-fA-F]{12}")]
    private static partial Regex HashOrUuid();

    [GeneratedRegex(@"(?<!\d)(19|20)\d\d[-_.]?[01]\d[-_.]?[0-3]\d[-_ T]*[0-2]\d[-_.:h]?[0-5]\d[-_.:m]?[0-5]\d")]
    private static partial Regex DateAndTime();
}
