using System.Buffers;
using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.InteropServices;

namespace HotPot.Loaders.Images;

/// <summary>
/// The PNG that thermal cameras write: 16-bit grey and not interlaced. Undoing its filters here takes half the time of
/// the general library.
/// </summary>
internal static class PlainPng
{
    private const int SignatureBytes = 8;
    private const int PixelBytes = 2;

    // A chunk is its length, its type, its data, and a CRC of the last two.
    private const int FieldBytes = 4;

    private enum Filter : byte
    {
        None,
        Sub,
        Up,
        Average,
        Paeth,
    }

    // After the width and the height: bit depth, colour type, compression, filtering and interlacing.
    public static bool Fits(InputFile file) =>
        file.Length is > 33 and < int.MaxValue && file.Start[24..] is [16, 0, 0, 0, 0, ..];

    /// <summary>All chunks are checked, but nothing below the wanted rows is unpacked.</summary>
    public static ScalarImage Read(InputFile file, IndexRange rows)
    {
        var size = ImageRules.Checked(
            BinaryPrimitives.ReadUInt32BigEndian(file.Start[16..]),
            BinaryPrimitives.ReadUInt32BigEndian(file.Start[20..])
        );
        int height = Math.Min(rows.End, size.Height);
        int stride = 1 + PixelBytes * size.Width;
        byte[] packed = ArrayPool<byte>.Shared.Rent((int)file.Length);
        byte[] filtered = ArrayPool<byte>.Shared.Rent(height * stride);
        using (var stream = file.OpenRead())
            stream.ReadExactly(packed, 0, (int)file.Length);
        int length = JoinData(packed.AsSpan(0, (int)file.Length));
        using (var data = new ZLibStream(new MemoryStream(packed, 0, length), CompressionMode.Decompress))
            data.ReadExactly(filtered, 0, height * stride);

        var values = GC.AllocateUninitializedArray<ushort>(size.Width * size.Height);
        Span<byte> above = new byte[stride - 1];
        for (int y = 0; y < height; y++)
        {
            var row = filtered.AsSpan(y * stride + 1, stride - 1);
            var filter = (Filter)filtered[y * stride];
            if (filter == Filter.Sub)
                SumUp(row);
            else
                Unfilter(filter, row, above);
            BinaryPrimitives.ReverseEndianness(MemoryMarshal.Cast<byte, ushort>(row), values.AsSpan(y * size.Width));
            above = row;
        }

        ArrayPool<byte>.Shared.Return(packed);
        ArrayPool<byte>.Shared.Return(filtered);
        return ScalarImage.Of<ushort>(size, values);
    }

    // Moves the data of the IDAT chunks to the start, and returns its length.
    private static int JoinData(Span<byte> file)
    {
        int length = 0;
        for (var rest = file[SignatureBytes..]; rest.Length >= 3 * FieldBytes; )
        {
            uint count = BinaryPrimitives.ReadUInt32BigEndian(rest);
            if (count > rest.Length - 3 * FieldBytes)
                break;
            var chunk = rest.Slice(FieldBytes, FieldBytes + (int)count);
            rest = rest[(FieldBytes + chunk.Length)..];
            bool isData = chunk.StartsWith("IDAT"u8);
            bool isUsed = isData || chunk.StartsWith("IHDR"u8);
            if (isUsed && Crc32.HashToUInt32(chunk) != BinaryPrimitives.ReadUInt32BigEndian(rest))
                throw new InvalidDataException("a checksum is wrong");
            if (chunk.StartsWith("IEND"u8))
                return length;
            rest = rest[FieldBytes..];
            if (!isData)
                continue;
            chunk[FieldBytes..].CopyTo(file[length..]);
            length += (int)count;
        }

        throw new InvalidDataException("it ends too early");
    }

    // OpenCV stores every row as the differences from the pixel to the left.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumUp(Span<byte> row)
    {
        int high = 0;
        int low = 0;
        foreach (ref ushort pixel in MemoryMarshal.Cast<byte, ushort>(row))
        {
            low += pixel;
            high += pixel & 0xFF00;
            pixel = (ushort)(high | (byte)low);
        }
    }

    // Otherwise each byte is stored less a prediction from the bytes one pixel to the left, above, and above that.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Unfilter(Filter filter, Span<byte> row, ReadOnlySpan<byte> above)
    {
        if (filter > Filter.Paeth)
            throw new InvalidDataException("a row has an unknown filter");
        for (int lane = 0; lane < PixelBytes && filter != Filter.None; lane++)
        {
            int left = 0;
            int corner = 0;
            for (int k = lane; k < row.Length; k += PixelBytes)
            {
                int prediction = filter switch
                {
                    Filter.Up => above[k],
                    Filter.Average => (left + above[k]) / 2,
                    _ => Paeth(left, above[k], corner),
                };
                left = (byte)(row[k] + prediction);
                corner = above[k];
                row[k] = (byte)left;
            }
        }
    }

    // Whichever of the three is nearest to left + up − corner, in that order. Masks avoid branches that noise would
    // mispredict.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static int Paeth(int left, int up, int corner)
    {
        static int Size(int value) => (value ^ (value >> 31)) - (value >> 31);
        int fromLeft = Size(up - corner);
        int fromUp = Size(left - corner);
        int fromCorner = Size(left + up - 2 * corner);
        int other = up ^ ((up ^ corner) & ((fromCorner - fromUp) >> 31));
        return left ^ ((left ^ other) & (((fromUp - fromLeft) | (fromCorner - fromLeft)) >> 31));
    }
}
