using System.Globalization;

namespace HotPot.Host.Settings;

/// <summary>From a setting's text to its value. A <see cref="FormatException"/> says what was wanted instead.</summary>
internal static class Parsers
{
    public static bool Switch(string text) => Choice(text, "false", "true") == "true";

    public static string Choice(string text, params string[] choices)
    {
        string word = text.ToLowerInvariant();
        return choices.Contains(word) ? word : throw new FormatException($"one of {string.Join(", ", choices)}");
    }

    public static double Number(string text, double above = double.NegativeInfinity)
    {
        bool isNumber = double.TryParse(text, NumberStyles.Float, null, out double value);
        if (isNumber && double.IsFinite(value) && value > above)
            return value;
        throw new FormatException(double.IsFinite(above) ? $"a number above {above:0.#}" : "a number");
    }

    public static int Whole(string text, int least = int.MinValue)
    {
        if (int.TryParse(text, out int value) && value >= least)
            return value;
        throw new FormatException(least > int.MinValue ? $"a whole number from {least}" : "a whole number");
    }

    /// <summary>X,Y, or one number for both.</summary>
    public static (double X, double Y) NumberPair(string text, double above = double.NegativeInfinity) =>
        Array.ConvertAll(text.Split(','), part => Number(part, above)) switch
        {
            [var both] => (both, both),
            [var x, var y] => (x, y),
            _ => throw new FormatException("two numbers, as X,Y"),
        };

    public static ImageSize? Size(string text) =>
        PositivePair(text, 'x', 'X', '×') is var (width, height)
            ? new ImageSize(width, height)
            : throw new FormatException("a width and a height in pixels, as in 1920x1080");

    public static Shard Shard(string text) =>
        PositivePair(text, '/') is var (part, parts) && part <= parts
            ? new(part, parts)
            : throw new FormatException("K/N with K from 1 to N, as in 2/8");

    public static string[]? CameraNames(string text)
    {
        string[] names = text.Split(',', StringSplitOptions.TrimEntries);
        return names.Length == 2 ? names : throw new FormatException("two names, as in cam0,cam1");
    }

    public static int QuarterTurn(string text) => int.Parse(Choice(text, "0", "90", "180", "270"));

    public static CoordinateUnits? Units(string text) =>
        Enum.Parse<CoordinateUnits>(Choice(text, "pixels", "fractions", "centred"), ignoreCase: true);

    public static PairBy? PairBy(string text) =>
        Enum.Parse<PairBy>(Choice(text, "id", "time", "order"), ignoreCase: true);

    /// <summary>In seconds.</summary>
    public static double? TimeUnit(string text) =>
        Choice(text, "s", "ms", "us", "ns") switch
        {
            "ms" => 1e-3,
            "us" => 1e-6,
            "ns" => 1e-9,
            _ => 1,
        };

    public static ClockOffset Offset(string text) => text == "auto" ? ClockOffset.Auto : new(Number(text));

    private static (int First, int Second)? PositivePair(string text, params char[] separators)
    {
        int[] numbers = Array.ConvertAll(text.Split(separators), part => int.TryParse(part, out int value) ? value : 0);
        return numbers is [> 0 and var first, > 0 and var second] ? (first, second) : null;
    }
}
