using System.Collections;
using System.Runtime.InteropServices;
using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>A NumPy element type, such as "&lt;f4".</summary>
internal readonly record struct NumpyType(char Kind, int Size, bool BigEndian)
{
    public static NumpyType Parse(string description)
    {
        string code = description.TrimStart('<', '>', '|', '=');
        int size = code.Length > 1 && int.TryParse(code.AsSpan(1), out int number) ? number : 0;
        return (code.FirstOrDefault(), size) switch
        {
            ('O', _) => new('O', 8, false),
            ('U', >= 0 and < 4096) => new('U', 4 * size, description[0] == '>'),
            ('f', 2 or 4 or 8) or ('i' or 'u', 1 or 2 or 4 or 8) or ('b', 1) or ('S', >= 0 and < 4096) => new(
                code[0],
                size,
                description[0] == '>'
            ),
            _ => throw new InputException(
                $"arrays of type '{description}' are not read",
                "Save plain numbers, as with array.astype(float)."
            ),
        };
    }

    /// <summary>The array as nested lists, which are made as they are looked at.</summary>
    public Node ToNode(byte[] data, long[] shape, bool columnMajor)
    {
        var type = this;
        if (Kind is 'U' or 'S' || columnMajor || shape is not [.., > 0 and var rows, > 0 and var width])
            return Nest(shape, columnMajor, index => type.Element(data.AsSpan((int)index * type.Size, type.Size)));

        int bytes = (int)(rows * width) * Size;
        Node RowsAt(long index) =>
            Node.List(new NumberRows(type.Numbers(data.AsSpan((int)index * bytes, bytes)), (int)width));
        return Nest(shape[..^2], columnMajor: false, RowsAt);
    }

    public static Node Nest(long[] shape, bool columnMajor, Func<long, Node> element)
    {
        var strides = new long[shape.Length];
        for (long k = 0, stride = 1; k < shape.Length; k++)
        {
            long axis = columnMajor ? k : shape.Length - 1 - k;
            strides[axis] = stride;
            stride *= shape[axis];
        }

        Node At(int axis, long offset) =>
            axis == shape.Length
                ? element(offset)
                : Node.List(new LazyList((int)shape[axis], k => At(axis + 1, offset + k * strides[axis])));
        return At(0, 0);
    }

    private Node Element(ReadOnlySpan<byte> stored) =>
        Kind switch
        {
            'S' => Node.Of(Encoding.Latin1.GetString(stored).TrimEnd('\0')),
            'U' => Node.Of(new UTF32Encoding(BigEndian, byteOrderMark: false).GetString(stored).TrimEnd('\0')),
            _ => Node.Of(Number(stored)),
        };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Numbers(ReadOnlySpan<byte> stored)
    {
        if (this is { Kind: 'f', Size: sizeof(double), BigEndian: false })
            return MemoryMarshal.Cast<byte, double>(stored).ToArray();

        var numbers = new double[stored.Length / Size];
        for (int k = 0; k < numbers.Length; k++)
            numbers[k] = Number(stored.Slice(k * Size, Size));

        return numbers;
    }

    private double Number(ReadOnlySpan<byte> stored)
    {
        Span<byte> bytes = stackalloc byte[8];
        bytes.Clear();
        stored.CopyTo(bytes);
        if (BigEndian)
            bytes[..Size].Reverse();

        return (Kind, Size) switch
        {
            ('f', 8) => MemoryMarshal.Read<double>(bytes),
            ('f', 4) => MemoryMarshal.Read<float>(bytes),
            ('f', _) => (double)MemoryMarshal.Read<Half>(bytes),
            ('i', _) => MemoryMarshal.Read<long>(bytes) << (64 - 8 * Size) >> (64 - 8 * Size),
            _ => MemoryMarshal.Read<ulong>(bytes),
        };
    }

    private sealed class LazyList(int count, Func<int, Node> item) : IReadOnlyList<Node>
    {
        public int Count => count;

        public Node this[int index] =>
            (uint)index < count ? item(index) : throw new ArgumentOutOfRangeException(nameof(index));

        public IEnumerator<Node> GetEnumerator() => Enumerable.Range(0, count).Select(item).GetEnumerator();

        IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();
    }
}
