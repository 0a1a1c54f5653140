using System.IO.Compression;
using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>An array in NumPy's .npy format, alone or in an .npz, read whole or along its first axis.</summary>
internal sealed class NumpyArray
{
    private const string WriteAgain = "It is cut off or damaged: copy or write it again.";

    private readonly Stream stream;

    /// <param name="length">The bytes that the stream has, so that a header cannot claim more.</param>
    public NumpyArray(Stream stream, long length)
    {
        this.stream = stream;
        byte[] start = ReadBytes(10);
        if (!IsNpy(start))
            throw new InputException("this is not a NumPy array", "Save it with numpy.save or numpy.savez.", "byte 0");
        long headerLength =
            start[6] == 1
                ? BitConverter.ToUInt16(start, 8)
                : BitConverter.ToUInt32([start[8], start[9], .. ReadBytes(2)]);
        if (headerLength > 1 << 16)
            throw new InputException("the header claims to be longer than 64 kB", WriteAgain, "byte 8");
        string header = Encoding.Latin1.GetString(ReadBytes(headerLength)).Replace('"', '\'').Replace(" ", "");
        string Between(string opening, char closing) =>
            header.Split(opening) is [_, var rest] && rest.Contains(closing)
                ? rest[..rest.IndexOf(closing)]
                : throw new InputException(
                    "the header does not describe a plain array",
                    "Save plain numbers, as with array.astype(float).",
                    "byte 10"
                );

        Type = NumpyType.Parse(Between("'descr':'", '\''));
        IsColumnMajor = header.Contains("'fortran_order':True");
        string[] sizes = Between("'shape':(", ')').Split(',', StringSplitOptions.RemoveEmptyEntries);
        Shape = Array.ConvertAll(sizes, size => long.TryParse(size.TrimEnd('L'), out long value) ? value : -1);
        Node.CheckDepth(Shape.Length);
        double bytes = Shape.Aggregate((double)Math.Max(1, Type.Size), (product, size) => product * size);
        bool isAbsurd = Shape.Any(size => size is < 0 or > int.MaxValue) || (bytes == 0 && Shape.Max() > 10_000_000);
        bool exceedsFile = Type.Kind != 'O' && Type.Size > 0 && bytes > length - headerLength - start.Length;
        if (isAbsurd || exceedsFile)
        {
            throw new InputException(
                $"the header claims an array of shape {ShapeText}, but there are only {length:N0} bytes",
                WriteAgain,
                "byte 10"
            );
        }
    }

    public long[] Shape { get; }

    public NumpyType Type { get; }

    public bool IsColumnMajor { get; }

    public string ShapeText => $"({string.Join(", ", Shape)})";

    public bool HoldsObjects => Type.Kind == 'O';

    public static bool IsNpy(ReadOnlySpan<byte> start) => start is [0x93, ..] && start[1..].StartsWith("NUMPY"u8);

    public static bool IsNpz(ReadOnlySpan<byte> start) =>
        start.StartsWith("PK\x03\x04"u8) && start.IndexOf(".npy"u8) is > 0 and < 1024;

    /// <summary>The arrays of an .npz by name, each opened on demand.</summary>
    public static List<(string Name, Func<NumpyArray> Open)> InArchive(ZipArchive archive)
    {
        static Func<NumpyArray> Opener(ZipArchiveEntry entry) => () => new(entry.Open(), entry.Length);
        var entries = archive.Entries.Where(entry => entry.Name.EndsWith(".npy", StringComparison.Ordinal));
        return [.. entries.Select(entry => (entry.FullName[..^".npy".Length], Opener(entry)))];
    }

    public Node ReadAll() => HoldsObjects ? PickleSyntax.Parse(stream, Limits.BytesInMemory) : Read(Shape);

    public IEnumerable<Node> ReadItems()
    {
        if (HoldsObjects || IsColumnMajor)
            return ReadAll().Items;
        return Shape.Length == 0 ? [] : Enumerable.Range(0, (int)Shape[0]).Select(_ => Read(Shape[1..]));
    }

    private Node Read(long[] shape)
    {
        long bytes = shape.Aggregate((long)Type.Size, (product, size) => product * size);
        return bytes <= Limits.BytesInMemory
            ? Type.ToNode(ReadBytes(bytes), shape, IsColumnMajor)
            : throw new InputException(
                $"an array of shape {ShapeText} would take {bytes >> 20:N0} MB at once, "
                    + $"and the limit is {Limits.BytesInMemory >> 20:N0} MB",
                "Save it in C order (numpy.ascontiguousarray) with frames on the first axis, or split it."
            );
    }

    private byte[] ReadBytes(long count)
    {
        byte[] bytes = GC.AllocateUninitializedArray<byte>((int)count);
        return stream.ReadAtLeast(bytes, bytes.Length, throwOnEndOfStream: false) == count
            ? bytes
            : throw new InputException("the array ends too early", WriteAgain, "at the end");
    }
}
