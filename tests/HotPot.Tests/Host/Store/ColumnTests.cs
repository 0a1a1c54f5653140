using HotPot.Host.Store.Layouts;

namespace HotPot.Tests.Host.Store;

public class ColumnTests
{
    [Fact]
    public void Any_column_comes_back_bit_for_bit()
    {
        var random = new Random(1);
        double[] odd = [double.NaN, -0.0, double.PositiveInfinity, double.Epsilon, double.MinValue, 1e19, 0];
        Func<double>[] kinds =
        [
            () => Math.Round(2000 * random.NextDouble() - 100, 3),
            () => (float)random.NextDouble(),
            () => random.NextDouble() - 0.5,
            () => 0.97,
            () => random.GetItems(odd, 1)[0],
        ];
        for (int trial = 0; trial < 2000; trial++)
        {
            int count = random.Next(20);
            double[] numbers =
            [
                .. Enumerable.Range(0, count).Select(k => kinds[(k < 15 ? trial : k) % kinds.Length]()),
            ];
            long[] wholes = [.. numbers.Select(_ => random.NextInt64(long.MinValue, long.MaxValue) >> (trial % 64))];
            Id[] ids =
            [
                .. wholes.Select(whole => trial % 3 == 0 && whole % 2 == 0 ? Id.Parse($"n{whole % 5}") : whole),
            ];
            using var writer = new ColumnWriter();
            writer.Numbers(count, k => numbers[k]);
            writer.Wholes(count, k => wholes[k]);
            writer.Ids(count, k => ids[k], usualAt: k => k);
            writer.Ids(count, k => ids[k], usualAt: _ => 0);

            using var reader = new ColumnReader(writer.ToArray());
            Assert.Equal(
                numbers.Select(BitConverter.DoubleToInt64Bits),
                reader.Numbers(count).Select(BitConverter.DoubleToInt64Bits)
            );
            Assert.Equal(wholes, reader.Wholes(count));
            Assert.Equal(ids, reader.Ids(count, usualAt: k => k));
            Assert.Equal(ids, reader.Ids(count, usualAt: _ => 0));
        }
    }

    [Fact]
    public void Pixels_with_three_decimals_take_21_bits()
    {
        using var writer = new ColumnWriter();
        writer.Numbers(8000, k => Math.Round(k * 0.2399, 3));
        Assert.InRange(writer.ToArray().Length, 21_000, 21_010);
    }
}
