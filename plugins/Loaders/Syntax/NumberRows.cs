using System.Collections;

namespace HotPot.Loaders.Syntax;

/// <summary>
/// A list of equally long lists of numbers, or of maps of numbers with the same keys, such as an object's points. They
/// are most of a recording, so they get nodes only when they are looked at as nodes.
/// </summary>
internal sealed class NumberRows(double[] numbers, int width, int line = 0) : IReadOnlyList<Node>
{
    /// <summary>Null if the rows are lists. In maps, NaN stands for null.</summary>
    public string[]? Keys { get; init; }

    public int Width => width;

    public int Count => numbers.Length / width;

    public Node this[int index]
    {
        get
        {
            var values = Array.ConvertAll(Row(index).ToArray(), NodeOf);
            return Keys is null ? Node.List(values, line) : Node.Map(Keys, values, line);
        }
    }

    public ReadOnlySpan<double> Row(int index) => numbers.AsSpan(index * width, width);

    public IEnumerator<Node> GetEnumerator() => Enumerable.Range(0, Count).Select(k => this[k]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Node NodeOf(double number) => Keys is not null && double.IsNaN(number) ? Node.Null : Node.Of(number, line);
}
