namespace HotPot.Geometry.Fitting;

internal static class Isotonic
{
    /// <summary>
    /// The non-increasing sequence nearest to the values in weighted least squares, by pooling adjacent violators.
    /// </summary>
    public static double[] Decreasing(IReadOnlyList<double> values, IReadOnlyList<double> weights)
    {
        List<(double Mean, double Weight, int Count)> blocks = [];
        foreach (var (value, weight) in values.Zip(weights))
        {
            var block = (Mean: value, Weight: weight, Count: 1);
            while (blocks.Count > 0 && blocks[^1].Mean < block.Mean)
            {
                var before = blocks[^1];
                blocks.RemoveAt(blocks.Count - 1);
                double total = before.Weight + block.Weight;
                block = (double.Lerp(before.Mean, block.Mean, block.Weight / total), total, before.Count + block.Count);
            }

            blocks.Add(block);
        }

        return [.. blocks.SelectMany(block => Enumerable.Repeat(block.Mean, block.Count))];
    }
}
