using System.Globalization;

namespace HotPot.Host.Measuring;

/// <summary>°C = value · scale + offset.</summary>
internal sealed record TemperatureUnit(string Name, double Scale, double Offset)
{
    private const double AbsoluteZero = -273.15;

    // In °C: what most of a scene can be, and what the people or animals in it at least are.
    private const double Coldest = -30;
    private const double Warmest = 60;
    private const double Alive = 15;

    private const int SampleSide = 64;

    private static readonly TemperatureUnit[] Known =
    [
        new("celsius", 1, 0),
        new("kelvin", 1, AbsoluteZero),
        new("decikelvin", 0.1, AbsoluteZero),
        new("centikelvin", 0.01, AbsoluteZero),
        new("centicelsius", 0.01, 0),
        new("fahrenheit", 5.0 / 9, -32 * 5.0 / 9),
    ];

    public static string Choices => string.Join(", ", Known.Select(unit => unit.Name)) + " or SCALE:OFFSET";

    public static TemperatureUnit Parse(string text)
    {
        string name = text.Trim().ToLowerInvariant() switch
        {
            "c" or "°c" or "degc" => "celsius",
            "k" => "kelvin",
            "dk" => "decikelvin",
            "ck" => "centikelvin",
            "f" or "°f" => "fahrenheit",
            var other => other,
        };
        if (Array.Find(Known, unit => unit.Name == name) is { } known)
            return known;
        double?[] numbers = Array.ConvertAll(name.Split(name.Contains(':') ? ':' : ','), NumberOf);
        if (numbers is [{ } scale and not 0, { } offset])
            return new(text, scale, offset);
        throw new InputException($"there is no unit '{text}'", $"Give --unit {Choices}, as in 0.04:-273.15.");
    }

    /// <summary>The user's unit, else the one that the file states. It is never guessed.</summary>
    /// <param name="place">The image's file.</param>
    public static TemperatureUnit For(ScalarImage image, TemperatureUnit? given, string place, Action<string> warn)
    {
        var stated = image.Unit is null ? null : Parse(image.Unit);
        double[] values = [.. SampleOf(image).Where(double.IsFinite).Order().DefaultIfEmpty(double.NaN)];
        double median = values[values.Length / 2];
        string found = $"its values run from {values[0]:G6} to {values[^1]:G6}";
        string RangeIn(TemperatureUnit unit) => $"{unit.Celsius(values[0]):0.0} to {unit.Celsius(values[^1]):0.0} °C";
        var plausible = Known.Where(unit => unit.IsPlausible(median) && unit.Celsius(values[^1]) > Alive);
        string[] fitting = [.. plausible.Select(unit => $"--unit {unit.Name} ({RangeIn(unit)})")];
        string remedy =
            fitting.Length > 0
                ? $"See the camera's manual: {string.Join(" or ", fitting)} would fit."
                : "No usual unit fits. For raw counts, give --unit SCALE:OFFSET, with °C = value × SCALE + OFFSET.";
        var chosen = given
            ?? stated
            ?? throw new InputException($"it does not say its unit, and {found}", remedy, place);
        if (stated is not null && chosen != stated)
            warn($"{place}: it says that it is in {stated.Name}, and is read in {chosen.Name}.");
        else if (!chosen.IsPlausible(median) && !double.IsNaN(median))
            warn($"{place}: {found}, which is {RangeIn(chosen)} with --unit {chosen.Name}. {remedy}");
        return chosen;
    }

    public double Celsius(double value) => value * Scale + Offset;

    private static double? NumberOf(string text) =>
        double.TryParse(text, NumberStyles.Float, null, out double value) && double.IsFinite(value) ? value : null;

    private static IEnumerable<double> SampleOf(ScalarImage image)
    {
        for (int y = 0; y < image.Size.Height; y += 1 + image.Size.Height / SampleSide)
        {
            for (int x = 0; x < image.Size.Width; x += 1 + image.Size.Width / SampleSide)
                yield return image[x, y];
        }
    }

    private bool IsPlausible(double value) => Celsius(value) is > Coldest and < Warmest;
}
