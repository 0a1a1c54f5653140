using System.Buffers.Binary;
using System.Runtime.InteropServices;

namespace HotPot.Host.Store.Layouts;

/// <summary>Reads what <see cref="ColumnWriter"/> writes.</summary>
internal sealed class ColumnReader(byte[] bytes) : BinaryReader(new MemoryStream(bytes))
{
    private readonly List<Id> names = [];

    public bool GoesOn => BaseStream.Position < BaseStream.Length;

    public T[] ReadArray<T>(int count)
        where T : struct
    {
        var values = new T[count];
        BaseStream.ReadExactly(MemoryMarshal.AsBytes(values.AsSpan()));
        return values;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public long[] Wholes(int count)
    {
        int width = count == 0 ? 0 : ReadByte();
        if (count == 0 || width > ColumnWriter.WidestPacked)
            return ReadArray<long>(count);
        long least = Read7BitEncodedInt64();
        int shift = ReadByte();
        int length = (int)(((long)count * width + 7) / 8);

        // The padding lets a word be read at the last value.
        var packed = new byte[length + sizeof(ulong)];
        BaseStream.ReadExactly(packed, 0, length);
        var values = new long[count];
        ulong mask = (1UL << width) - 1;
        for (int k = 0; k < count; k++)
        {
            long bit = (long)k * width;
            ulong word = BinaryPrimitives.ReadUInt64LittleEndian(packed.AsSpan((int)(bit / 8)));
            values[k] = least + (long)((word >> (int)(bit % 8) & mask) << shift);
        }

        return values;
    }

    public int[] Counts(int count) => Array.ConvertAll(Wholes(count), value => (int)value);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double[] Numbers(int count)
    {
        byte decimals = ReadByte();
        long[] wholes = Wholes(count);
        if (decimals == ColumnWriter.NotDecimal)
            return MemoryMarshal.Cast<long, double>(wholes).ToArray();
        double factor = ColumnWriter.PowerOfTen(decimals);
        var values = new double[count];
        for (int k = 0; k < count; k++)
            values[k] = wholes[k] / factor;
        return values;
    }

    public Vec3[] Points(int count)
    {
        double[] xs = Numbers(count);
        double[] ys = Numbers(count);
        double[] zs = Numbers(count);
        var points = new Vec3[count];
        for (int k = 0; k < count; k++)
            points[k] = new(xs[k], ys[k], zs[k]);
        return points;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Id[] Ids(int count, Func<int, int> usualAt)
    {
        long[] places = Wholes(count);
        for (int fresh = Read7BitEncodedInt(); fresh > 0; fresh--)
            names.Add(Id.Parse(ReadString()));
        long[] differences = Wholes(count);
        var ids = new Id[count];
        for (int k = 0; k < count; k++)
            ids[k] = places[k] > 0 ? names[(int)places[k] - 1] : differences[k] + usualAt(k);
        return ids;
    }
}
