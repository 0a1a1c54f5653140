namespace HotPot.Loaders.Landmarks;

/// <summary>A first column that only numbers the rows.</summary>
internal static class RowCounter
{
    // Fewer coordinates can count up by chance.
    private const int LeastRows = 5;

    public static bool CountsUp(IEnumerable<double> column) =>
        column.Zip(column.Skip(1)).All(step => step.Second == step.First + 1);

    /// <summary>It counts through several rows, from 0 or 1.</summary>
    public static bool HoldsIds(double[] column) =>
        column is [0 or 1, ..] && column.Length >= LeastRows && CountsUp(column);
}
