using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.InteropServices;

namespace HotPot.Host.Store.Layouts;

/// <summary>
/// Writes columns of values in as few bits as keep each exactly, as docs/storage.md describes.
/// <see cref="ColumnReader"/> reads them.
/// </summary>
internal sealed class ColumnWriter(int likelyBytes = 0) : BinaryWriter(new MemoryStream(likelyBytes))
{
    /// <summary>The number of decimals of a column that is stored as the bits of its doubles.</summary>
    public const byte NotDecimal = byte.MaxValue;

    /// <summary>A wider value would not fit a word beside the bits that are left over from the one before.</summary>
    public const int WidestPacked = 56;

    private const int MostDecimals = 12;

    private readonly Dictionary<string, int> names = [];
    private long[] wholes = [];
    private double[] numbers = [];

    public byte[] ToArray() => ((MemoryStream)BaseStream).ToArray();

    public static double PowerOfTen(int decimals) => Math.Round(double.Exp10(decimals));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Wholes(int count, Func<int, long> valueAt)
    {
        var values = Room(ref wholes, count);
        for (int k = 0; k < values.Length; k++)
            values[k] = valueAt(k);
        Pack(values);
    }

    /// <summary>Most detectors write a few decimals. A column of such numbers is stored as whole ones.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Numbers(int count, Func<int, double> valueAt)
    {
        var values = Room(ref numbers, count);
        for (int k = 0; k < values.Length; k++)
            values[k] = valueAt(k);
        var scaled = Room(ref wholes, count);
        int decimals = 0;
        while (decimals <= MostDecimals && !AreWhole(values, PowerOfTen(decimals), scaled))
            decimals++;
        Write(decimals <= MostDecimals ? (byte)decimals : NotDecimal);
        Pack(decimals <= MostDecimals ? scaled : MemoryMarshal.Cast<double, long>(values));
    }

    public void Points(int count, Func<int, Vec3> valueAt)
    {
        Numbers(count, k => valueAt(k).X);
        Numbers(count, k => valueAt(k).Y);
        Numbers(count, k => valueAt(k).Z);
    }

    /// <summary>Each name is written once, and then known by its place from 1.</summary>
    /// <param name="usualAt">What an id's number is likely to be. Only the difference is stored.</param>
    public void Ids(int count, Func<int, Id> idAt, Func<int, int> usualAt)
    {
        List<string> fresh = [];
        long PlaceOf(string name)
        {
            if (names.TryAdd(name, names.Count + 1))
                fresh.Add(name);
            return names[name];
        }

        Wholes(count, k => idAt(k).Name is { } name ? PlaceOf(name) : 0);
        Write7BitEncodedInt(fresh.Count);
        fresh.ForEach(Write);
        Wholes(count, k => idAt(k) is { Name: null } id ? id.Number - usualAt(k) : 0);
    }

    private static Span<T> Room<T>(ref T[] buffer, int count)
    {
        if (buffer.Length < count)
            buffer = new T[count];
        return buffer.AsSpan(0, count);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static bool AreWhole(ReadOnlySpan<double> values, double factor, Span<long> scaled)
    {
        for (int k = 0; k < values.Length; k++)
        {
            scaled[k] = (long)Math.Round(values[k] * factor);
            if (BitConverter.DoubleToInt64Bits(scaled[k] / factor) != BitConverter.DoubleToInt64Bits(values[k]))
                return false;
        }

        return true;
    }

    // Each value's difference from the least, without the low and the high bits that none has.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Pack(Span<long> values)
    {
        if (values.IsEmpty)
            return;
        long least = long.MaxValue;
        foreach (long value in values)
            least = Math.Min(least, value);
        ulong used = 0;
        foreach (long value in values)
            used |= (ulong)(value - least);
        int shift = used == 0 ? 0 : BitOperations.TrailingZeroCount(used);
        int width = 64 - BitOperations.LeadingZeroCount(used >> shift);
        Write((byte)width);
        if (width > WidestPacked)
        {
            Write(MemoryMarshal.AsBytes(values));
            return;
        }

        Write7BitEncodedInt64(least);
        Write((byte)shift);

        // The packed bits never overtake the values that are still to be read, so they share their memory.
        var bytes = MemoryMarshal.AsBytes(values);
        ulong pending = 0;
        long bits = 0;
        foreach (long value in values)
        {
            pending |= (ulong)(value - least) >> shift << (int)(bits % 8);
            BinaryPrimitives.WriteUInt64LittleEndian(bytes[(int)(bits / 8)..], pending);
            pending >>= 8 * (int)((bits + width) / 8 - bits / 8);
            bits += width;
        }

        Write(bytes[..(int)((bits + 7) / 8)]);
    }
}
