namespace HotPot.Host.Inputs;

/// <summary>Frame numbers from the names of files and images.</summary>
internal static class FrameNumbers
{
    /// <summary>frame_10 comes after frame_9.</summary>
    public static int NaturalOrder(string a, string b)
    {
        ReadOnlySpan<char> x = a;
        ReadOnlySpan<char> y = b;
        while (!x.IsEmpty && !y.IsEmpty)
        {
            int xDigits = LeadingDigits(x);
            int yDigits = LeadingDigits(y);
            int order;
            if (xDigits > 0 && yDigits > 0)
            {
                ReadOnlySpan<char> first = x[..xDigits].TrimStart('0');
                ReadOnlySpan<char> second = y[..yDigits].TrimStart('0');
                order = first.Length != second.Length ? first.Length - second.Length : first.SequenceCompareTo(second);
            }
            else
            {
                order = x[0] - y[0];
                xDigits = 1;
                yDigits = 1;
            }

            if (order != 0)
                return order;
            x = x[xDigits..];
            y = y[yDigits..];
        }

        return x.Length != y.Length ? x.Length - y.Length : string.CompareOrdinal(a, b);
    }

    /// <summary>
    /// The last number in the names that tells them all apart (7 in "cam2_0007_v1.json"); null if there is none.
    /// </summary>
    public static long[]? Of(IReadOnlyList<string> names)
    {
        var numbers = names.Select(NumbersIn).ToList();
        for (int fromEnd = 1; numbers.Count > 0 && numbers.TrueForAll(own => own.Count >= fromEnd); fromEnd++)
        {
            long[] chosen = [.. numbers.Select(own => own[^fromEnd])];
            if (chosen.Distinct().Count() == chosen.Length)
                return chosen;
        }

        return null;
    }

    /// <summary>The name without its numbers, which the files of one recording share.</summary>
    public static string Pattern(string path) =>
        string.Concat(Path.GetFileName(path).Where(c => !char.IsAsciiDigit(c))).ToLowerInvariant();

    public static List<long> NumbersIn(string name)
    {
        List<long> numbers = [];
        var rest = Path.GetExtension(name.AsSpan()) is [_, > '9', ..] extension
            ? name.AsSpan()[..^extension.Length]
            : name;
        for (int start; (start = rest.IndexOfAnyInRange('0', '9')) >= 0; rest = rest[LeadingDigits(rest)..])
        {
            rest = rest[start..];
            if (long.TryParse(rest[..LeadingDigits(rest)], out long number))
                numbers.Add(number);
        }

        return numbers;
    }

    private static int LeadingDigits(ReadOnlySpan<char> text) =>
        text.IndexOfAnyExceptInRange('0', '9') is >= 0 and var end ? end : text.Length;
}
