namespace HotPot.Tests.Support;

internal static class Close
{
    public static void Equal(IEnumerable<double> expected, IEnumerable<double> actual, double tolerance) =>
        Assert.Equal(expected, actual, (a, b) => Math.Abs(a - b) <= tolerance);
}
