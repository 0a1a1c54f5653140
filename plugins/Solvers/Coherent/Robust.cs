namespace HotPot.Solvers.Coherent;

internal static class Robust
{
    /// <summary>Reorders the values.</summary>
    public static double Quantile(double[] values, double share)
    {
        Array.Sort(values);
        double place = share * (values.Length - 1);
        return double.Lerp(values[(int)place], values[(int)Math.Ceiling(place)], place % 1);
    }

    /// <summary>The median, and the median distance from it scaled to a standard deviation.</summary>
    public static (double Centre, double Scale) CentreAndScale(double[] values)
    {
        double centre = Quantile(values, 0.5);
        return (centre, 1.48 * Quantile(Array.ConvertAll(values, value => Math.Abs(value - centre)), 0.5));
    }

    /// <summary>The logarithm of the density of Student's t with 3 degrees of freedom.</summary>
    public static double LogStudent(double value, double scale) =>
        Math.Log(0.3676 / scale) - 2 * Math.Log(1 + value * value / (3 * scale * scale));

    public static double LogCauchy(double value, double scale) =>
        Math.Log(scale / (Math.PI * (scale * scale + value * value)));
}
