using System.Buffers.Binary;
using System.Text;

namespace HotPot.Loaders.Syntax;

/// <summary>
/// The data subset of Python's pickle, protocols 2 to 5. Nothing is ever run: an opcode or class outside the subset is
/// refused where it stands, and no length is believed beyond the bytes that there are.
/// </summary>
internal sealed class PickleSyntax
{
    private readonly BinaryReader reader;
    private readonly long length;
    private readonly List<object?> stack = [];
    private readonly Stack<int> marks = [];
    private readonly Dictionary<long, object?> memo = [];
    private long operations;

    private PickleSyntax(BinaryReader reader, long length)
    {
        this.reader = reader;
        this.length = length;
    }

    public static bool IsPickle(ReadOnlySpan<byte> start) => start is [0x80, >= 2 and <= 5, ..];

    /// <summary>pickle.dump may be called again and again on one open file.</summary>
    public static IEnumerable<Node> ParseAll(InputFile file)
    {
        using var stream = file.OpenRead();
        do
        {
            yield return Parse(stream, file.Length);
        } while (stream.Position < file.Length);
    }

    public static Node Parse(Stream stream, long length)
    {
        if (length > Limits.BytesInMemory)
            throw new InputException(
                $"the pickle is larger than {Limits.BytesInMemory >> 20:N0} MB, which is the limit",
                "Save the landmarks as .npy, or split them."
            );
        using var reader = new BinaryReader(stream, Encoding.UTF8, leaveOpen: true);
        var pickle = new PickleSyntax(reader, length);
        try
        {
            while (pickle.Step(pickle.reader.ReadByte()))
                pickle.operations++;
            return new PickledValues(pickle.operations).ToNode(pickle.Pop(), 0);
        }
        catch (Exception error)
            when (error
                    is EndOfStreamException
                        or InvalidCastException
                        or InvalidOperationException
                        or ArgumentException
                        or KeyNotFoundException
                        or NullReferenceException
                        or OverflowException
            )
        {
            throw new InputException("the pickle is cut off or damaged", "Copy or write it again.", pickle.Place);
        }
        catch (InputException error)
        {
            throw error.In(pickle.Place);
        }
    }

    private string Place =>
        reader.BaseStream.CanSeek ? $"byte {reader.BaseStream.Position}" : $"opcode {operations + 1}";

    private bool Step(byte opcode)
    {
        switch ((char)opcode)
        {
            case '.':
                return false;
            case '\x80':
                reader.ReadByte();
                break;
            case '\x95':
                reader.ReadInt64();
                break;
            case '\x98':
                break;
            case '(':
                marks.Push(stack.Count);
                break;
            case '\x94':
                memo[memo.Count] = stack[^1];
                break;
            case 'q':
                memo[reader.ReadByte()] = stack[^1];
                break;
            case 'r':
                memo[reader.ReadUInt32()] = stack[^1];
                break;
            case 'a':
                Extend(Pop(1), asPairs: false);
                break;
            case 'e':
                Extend(PopToMark(), asPairs: false);
                break;
            case 's':
                Extend(Pop(2), asPairs: true);
                break;
            case 'u':
                Extend(PopToMark(), asPairs: true);
                break;
            case 'b':
                PickledValues.SetState((object?[])Pop()!, stack[^1]);
                break;
            default:
                stack.Add(Value((char)opcode));
                break;
        }

        return true;
    }

    private object? Value(char opcode) =>
        opcode switch
        {
            'N' => null,
            '\x88' => 1L,
            '\x89' => 0L,
            'K' => (long)reader.ReadByte(),
            'M' => (long)reader.ReadUInt16(),
            'J' => (long)reader.ReadInt32(),
            '\x8a' => (long)new System.Numerics.BigInteger(Bytes(reader.ReadByte())),
            'G' => BinaryPrimitives.ReadDoubleBigEndian(Bytes(8)),
            '\x8c' => Encoding.UTF8.GetString(Bytes(reader.ReadByte())),
            'X' => Encoding.UTF8.GetString(Bytes(reader.ReadUInt32())),
            'U' => Encoding.Latin1.GetString(Bytes(reader.ReadByte())),
            'T' => Encoding.Latin1.GetString(Bytes(reader.ReadUInt32())),
            'C' => Bytes(reader.ReadByte()),
            'B' => Bytes(reader.ReadUInt32()),
            '\x8e' or '\x96' => Bytes(reader.ReadInt64()),
            'h' => memo[reader.ReadByte()],
            'j' => memo[reader.ReadUInt32()],
            ']' => new List<object?>(),
            '}' => new PickledValues.Entries(),
            ')' => Pop(0),
            '\x85' or '\x86' or '\x87' => Pop(opcode - '\x84'),
            't' => PopToMark(),
            'c' => PickledValues.Class(Line(), Line()),
            '\x93' when Pop(2) is [string module, string name] => PickledValues.Class(module, name),
            'R' when Pop(2) is [var maker, object?[] arguments] => PickledValues.Make(maker, arguments),
            _ => throw PickledValues.NotData($"the opcode 0x{(int)opcode:x2}"),
        };

    private void Extend(object?[] values, bool asPairs)
    {
        if (asPairs)
            ((PickledValues.Entries)stack[^1]!).Flat.AddRange(values);
        else
            ((List<object?>)stack[^1]!).AddRange(values);
    }

    private object? Pop() => Pop(1)[0];

    private object?[] PopToMark() => Pop(stack.Count - marks.Pop());

    private object?[] Pop(int count)
    {
        object?[] top = [.. stack.GetRange(stack.Count - count, count)];
        stack.RemoveRange(stack.Count - count, count);
        return top;
    }

    private byte[] Bytes(long count)
    {
        byte[] bytes = count >= 0 && count <= length ? reader.ReadBytes((int)count) : [];
        return bytes.Length == count ? bytes : throw new EndOfStreamException();
    }

    private string Line()
    {
        var text = new StringBuilder();
        for (byte next = reader.ReadByte(); next != '\n' && text.Length < 200; next = reader.ReadByte())
            text.Append((char)next);
        return text.ToString();
    }
}
