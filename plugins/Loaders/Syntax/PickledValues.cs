using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>The few classes that a pickle of dicts, lists and NumPy arrays names, and its values as nodes.</summary>
internal sealed class PickledValues(long operations)
{
    // References let a small pickle describe a huge tree.
    private long nodesLeft = 1_000_000 + 20 * operations;

    private enum Maker
    {
        ArrayClass,
        Array,
        Buffer,
        Scalar,
        Type,
        Bytes,
        Dictionary,
    }

    public static InputException NotData(string what) =>
        new(
            $"the pickle holds {what}, and only dicts, lists, numbers, text and NumPy arrays are read",
            "Save just those with pickle.dump, or use numpy.save."
        );

    public static object Class(string module, string name) =>
        (module.Replace("._core", ".core"), name) switch
        {
            ("numpy", "ndarray") => Maker.ArrayClass,
            ("numpy", "dtype") => Maker.Type,
            ("numpy.core.multiarray", "_reconstruct") => Maker.Array,
            ("numpy.core.multiarray", "scalar") => Maker.Scalar,
            ("numpy.core.numeric", "_frombuffer") => Maker.Buffer,
            ("_codecs", "encode") or ("__builtin__" or "builtins", "bytes") => Maker.Bytes,
            ("collections", "OrderedDict") => Maker.Dictionary,
            _ => throw NotData($"'{module}.{name}'"),
        };

    public static object Make(object? maker, object?[] arguments) =>
        (maker, arguments) switch
        {
            (Maker.Array, _) => new PickledArray(),
            (Maker.Type, [string code, ..]) => new PickledType { Value = NumpyType.Parse(code) },
            (Maker.Scalar, [PickledType type, var data]) => new PickledArray { Type = type, Data = data },
            (Maker.Buffer, [var data, PickledType type, object?[] shape, string order]) => new PickledArray
            {
                Type = type,
                Data = data,
                Shape = shape,
                ColumnMajor = order == "F",
            },
            (Maker.Bytes, [] or [string, ..]) => Encoding.Latin1.GetBytes((string?)arguments.FirstOrDefault() ?? ""),
            (Maker.Dictionary, []) => new Entries(),
            _ => throw NotData("a call"),
        };

    public static void SetState(object?[] state, object? target)
    {
        switch (target, state)
        {
            case (PickledType type, [_, string order, ..]):
                type.Value = type.Value with { BigEndian = order == ">" };
                break;
            case (PickledArray array, [_, object?[] shape, PickledType elements, long fortran, var data]):
                array.Shape = shape;
                array.Type = elements;
                array.ColumnMajor = fortran != 0;
                array.Data = data;
                break;
            default:
                throw NotData("an object with a state");
        }
    }

    public Node ToNode(object? value, int depth)
    {
        Node.CheckDepth(depth);
        nodesLeft--;
        if (nodesLeft < 0)
            throw new InputException(
                "the pickle unpacks to far more values than it stores",
                "Save the landmarks with numpy.save."
            );
        return value switch
        {
            null => Node.Null,
            long number => Node.Of(number),
            double number => Node.Of(number),
            string text => Node.Of(text),
            byte[] bytes => Node.Of(Encoding.UTF8.GetString(bytes)),
            PickledArray array => ToNode(array, depth),
            IEnumerable<object?> items => Node.List([.. items.Select(item => ToNode(item, depth + 1))]),
            Entries { Flat: var flat } when flat.Count % 2 == 0 => Node.Map(
                [.. flat.Chunk(2).Select(pair => ToNode(pair[0], depth + 1).ToString())],
                [.. flat.Chunk(2).Select(pair => ToNode(pair[1], depth + 1))]
            ),
            _ => throw NotData("a class"),
        };
    }

    private Node ToNode(PickledArray array, int depth)
    {
        long[] shape = [.. array.Shape.Cast<long>()];
        Node.CheckDepth(depth + shape.Length);
        var type = array.Type!.Value;
        double count = shape.Aggregate(1.0, (product, size) =>
            size is >= 0 and <= 10_000_000 ? product * size : double.NaN
        );
        if (array.Data is List<object?> objects && objects.Count == count)
        {
            var items = ToNode(objects, depth + 1).Items;
            return NumpyType.Nest(shape, columnMajor: false, index => items[(int)index]);
        }

        byte[] data = array.Data as byte[] ?? Encoding.Latin1.GetBytes(array.Data as string ?? "");
        return data.Length == count * type.Size && type.Kind != 'O'
            ? type.ToNode(data, shape, array.ColumnMajor)
            : throw new InputException(
                $"an array claims the shape ({string.Join(", ", shape)}), but has {data.Length:N0} bytes",
                "Copy or write the file again."
            );
    }

    /// <summary>A dict as key, value, key, value.</summary>
    internal sealed class Entries
    {
        public List<object?> Flat { get; } = [];
    }

    private sealed class PickledType
    {
        public NumpyType Value { get; set; }
    }

    private sealed class PickledArray
    {
        public object?[] Shape { get; set; } = [];

        public PickledType? Type { get; set; }

        public bool ColumnMajor { get; set; }

        public object? Data { get; set; }
    }
}
