using OxyPlot.Axes;

namespace HotPot.Exporters.Pictures;

internal static class Ticks
{
    private static readonly double[] RoundFactors = [1, 2, 5, 10];

    /// <summary>At most about this many round values between two bounds.</summary>
    public static IEnumerable<double> Between(double low, double high, int most)
    {
        double rough = (high - low) / most;
        if (!(rough > 0) || double.IsInfinity(rough))
            return [];
        double power = Math.Pow(10, Math.Floor(Math.Log10(rough)));
        double step = RoundFactors.Select(factor => factor * power).FirstOrDefault(own => own >= rough, rough);
        double first = Math.Ceiling(low / step);
        var values = Enumerable.Range(0, most + 1).Select(k => (first + k) * step + 0.0);
        return values.Where(value => value <= high);
    }

    public static string Label(double value) => $"{value:G6}";
}

/// <summary>A colour bar over powers of ten, whose ticks are round numbers rather than round exponents.</summary>
internal sealed class LogColourAxis : LinearColorAxis
{
    private const int MostTicks = 8;

    public override void GetTickValues(
        out IList<double> majorLabelValues,
        out IList<double> majorTickValues,
        out IList<double> minorTickValues
    )
    {
        double decades = Maximum - Minimum;
        var exponents = Enumerable.Range((int)Math.Floor(Minimum), (int)decades + 2);
        double[] factors = decades < 3 ? [1, 2, 5] : [1];
        var values =
            decades < 1
                ? Ticks.Between(Math.Pow(10, Minimum), Math.Pow(10, Maximum), MostTicks)
                : exponents.SelectMany(exponent => factors.Select(factor => factor * Math.Pow(10, exponent)));
        majorLabelValues = [.. values.Select(Math.Log10).Where(value => value >= Minimum && value <= Maximum)];
        majorTickValues = majorLabelValues;
        minorTickValues = [];
    }
}
