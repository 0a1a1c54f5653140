using HotPot.Host.Computing;

namespace HotPot.Tests.Host.Computing;

public class NumbersTests
{
    [Fact]
    public void The_median_is_that_of_sorting()
    {
        var random = new Random(3);
        for (int count = 1; count < 60; count++)
        {
            double[] values = random.GetItems<double>([0, 1, 2, 3, 4, 5, 6, 7, double.PositiveInfinity], count);
            Assert.Equal(values.Order().ElementAt(count / 2), Numbers.Median(values.Append(double.NaN)));
        }
    }
}
