using System.Collections;

namespace HotPot.Loaders.Syntax;

/// <summary>
/// A list of equally long lists of numbers, such as an object's points. They are most of a recording, so they get nodes
/// only when they are looked at as nodes.
/// </summary>
internal sealed class NumberRows(double[] numbers, int width, int line = 0) : IReadOnlyList<Node>
{
    public int Count => numbers.Length / width;

    public Node this[int index] => Node.List(Array.ConvertAll(Row(index).ToArray(), NodeOf), line);

    public ReadOnlySpan<double> Row(int index) => numbers.AsSpan(index * width, width);

    public IEnumerator<Node> GetEnumerator() => Enumerable.Range(0, Count).Select(k => this[k]).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private Node NodeOf(double number) => Node.Of(number, line);
}
